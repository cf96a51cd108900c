import planner_gui
from planner_gui.locations import samples_folder


def test_the_tutorial_is_proven_best_meets_every_target_and_shows_every_kind_of_order():
    result = planner_gui.plan(samples_folder() / "tutorial.xlsx")
    assert (result["status"], result["gap"], result["penalty"]) == ("solved", 0, 0)
    today = {order["kind"] for order in result["orders"] if order["day"] == 0}
    assert today == {"repair", "regular", "emergency", "lateral"}
    assert any(order["day"] > 0 for order in result["orders"])
