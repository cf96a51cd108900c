"""How many points a curve may be asked for. Read before NumPy is loaded."""

USUAL = 10
ALLOWED = range(4, 101)  # nothing, the plan, the targets met, and past them
