"""Internal. A plan beside its baseline: the commands and the page."""
