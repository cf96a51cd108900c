"""Internal. What changed since the last earlier plan: `changes` finds it, and `words` says it."""
