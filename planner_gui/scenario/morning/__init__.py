"""Internal. The morning: starting the day, and what changed since the last plan."""
