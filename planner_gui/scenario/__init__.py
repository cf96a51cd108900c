"""Internal. The planner's tables: their schema, their checks, and the Problem they describe."""
