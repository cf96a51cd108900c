"""Internal. What only an outlook has: purchases, and the parts that money cannot supply in time."""
