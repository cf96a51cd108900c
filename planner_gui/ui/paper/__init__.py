"""Drawing the brief and the work sheets, for a printer, a preview or a PDF file."""
