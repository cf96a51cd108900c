"""Internal. The first pages of a result: the verdict, and availability as a grid and as charts."""
