"""Trials of the built packages, as their users would install and run them."""
