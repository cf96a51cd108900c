"""Internal. What is said of each order: its worth, its rank, its units' journey, and the work lists."""
