"""One table from a CSV file or another workbook. `preview` works out what would change."""
