"""Internal. The search's inner loops in C, and the means to build and call them."""
