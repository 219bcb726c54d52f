"""The dual and primal simplex methods."""
