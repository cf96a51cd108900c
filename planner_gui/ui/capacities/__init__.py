"""Internal. The page on capacities, and trying one more."""
