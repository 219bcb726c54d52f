"""A workshop's production plan in CVXPY."""

import cvxpy as cp

from dropin_lp import DropinCvxpySolver

chairs, tables = cp.Variable(nonneg=True), cp.Variable(nonneg=True)
stock = cp.Parameter(value=25)
boards = chairs + 3 * tables <= stock
hours = 2 * chairs + 2 * tables <= 30
problem = cp.Problem(cp.Maximize(30 * chairs + 50 * tables), [boards, hours])

problem.solve(solver=DropinCvxpySolver())
print(f"profit {problem.value:g} from {chairs.value:g} chairs and {tables.value:g} tables")
print(f"one more board is worth {boards.dual_value:g}")

stock.value = 26
problem.solve(solver=DropinCvxpySolver())  # starts from the previous basis
print(f"with that board: {problem.value:g}")
