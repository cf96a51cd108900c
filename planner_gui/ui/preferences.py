"""What the window remembers from one day to the next.

A key keeps its name and meaning in every later version. A value that cannot be used counts as not stored.
"""

import json
from datetime import date
from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings, QStandardPaths

from planner_gui.ui.theme import Appearance

_VERSION = 1
_RECENT_FILES = 8
_EXPORTS = 40
_WORKBOOKS = 40
_WIDTHS = range(8, 4000)


class Preferences:
    def __init__(self, settings: QSettings) -> None:
        self._settings = settings
        if not settings.contains("version"):
            settings.setValue("version", _VERSION)

    def recent_files(self) -> list[Path]:
        stored = self._settings.value("recent_files") or []
        # A list of one comes back from the settings file as a plain string.
        names = stored if isinstance(stored, list) else [stored]
        paths = [Path(name) for name in names if isinstance(name, str) and "\0" not in name]
        return [path for path in paths if path.is_absolute()][:_RECENT_FILES]

    def remember_file(self, path: Path) -> None:
        self._store_recent([path, *(other for other in self.recent_files() if other != path)])

    def forget_file(self, path: Path) -> None:
        self._store_recent([other for other in self.recent_files() if other != path])

    def _store_recent(self, paths: list[Path]) -> None:
        self._settings.setValue("recent_files", [str(path) for path in paths[:_RECENT_FILES]])

    def working_folder(self) -> Path:
        """Where file dialogs start: beside the last workbook, or in the planner's documents."""
        documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
        folders = [*(path.parent for path in self.recent_files()[:1]), Path(documents)]
        return next((folder for folder in folders if folder.is_dir()), Path.home())

    def export_folder(self) -> Path | None:
        """That of the last export, if it is still there."""
        stored = self._settings.value("export_folder")
        folder = Path(stored if isinstance(stored, str) else "")
        return folder if folder.is_absolute() and folder.is_dir() else None

    def set_export_folder(self, folder: Path) -> None:
        self._settings.setValue("export_folder", str(folder))

    def exported(self, path: Path) -> object:
        """The mark that was remembered with this file, or None."""
        return self._mapping("exports").get(str(path))

    def remember_export(self, path: Path, mark: str) -> None:
        others = [entry for entry in self._mapping("exports").items() if entry[0] != str(path)]
        self._settings.setValue("exports", json.dumps(dict([*others, (str(path), mark)][-_EXPORTS:])))

    def was_exported(self, workbook: Path, day: date) -> bool:
        """Whether the last daily orders exported from the workbook were this day's."""
        return self._mapping("exported_days").get(str(workbook)) == day.isoformat()

    def set_exported_day(self, workbook: Path, day: date) -> None:
        self._store_for("exported_days", workbook, day.isoformat())

    def has_started_a_day(self, workbook: Path) -> bool:
        return str(workbook) in self._mapping("keeps_dates")

    def keeps_dates(self, workbook: Path) -> bool:
        """Whether its target days stay on their dates when the day starts."""
        return self._mapping("keeps_dates").get(str(workbook)) is True

    def set_keeps_dates(self, workbook: Path, keeps: bool) -> None:
        self._store_for("keeps_dates", workbook, keeps)

    def _store_for(self, key: str, workbook: Path, value: object) -> None:
        others = [entry for entry in self._mapping(key).items() if entry[0] != str(workbook)]
        self._settings.setValue(key, json.dumps(dict([*others, (str(workbook), value)][-_WORKBOOKS:])))

    def appearance(self) -> Appearance:
        stored = self._settings.value("appearance")
        return next((choice for choice in Appearance if choice == stored), Appearance.SYSTEM)

    def set_appearance(self, appearance: Appearance) -> None:
        self._settings.setValue("appearance", appearance.value)

    def geometry(self) -> QByteArray:
        stored = self._settings.value("geometry")
        return stored if isinstance(stored, QByteArray) else QByteArray()

    def set_geometry(self, geometry: QByteArray) -> None:
        self._settings.setValue("geometry", geometry)

    def column_widths(self, table: str) -> dict[str, int]:
        """By header."""
        stored = self._mapping("column_widths").get(table)
        widths = stored.items() if isinstance(stored, dict) else ()
        return {header: width for header, width in widths if isinstance(width, int) and width in _WIDTHS}

    def remember_widths(self, table: str, widths: dict[str, int]) -> None:
        every = self._mapping("column_widths") | {table: self.column_widths(table) | widths}
        self._settings.setValue("column_widths", json.dumps(every))

    def _mapping(self, key: str) -> dict[str, object]:
        try:
            stored = json.loads(str(self._settings.value(key)))
        except (ValueError, RecursionError):
            return {}
        return stored if isinstance(stored, dict) else {}
