"""The dual active-set method, for dense QPs and for solving one again after a change."""
