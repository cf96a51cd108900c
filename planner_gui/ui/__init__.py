"""The window. Internal: the only package that imports Qt, and it holds no mathematics."""
