"""The order workbook, sheet by sheet. `workbook` is the way in."""
