"""Internal. Which orders stand under an override, and what the overrides cost."""
