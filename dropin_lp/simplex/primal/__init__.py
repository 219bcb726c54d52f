"""The primal simplex method and its penalty start."""
