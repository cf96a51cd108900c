"""Writing and solving the full LP, for someone who must check a plan."""
