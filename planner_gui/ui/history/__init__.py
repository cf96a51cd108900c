"""Estimate from history: choosing the files, and the review of what would change."""
