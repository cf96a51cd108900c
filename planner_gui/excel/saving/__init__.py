"""Internal. Saving in place, by edits to the XML of the opened workbook. `writer` is the way in."""
