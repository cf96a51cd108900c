"""Internal. Moving the tables to a later date, with the orders that were released."""
