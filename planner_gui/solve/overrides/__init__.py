"""Internal. Overrides in the search: limits on each order, and a first plan that honours every Must."""
