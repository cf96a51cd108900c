"""`depot-planner import`: `command` fills a table from a file, and `report` words what changed."""
