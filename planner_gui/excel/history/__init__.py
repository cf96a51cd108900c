"""Reading a history of removals, and the hours flown, as any supply file is read."""
