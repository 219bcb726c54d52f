"""A workshop's production plan in PuLP."""

import pulp

from dropin_lp import DropinSolver

prob = pulp.LpProblem("workshop", pulp.LpMaximize)
chairs = prob.add_variable("chairs", 0)
tables = prob.add_variable("tables", 0)
prob += 30 * chairs + 50 * tables
prob += chairs + 3 * tables <= 25, "boards"
prob += 2 * chairs + 2 * tables <= 30, "hours"

prob.solve(DropinSolver(msg=False))
boards = prob.get_constraint_by_name("boards")
profit = prob.objective.value()
print(f"profit {profit:g} from {chairs.value():g} chairs and {tables.value():g} tables")
print(f"one more board is worth {boards.pi:g}")

boards.changeRHS(26)
chairs.cat = tables.cat = pulp.LpInteger
prob.resolve()
print(f"with that board, in whole pieces: {prob.objective.value():g}")
