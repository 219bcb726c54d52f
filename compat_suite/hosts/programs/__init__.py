"""Random programs, written as users of SciPy, PuLP and CVXPY write them, and their judges."""
