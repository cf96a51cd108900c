"""Internal. Workbook files to and from tables, and a plan to an order workbook."""
