"""What a PuLP program must write differently from one version to another, for our tests."""

from __future__ import annotations

import warnings
from typing import Any

import pulp

IS_PULP4 = hasattr(pulp, "LpSolveStats")
HAS_ADD_VARIABLE = hasattr(pulp.LpProblem, "add_variable")  # from 3.3.1
# PuLP 4.0 and 4.1 cannot change a constraint's right side or a variable's category.
CAN_EDIT = not pulp.__version__.startswith(("4.0.", "4.1."))


def variable(prob: Any, *args: Any, **kwargs: Any) -> Any:
    return (prob.add_variable if HAS_ADD_VARIABLE else pulp.LpVariable)(*args, **kwargs)


def constraints(prob: Any) -> list[Any]:
    return prob.constraints() if HAS_ADD_VARIABLE else list(prob.constraints.values())


def constraint(prob: Any, name: str) -> Any:
    return prob.get_constraint_by_name(name) if HAS_ADD_VARIABLE else prob.constraints[name]


def delete_constraint(prob: Any, name: str) -> None:
    """PuLP 4 cannot."""
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
        del prob.constraints[name]


def add_sos(prob: Any, kind: int, weights: dict[Any, float], name: str = "s") -> None:
    if IS_PULP4:
        prob.add_sos_group(getattr(pulp._rustcore.SosKind, f"Sos{kind}"), name, weights)
    else:
        getattr(prob, f"sos{kind}")[name] = weights


def outcome(prob: Any, result: Any) -> tuple[str, bool]:
    """Given what ``solve`` returned, the name of the status and whether there is a solution."""
    if IS_PULP4:
        return result.status.name, result.has_solution
    return pulp.LpStatus[result], prob.sol_status > 0


def cbc(**settings: Any) -> Any:
    """Return a silent CBC, or ``None``. PuLP 4 has one only if ``cbcbox`` is installed."""
    path = None if IS_PULP4 else pulp.PULP_CBC_CMD.pulp_cbc_path
    solver = pulp.COIN_CMD(path=path, msg=False, **settings)
    return solver if solver.available() else None


def as_written_for_this_pulp(source: str) -> str:
    """Apply to an example the two changes that docs/guide/pulp.md gives for PuLP before 3.3.1."""
    if HAS_ADD_VARIABLE:
        return source
    source = source.replace("prob.add_variable(", "pulp.LpVariable(")
    return source.replace("prob.get_constraint_by_name(", "prob.constraints.get(")
