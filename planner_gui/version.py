"""The one place that sets the version. The wheel and the installers read it from here."""

__version__ = "0.2.0"
