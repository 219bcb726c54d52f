"""Find out why a PuLP model is infeasible, and what would mend it."""

import pulp

from dropin_lp import DropinSolver

prob = pulp.LpProblem("workshop", pulp.LpMaximize)
chairs = prob.add_variable("chairs", 0)
tables = prob.add_variable("tables", 6)  # already ordered
prob += 30 * chairs + 50 * tables
prob += chairs + 3 * tables <= 25, "boards"
prob += 2 * chairs + 2 * tables <= 40, "hours"
prob += chairs >= 2 * tables, "seats"

prob.solve(DropinSolver(msg=False))
kept = prob.solverModel
print(kept.solution.status)

for member in kept.model.iis().members:
    print(f"  in conflict: the {member.side} bound of {kept.owner(member).name}")

least = kept.model.least_violation(hard_col_bounds=True)
for constraint in kept.constraints:
    if shortfall := least.row_violations[kept.row(constraint)]:
        print(f"  {constraint.name} would have to give way by {abs(shortfall):g}")
