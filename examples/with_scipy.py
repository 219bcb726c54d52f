"""A workshop's production plan through SciPy's interface."""

from dropin_lp import linprog

profit = [30, 50]  # of a chair and of a table
use = [[1, 3], [2, 2]]  # boards and hours that each takes
stock = [25, 30]
cost = [-p for p in profit]

plan = linprog(cost, A_ub=use, b_ub=stock)
print(f"profit {-plan.fun:g} from {plan.x[0]:g} chairs and {plan.x[1]:g} tables")
print(f"one more board is worth {-plan.ineqlin.marginals[0]:g}")

whole = linprog(cost, A_ub=use, b_ub=[26, 30], integrality=1)
print(f"with that board, in whole pieces: {-whole.fun:g}")
