"""Internal. The search's inner loops in C, how they are compiled, and how Python calls them."""
