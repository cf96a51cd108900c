"""Internal. The files of a morning. `start.Morning` does a whole one, for the window and the command."""
