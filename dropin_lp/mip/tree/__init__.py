"""The state of a search, on which its plug-ins work: the open nodes, and the node in hand."""
