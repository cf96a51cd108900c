from planner_gui.scenario.morning.questions import Fate, Question, Reason
from planner_gui.ui.morning.questions import QuestionList
from tests.scenario.fleets import day


def test_one_click_answers_all_of_one_reason_and_every_reason_fits(qtbot):
    options = Fate.COUNTED, Fate.COMING
    asked = [
        Question("1740-01-114-1551", place, 1, day(1), False, 1234, reason, options, Fate.COUNTED)
        for reason in Reason
        for place in ("Alder", "Dogwood")
    ]
    questions = QuestionList()
    qtbot.addWidget(questions)
    questions.resize(1270, 400)
    questions.ask(asked)
    assert questions.table.horizontalHeader().length() <= questions.table.viewport().width()
    qtbot.keyClick(questions.reasons, "N")
    questions.buttons[Fate.COMING].click()
    assert questions.answers == dict.fromkeys(asked[:2], Fate.COMING)
