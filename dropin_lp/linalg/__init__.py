"""Memory, sparse vectors and matrices, and their factorisations."""
