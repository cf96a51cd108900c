"""Internal. Start the day: the command, its dialog and the questions about units that were due."""
