"""``linprog`` and ``milp`` with the signatures and results of ``scipy.optimize``."""
