"""The narrow list beside a page's details, from which a base is chosen."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget


def base_list(name: str) -> QListWidget:
    """Long names lose their middle, because bases often differ only at the end."""
    bases = QListWidget()
    bases.setAccessibleName(name)
    bases.setTextElideMode(Qt.TextElideMode.ElideMiddle)
    bases.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    bases.setSpacing(2)
    return bases
