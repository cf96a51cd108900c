"""Internal. From a Problem to an audited Plan: prices, a bound and whole units. `planner` is the way in."""
