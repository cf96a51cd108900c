"""Internal. The window, with one folder for each feature. It holds no mathematics."""
