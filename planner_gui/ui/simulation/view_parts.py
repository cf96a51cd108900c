"""What the views of the two questions share."""

from PySide6.QtWidgets import QComboBox, QSizePolicy, QTabWidget, QVBoxLayout, QWidget

from planner_gui.ui.widgets.result_view import ResultGrid


def add_tab(tabs: QTabWidget, title: str, *stretched: tuple[QWidget, int]) -> None:
    tab = QWidget()
    layout = QVBoxLayout(tab)
    layout.setContentsMargins(0, 8, 0, 0)
    for widget, stretch in stretched:
        layout.addWidget(widget, stretch)
        if stretch:  # it takes the room that is left, where its own wish would make the page scroll
            widget.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
            widget.setMinimumHeight(max(7 * tabs.fontMetrics().height(), widget.minimumSizeHint().height()))
    tabs.addTab(tab, title)


def fit_height(table: ResultGrid) -> None:
    frame = table.horizontalHeader().sizeHint().height() + table.horizontalScrollBar().sizeHint().height()
    table.setFixedHeight(table.verticalHeader().length() + frame + 2 * table.frameWidth())


def new_pick_list(name: str) -> QComboBox:
    pick_list = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
    pick_list.setAccessibleName(name)
    pick_list.setMaximumWidth(200)
    return pick_list


def refill(pick_list: QComboBox, choices: list[tuple[str, object]]) -> None:
    before = pick_list.currentText()
    pick_list.clear()
    for name, value in choices:
        pick_list.addItem(name, value)
    pick_list.setCurrentIndex(max(pick_list.findText(before), 0))
