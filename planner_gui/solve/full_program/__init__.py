"""The report's program written out in full: for SCIP on very small fleets, for GLOP, and as an MPS file."""
