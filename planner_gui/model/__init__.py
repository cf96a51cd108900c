"""Internal. The mathematics on NumPy arrays, and the replay that audits any list of orders."""
