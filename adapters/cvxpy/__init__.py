"""``DropinCvxpySolver``, a conic solver for CVXPY that takes LPs and MILPs."""
