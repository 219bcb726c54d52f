"""The steps of a search: the root, the loop over nodes, and their order."""
