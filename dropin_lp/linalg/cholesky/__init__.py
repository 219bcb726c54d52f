"""The Cholesky factors of the normal equations."""
