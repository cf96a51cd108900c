"""Internal. A plan beside a baseline: how their inputs, figures and orders differ. `compare` starts it."""
