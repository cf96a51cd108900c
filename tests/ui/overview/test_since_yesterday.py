from planner_gui.ui import page_titles
from planner_gui.ui.morning.since_yesterday import ChangesDialog
from tests.insight.morning.two_days import first_day, next_day
from tests.scenario.fleets import add
from tests.ui.driving import column_texts, plan


def test_the_card_shows_only_with_an_earlier_plan_and_leads_to_the_details(qtbot, window):
    tables = next_day()
    add(tables, "Stock", "Pump", "Birch", Backorders=1)
    window.workspace.document.load(tables, None)
    plan(qtbot, window)
    card = window.browser.show_page(page_titles.OVERVIEW).since_yesterday
    assert card.isVisible() and "Birch (new backorders of Pump)" in card.lines.text()
    card.button.click()
    details = card.findChild(ChangesDialog)
    assert column_texts(details.view.table.rows, 0) == ["Became short", "New backorder"]
    details.reject()
    window.workspace.document.load(first_day(), None)
    plan(qtbot, window)
    assert not window.browser.show_page(page_titles.OVERVIEW).since_yesterday.isVisible()
