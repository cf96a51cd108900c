"""Internal. From checked tables to the arrays of a Problem, for the daily plan and the outlook."""
