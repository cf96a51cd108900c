"""Internal. Changing the input tables: edits and undo, pasting, renaming, and the list of problems."""
