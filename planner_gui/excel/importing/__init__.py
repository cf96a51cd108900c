"""Internal. One table from a CSV file or another workbook.

`read.read_source` gives the rows for any table, and `preview.preview_import` what they would change.
"""
