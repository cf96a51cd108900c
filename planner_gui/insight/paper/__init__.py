"""What goes on paper: the one-page brief, and a work sheet for each shop and dock."""
