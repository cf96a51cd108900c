"""Internal. What a command puts out: its progress, its summary, and the files that it writes."""
