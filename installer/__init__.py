"""Builds the packages for offline workstations. `installer/build` runs it; see docs/architecture.md."""
