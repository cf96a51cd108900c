"""The two files of a removal history, and what the workbook says of the same parts and bases."""
