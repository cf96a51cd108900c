"""Internal. What a plan means: the one source of words and tables for the screen, the export and JSON."""
