"""A plan beside a baseline."""
