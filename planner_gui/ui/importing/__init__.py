"""Internal. File > Import: the dialog and its parts."""
