"""Internal. Seasons in which the fleet is planned afresh every morning."""
