"""``DropinCvxpySolver``, a conic solver for CVXPY that takes LPs, MILPs and QPs."""
