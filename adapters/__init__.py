"""Translation between dropin_lp and its hosts: SciPy, PuLP and CVXPY."""
