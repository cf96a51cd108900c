"""The one place that sets the version. The wheel and the installers read it from here."""

__version__ = "0.1.0"
