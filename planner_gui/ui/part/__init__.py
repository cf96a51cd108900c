"""The search box, and the page that shows everything about one part."""
