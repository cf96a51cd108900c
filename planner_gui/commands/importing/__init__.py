"""Internal. `depot-planner import`, and what it prints."""
