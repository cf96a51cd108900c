import numpy as np
import pytest
from scipy import special, stats

from planner_gui.model.availability import availability_loss, expected_backorders
from planner_gui.model.demand import expected_removals, units_missing


@pytest.mark.parametrize(
    ("m", "v", "aircraft", "q", "h", "supplied", "loss"),
    [
        (12, 1, 4, 1, 0, 0, 2.34975975),
        (12, 1, 4, 1, 0, 6, 0.95823390),
        (3, 2, 6, 2, 0, 2, 0.25234230),
        (3, 2, 6, 2, 3, 1, 1.04795515),
        (0, 1, 10, 1, 2, 0, 0.22314355),
        (900, 1, 24, 1, 0, 0, 6.77770612),
        (5, 2, 10, 0, 0, 0, 0.0),
        (1, 1, 4, 2, 8, 0, -2 * np.log(1e-6)),
    ],
)
def test_loss_has_its_reference_values(m, v, aircraft, q, h, supplied, loss):
    assert availability_loss(m, v, aircraft, q, h, supplied) == pytest.approx(loss, abs=5e-9)


@pytest.mark.parametrize(
    ("m", "v", "stock", "published"),
    [(7, 1, 5, 2.292600125697305), (15, 1, 18, 0.5176095282584724), (16, 5, 14, 4.447304632028364)],
)
def test_backorders_of_a_large_fleet_are_stockpyls_loss_functions(m, v, stock, published):
    assert expected_backorders(m, v, 100_000, stock) == pytest.approx(published, rel=1e-12)


def test_backorders_agree_with_scipys_distributions():
    random = np.random.default_rng(1)
    m = 10 ** random.uniform(-4, 3.5, 400)
    v = random.choice([1, 1, 1.01, 1.5, 4, 30], 400)
    room = random.choice([1, 4, 24, 200], 400)
    stock = np.maximum(np.round(m * random.uniform(0, 1.5, 400)) + random.integers(-5, 5, 400), -room)
    expected = []
    for mean, ratio, positions, net in zip(m, v, room, stock, strict=True):
        law = stats.poisson(mean) if ratio == 1 else stats.nbinom(mean / (ratio - 1), 1 / ratio)
        counts = np.arange(net + positions + 1)
        expected.append(special.softmax(law.logpmf(counts)) @ np.maximum(counts - net, 0))
    np.testing.assert_allclose(expected_backorders(m, v, room, stock), expected, rtol=1e-9, atol=1e-13)


def test_units_missing_follow_their_definition():
    random = np.random.default_rng(2)
    hours, fitted = random.uniform(0, 40, (2, 9)), random.integers(0, 3, (5, 2))
    mtbr, share = random.uniform(50, 500, (5, 2)), random.choice([0, 0.3, 1], (5, 2))
    base_days, extra = random.integers(0, 5, (5, 2)), random.integers(0, 4, (2, 9))
    missing = units_missing(expected_removals(hours, fitted, mtbr), share, base_days, extra)
    for i, j, t in np.ndindex(missing.shape):
        still_out = [1 - share[i, j] * (s + base_days[i, j] + extra[j, s] <= t) for s in range(t + 1)]
        assert missing[i, j, t] == pytest.approx(hours[j, : t + 1] @ still_out * fitted[i, j] / mtbr[i, j])
