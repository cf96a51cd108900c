"""Estimating each part's figures from a history of removals. It needs pandas and SciPy, so import it late."""
