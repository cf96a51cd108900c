"""Where the files that come with the program are, in a wheel and in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def samples_folder() -> Path:
    return _folder("sample_workbooks")


def resources_folder() -> Path:
    return _folder("resources")


def manual() -> Path:
    """The manual's Markdown pages, with their pictures in images/."""
    return _folder("docs")


def is_checkout() -> bool:
    return not (_PACKAGE / "bundled").is_dir()


def _folder(name: str) -> Path:
    bundled = _PACKAGE / "bundled" / name
    return bundled if bundled.is_dir() else _PACKAGE.parent / name
