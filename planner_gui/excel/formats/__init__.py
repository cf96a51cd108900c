"""Internal. What spreadsheet files hold, and a reader for each format. `reading.grids` chooses one."""
