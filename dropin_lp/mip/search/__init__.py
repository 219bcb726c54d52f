"""The tree search: what is shared, a worker, the root and the node loop."""
