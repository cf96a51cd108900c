"""What spreadsheet files hold, and a reader for each format. `grids` chooses between them."""
