"""``DropinSolver``, for PuLP."""
