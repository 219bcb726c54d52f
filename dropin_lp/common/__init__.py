"""What every algorithm shares: the problem, settings, tolerances, limits and codes."""
