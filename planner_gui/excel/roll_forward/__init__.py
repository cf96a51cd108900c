"""Internal. The workbook that a roll forward writes."""
