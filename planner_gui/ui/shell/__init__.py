"""Internal. What stands around the pages: menus, toolbar, side list, status bar and the start page."""
