"""One reader for each spreadsheet format. `grids` chooses between them."""
