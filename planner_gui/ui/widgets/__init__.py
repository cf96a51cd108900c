"""Internal. Pages, tables, charts and labels that several features are built from."""
