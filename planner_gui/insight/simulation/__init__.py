"""Internal. Monte Carlo runs of a fleet under a plan or a rule of thumb."""
