"""Internal. One input table on the screen, which behaves like a sheet in Excel."""
