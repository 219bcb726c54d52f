"""Translation between dropin_lp and its hosts: SciPy, PuLP, CVXPY and Pyomo."""
