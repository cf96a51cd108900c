"""Internal. One cell, heading or code at a time: from what is written to what it means."""
