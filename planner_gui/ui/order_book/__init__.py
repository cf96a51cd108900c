"""Internal. Releasing orders, and the page that lists them."""
