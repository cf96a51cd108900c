"""Internal. The command line's arguments, what each command does, and the Python API's work."""
