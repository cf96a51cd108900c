"""Internal. The open workbook and its file: opening, saving, changes on disk, and recovery."""
