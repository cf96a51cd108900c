"""Internal. The tables of orders, and why each order is there."""
