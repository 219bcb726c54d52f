"""Memory, sparse vectors and matrices, and the LU factorisation of a basis."""
