"""The model's data, options, solutions, tolerances, scaling and the clock."""
