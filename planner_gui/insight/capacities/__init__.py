"""Internal. How full each shop and each base's transport is, and what more of it is worth."""
