"""One part: where its units are, the ways to get one to a base, its holes, and finding it."""
