import numpy as np
import pytest

from planner_gui.insight.verdict import progress_words, verdict
from planner_gui.model.plan import Status
from planner_gui.wording import amount_words, money_words
from tests.insight.small_plan import small_plan


def targets(*by_base):
    return np.repeat(np.array(by_base, dtype=float)[:, None], 4, axis=1)


def test_each_base_is_told_in_aircraft_and_dates():
    assert [(base.name, base.short, base.words) for base in verdict(small_plan()).bases] == [
        ("Alder", True, "Short on 2 of 4 target days; at worst 1.5 aircraft short on Mon 8 Mar."),
        ("Birch", False, "Meets its target; at its closest 100.0% against 90.0% on Mon 8 Mar."),
        ("Cedar", False, "No target; lowest availability 75.0%."),
    ]


def test_cost_is_kept_apart_from_penalty():
    # 10,000 × 10 aircraft × (ln(85/70) + ln(85/80)) = 25,478
    assert verdict(small_plan()).details == (
        "The plan costs 1,250 USD for 4 orders, with 3 to release today.",
        "It gains 6.0 aircraft-days over ordering nothing.",
        "The shortfall is 2.0 aircraft-days. Its penalty of 25,478 USD is not money spent; "
        "it is charged on the shortfall b, which weighs each missing aircraft more as availability falls.",
        "Proven best: no plan has a lower cost plus penalty.",
    )


@pytest.mark.parametrize(
    ("target", "headline", "all_met"),
    [
        (targets(0.7, 0.9, 0.75), "Every base meets its target.", True),  # two of them exactly
        (targets(0.85, 0.9, 0), "Alder falls short of its target.", False),
        (targets(0.85, 0.9, 0.9), "2 of 3 bases fall short of their targets.", False),
        (targets(0, 0, 0), "No base has a target on these days.", True),
    ],
)
def test_headline(target, headline, all_met):
    said = verdict(small_plan(target=target))
    assert (said.headline, said.all_met) == (headline, all_met)


def test_a_slight_shortfall_is_not_rounded_away():
    alder = verdict(small_plan(target=targets(0.70001, 0, 0))).bases[0]
    assert alder.short
    assert "less than 0.1 aircraft short" in alder.words


def test_the_gap_is_told_in_percent_money_and_aircraft_days():
    plan = small_plan(gap_money=500)
    assert verdict(plan).gap == (
        "Proven within 1.87% of the best: "
        "no plan could save more than 500 USD, the penalty for 0.05 aircraft-days."
    )
    assert progress_words(plan) == "gap 1.87%, cost 1,250 USD, penalty 25,478 USD"


def test_a_bound_of_zero_is_not_called_a_proof():
    plan = small_plan(gap_money=small_plan().outcome.objective)
    assert verdict(plan).gap.startswith("Nothing is proven")


@pytest.mark.parametrize(("status", "word"), [(Status.STOPPED, "stopped"), (Status.TIME_LIMIT, "time limit")])
def test_a_search_that_was_cut_short_says_so(status, word):
    assert word in verdict(small_plan(status=status)).details[-1]


def test_figures_in_words():
    assert [money_words(amount) for amount in (0, 12.5, 100, 1234.56)] == ["0", "12.50", "100", "1,235"]
    assert [amount_words(amount) for amount in (0, 0.04, 1.44)] == ["0", "less than 0.1", "1.4"]


@pytest.mark.parametrize("gap_money", [0, 500])
@pytest.mark.parametrize(("look_ahead_days", "held"), [(None, False), (0, True), (1, False)])
def test_the_gap_says_when_it_holds_only_with_todays_shipments(gap_money, look_ahead_days, held):
    gap = verdict(small_plan(gap_money=gap_money, look_ahead_days=look_ahead_days)).gap
    assert ("among the plans that send today's shipments" in gap) == held
