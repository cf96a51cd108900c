import numpy as np
import pytest

from benchmarks.mornings import Result, best_list_at


def test_the_rival_is_the_best_mix_of_two_tunings_at_the_same_cost():
    points = (0.10, 10), (0.09, 20), (0.04, 30)
    lists = [Result(np.array([grounded]), np.array([cost])) for grounded, cost in points]
    assert best_list_at(lists, 20).grounded == pytest.approx(0.07)
    assert best_list_at(lists, 99).grounded == pytest.approx(0.04)
    assert best_list_at(lists, 9) is None
