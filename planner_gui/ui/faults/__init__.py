"""Internal. Unexpected errors: caught, logged and told plainly."""
