"""Internal. Plan > Roll forward: the command and its dialog."""
