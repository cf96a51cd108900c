"""Internal. What is said of released orders: beside a plan, and as a list of their own."""
