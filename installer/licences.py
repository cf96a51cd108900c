"""The licences folder of a package: the notice, the list of contents, and each licence's text."""

import re
import shutil
from collections.abc import Iterable
from importlib.metadata import Distribution
from pathlib import Path

from installer.source import Source
from installer.workshop import INSTALLER, files_in

# The wheels of Qt and OR-Tools lack their licences' texts, and Debian's copyright files refer to these.
_COMMON_TEXTS = Path("/usr/share/common-licenses")


def write_licences(source: Source, libraries: Path, folder: Path, others: Iterable[str]) -> None:
    """`others` are lines for what the package holds besides the Python libraries."""
    shutil.copytree(_COMMON_TEXTS, folder / "texts")
    contents = []
    for record in sorted(libraries.glob("*.dist-info"), key=lambda path: path.name.lower()):
        library = Distribution.at(record)
        contents.append(f"{library.name} {library.version}: {_licence(library)}")
        _copy_texts(record, folder / library.name)
    notice = (INSTALLER / "NOTICE.txt").read_text(encoding="utf-8")
    listed = "\n".join([*contents, *others])
    text = notice.format(version=source.version, commit=source.commit, contents=listed)
    (folder / "NOTICE.txt").write_text(text, encoding="utf-8")


def _copy_texts(record: Path, folder: Path) -> None:
    for file in files_in(record):
        name = file.relative_to(record).as_posix()
        if re.search("licen[cs]e|copying|notice", name, re.IGNORECASE):
            copy = folder / name.removeprefix("licenses/")
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(file, copy)


def _licence(library: Distribution) -> str:
    fields = ("License-Expression", "License")
    stated = [line for field in fields for line in library.metadata.get_all(field, [])]
    return stated[0].splitlines()[0] if stated else "see its folder"
