"""A workshop's production plan in Pyomo."""

import pyomo.environ as pyo

import dropin_lp

dropin_lp.install()

m = pyo.ConcreteModel()
m.chairs = pyo.Var(domain=pyo.NonNegativeReals)
m.tables = pyo.Var(domain=pyo.NonNegativeReals)
m.stock = pyo.Param(initialize=25, mutable=True)
m.profit = pyo.Objective(expr=30 * m.chairs + 50 * m.tables, sense=pyo.maximize)
m.boards = pyo.Constraint(expr=m.chairs + 3 * m.tables <= m.stock)
m.hours = pyo.Constraint(expr=2 * m.chairs + 2 * m.tables <= 30)
m.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)

solver = pyo.SolverFactory("dropin")
pyo.assert_optimal_termination(solver.solve(m))
print(f"profit {m.profit():g} from {m.chairs.value:g} chairs and {m.tables.value:g} tables")
print(f"one more board is worth {m.dual[m.boards]:g}")

m.stock = 26
solver.solve(m)  # starts from the previous basis
print(f"with that board: {m.profit():g}")
