"""An optlang model as plain data: for pickles and copies, and from and to the engine's ``Model``.

People keep pickles of COBRApy's models, so the state holds only built-in types, and every later
release must read it.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from optlang import symbolics

from dropin_lp.adapters.optlang.configuration import Configuration
from dropin_lp.adapters.optlang.elements import Constraint, Objective, Variable
from dropin_lp.adapters.optlang.results import OF_COLS, OF_ROWS, Results
from dropin_lp.core.solution import Basis, Solution, Status
from dropin_lp.model.model import Model

State = dict[str, Any]


def state_of(model: Any) -> State:
    variables, constraints = list(model.variables), list(model.constraints)
    number = {variable: j for j, variable in enumerate(variables)}

    def linear(each: Any) -> tuple[Any, ...]:
        return each.name, {number[x]: value for x, value in each._terms.items()}, each._constant

    def switch(row: Any) -> tuple[int, int] | None:
        variable = row.indicator_variable
        return None if variable is None else (number[variable], row.active_when)

    return {
        "name": model.name,
        "variables": [(x.name, x.lb, x.ub, x.type) for x in variables],
        "constraints": [(linear(row), row.lb, row.ub, switch(row)) for row in constraints],
        "objective": (linear(model.objective), model.objective.direction),
        "products": {(number[x], number[y]): c for (x, y), c in model.objective._products.items()},
        "configuration": model.configuration.__getstate__(),
        "status": model.status,
        "results": _stored_results(model._results, variables, constraints),
    }


def restore(model: Any, state: State) -> None:
    fill(model, state)
    model.name, model._status = state["name"], state["status"]
    model.configuration = Configuration(model, **state["configuration"])
    if state["results"] is not None:
        fields = dict(state["results"])
        basis = fields.pop("basis")
        model._first_basis = basis and Basis(*(np.array(part, np.int8) for part in basis))
        solution = Solution(Status(fields.pop("status")), basis=model._first_basis, **fields)
        numbers = ({x: k for k, x in enumerate(c)} for c in (model.variables, model.constraints))
        model._results = Results(solution, *numbers)


def fill(model: Any, state: State) -> None:
    """Give an empty model the variables, the constraints and the objective."""
    variables = [_variable(*each) for each in state["variables"]]
    model._add_variables(variables)

    def linear(kind: Any, stored: tuple[Any, ...], **arguments: Any) -> Any:
        name, terms, constant = stored
        each = kind(symbolics.Zero, name=name, sloppy=True, **arguments)
        each._terms = {variables[j]: value for j, value in terms.items()}
        each._constant, each._expression = constant, None
        return each

    for stored, lb, ub, switch in state["constraints"]:
        row = linear(Constraint, stored)
        row._lb, row._ub = lb, ub
        if switch:
            row._indicator_variable, row._active_when = variables[switch[0]], switch[1]
        model._add_constraints([row])
    stored, direction = state["objective"]
    objective, products = linear(Objective, stored, direction=direction), state.get("products", {})
    objective._products = {(variables[i], variables[j]): c for (i, j), c in products.items()}
    model.objective = objective


def statement_of(problem: Model) -> State:
    """Return what ``fill`` needs, from a model of the engine."""
    if problem.sos or (problem.integrality > 1).any():
        raise ValueError("optlang has neither special ordered sets nor semi-continuous variables")
    col_names = problem.col_names or [f"x{j}" for j in range(problem.n_cols)]
    row_names = problem.row_names or [f"r{i}" for i in range(problem.n_rows)]
    switches = {row: (col, value) for row, col, value in problem.indicators}
    A, variables, constraints = problem.A.tocsr(), [], []
    for j, name in enumerate(col_names):
        bounds = _finite(problem.col_lower[j]), _finite(problem.col_upper[j])
        whole = "binary" if set(bounds) <= {0, 1} else "integer"
        variables.append((name, *bounds, whole if problem.integrality[j] else "continuous"))
    for i, name in enumerate(row_names):
        row = slice(A.indptr[i], A.indptr[i + 1])
        terms = dict(zip(A.indices[row].tolist(), A.data[row].tolist(), strict=True))
        bounds = _finite(problem.row_lower[i]), _finite(problem.row_upper[i])
        constraints.append(((name, terms, 0.0), *bounds, switches.get(i)))
    costs = {j: cost for j, cost in enumerate(problem.c.tolist()) if cost}
    objective = (None, costs, problem.offset), "max" if problem.maximize else "min"
    entries = {} if (Q := problem.Q) is None else Q.todok()
    products = {(i, j): c / 2 if i == j else c for (i, j), c in entries.items() if i <= j}
    parts = {"variables": variables, "constraints": constraints}
    return {**parts, "objective": objective, "products": products}


def with_names(model: Any) -> Model:
    """Return a copy of the engine's model that has the names, which the mirror does without."""
    problem = model.problem
    fields = "c A row_lower row_upper col_lower col_upper integrality maximize offset indicators Q"
    return Model(
        **{field: getattr(problem, field) for field in fields.split()},
        name=model.name,
        row_names=model.constraints.keys(),
        col_names=model.variables.keys(),
    )


def _variable(name: str, lb: Any, ub: Any, kind: str) -> Variable:
    variable = Variable(name, type=kind)  # given to this, a binary's bounds would be reset
    variable._lb, variable._ub = lb, ub
    return variable


def _finite(bound: float) -> float | None:
    return float(bound) if math.isfinite(bound) else None


def _stored_results(results: Results, variables: list[Any], constraints: list[Any]) -> State | None:
    if (solution := results.solution) is None:
        return None
    basis = solution.basis
    return {
        "status": solution.status.value,
        "objective": solution.objective,
        "basis": basis and (basis.col_status.tolist(), basis.row_status.tolist()),
        **{field: results.values(field, variables) for field in OF_COLS},
        **{field: results.values(field, constraints) for field in OF_ROWS},
    }
