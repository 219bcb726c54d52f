"""The names of codes.pxd, as mypy should see them. Nothing here exists at run time."""

OPTIMAL: int
INFEASIBLE: int
UNBOUNDED: int
TIME_LIMIT: int
ITERATION_LIMIT: int
NODE_LIMIT: int
INTERRUPTED: int
NUMERICAL_ERROR: int
CUT_OFF: int
RUNNING: int
RESTART: int
AT_LOWER: int
BASIC: int
AT_UPPER: int
BETWEEN: int
CONTINUOUS: int
INTEGER: int
SEMI: int
STEEPEST_EDGE: int
DEVEX: int
DANTZIG: int
APPROXIMATE: int
SUBPROBLEM: int
GDPO: int
GDPO_FIRST_BREAKPOINT: int
