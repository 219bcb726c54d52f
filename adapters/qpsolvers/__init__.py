"""qpsolvers: the solver ``"dropin"``."""
