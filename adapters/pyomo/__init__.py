"""The solver that Pyomo's two ``SolverFactory`` objects make for the name ``"dropin"``."""
