"""Edits to the XML of the workbook that was opened. `writer` is the way in."""
