"""Internal. From a sheet's cells to a table, however it is laid out. `reader` is the way in."""
