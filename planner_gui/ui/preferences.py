"""What the window remembers from one day to the next."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings, QStandardPaths

from planner_gui.ui.theme import Appearance

_RECENT_FILES = 8


class Preferences:
    def __init__(self, settings: QSettings) -> None:
        self._settings = settings

    def recent_files(self) -> list[Path]:
        stored = self._settings.value("recent_files") or []
        # A list of one comes back from the settings file as a plain string.
        return [Path(name) for name in (stored if isinstance(stored, list) else [stored])]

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
