"""Internal. Pin, Forbid and Change quantity, and what they cost."""
