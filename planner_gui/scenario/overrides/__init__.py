"""Internal. The Overrides sheet: its rows checked, and then put into the Problem."""
