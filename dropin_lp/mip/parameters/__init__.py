"""Every share, threshold and switch of the MILP solver."""
