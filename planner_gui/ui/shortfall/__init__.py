"""Internal. The page that says why a base is short."""
