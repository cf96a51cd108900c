"""Internal. The manual, shown offline from the Markdown in docs/."""
