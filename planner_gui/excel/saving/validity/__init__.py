"""Internal. What Excel would refuse in a saved workbook, part by part. `check` is the way in."""
