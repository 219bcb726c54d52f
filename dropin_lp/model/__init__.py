"""``Model``: its construction, its edits, and batches."""
