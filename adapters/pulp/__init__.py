"""``DropinSolver``, for PuLP 3.3 and 4.3."""
