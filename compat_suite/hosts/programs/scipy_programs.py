"""Calls of ``linprog`` and ``milp``, in the forms that people write, against SciPy's own."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
import scipy.optimize
import scipy.sparse
from numpy.random import Generator

import dropin_lp
from compat_suite.hosts.programs import scipy_models, whole_rows
from compat_suite.hosts.programs.arrays import Arrays, check_point
from compat_suite.hosts.programs.choice import pick
from compat_suite.hosts.programs.proof import are_close, judge, proved_minimum
from compat_suite.hosts.programs.verdict import Show, require
from compat_suite.judge.evidence import evidence_faults, farkas_faults, ray_faults
from dropin_lp import Model, Solution, Status

Arguments = dict[str, Any]

_FAMILIES = (*[scipy_models.general] * 3, scipy_models.production, scipy_models.transport)
_KINDS = ((1,), (0, 1), (0, 1), (0, 1, 2, 3))
_METHODS = ("dropin", "dropin", "dropin-ds", "dropin-ps", "dropin-ipm")
_MATRICES = (np.array, np.asfortranarray, scipy.sparse.csr_array, scipy.sparse.coo_matrix)
_TIME_LIMIT = 20.0  # reaching it is a fault


def run_program(rng: Generator, show: Show) -> str:
    kind = pick(rng, ["LP"] * 4 + ["MILP"] * 3 + ["big M"] + ["whole rows"] * 2)
    arrays = _draw(rng, kind)
    name = "linprog" if rng.random() < (0.85 if kind == "LP" else 0.3) else "milp"
    arguments = (_linprog_arguments if name == "linprog" else _milp_arguments)(rng, arrays)
    ours = _call_ours(rng, name, arguments, kind == "LP", show)
    require(ours.status in (0, 2, 3), f"status {ours.status}: {ours.message}")
    require((ours.x is not None) == ours.success == (ours.status == 0), "x contradicts the status")
    if kind == "whole rows":
        return whole_rows.judge(arrays, ours.x)
    if ours.success:
        check_point(arrays, ours.x)
        require(are_close(ours.fun, arrays.c @ ours.x), "fun is not the objective at x")
    if name == "linprog" and kind == "LP":
        _check_evidence(arrays, ours)
    theirs = getattr(scipy.optimize, name)(**arguments, options={"mip_rel_gap": 0})
    show(theirs)
    outcome = judge(_minimum(ours), _minimum(theirs), "SciPy", lambda: proved_minimum(arrays))
    return f"{kind}: {outcome}"


def _draw(rng: Generator, kind: str) -> Arrays:
    if kind == "whole rows":
        return whole_rows.draw(rng)
    if kind == "big M":
        return scipy_models.fixed_charge(rng)
    return pick(rng, _FAMILIES)(rng, (0,) if kind == "LP" else pick(rng, _KINDS))


def _call_ours(rng: Generator, name: str, arguments: Arguments, is_lp: bool, show: Show) -> Any:
    options = {"mip_rel_gap": 0, "time_limit": _TIME_LIMIT, "presolve": bool(rng.random() < 0.8)}
    arguments = {**arguments, "options": options}
    if name == "linprog" and is_lp:
        arguments["method"] = pick(rng, _METHODS)
    if name == "linprog" and rng.random() < 0.1:
        arguments["x0"] = rng.integers(0, 3, len(arguments["c"]))
    show((name, arguments))
    is_installed = rng.random() < 0.1
    if is_installed:
        dropin_lp.install(default=True)
    result = getattr(scipy.optimize if is_installed else dropin_lp, name)(**arguments)
    dropin_lp.uninstall()
    show(result)
    require("HiGHS" not in result.message, "the call did not reach dropin_lp")
    return result


def _minimum(result: Any) -> float:
    return {0: result.fun, 2: math.inf, 3: -math.inf}.get(result.status, math.nan)


def _one_sided(arrays: Arrays) -> tuple[Any, Any, Any, Any]:
    """Return ``A_ub``, ``b_ub``, ``A_eq`` and ``b_eq``."""
    is_equation = arrays.row_lower == arrays.row_upper
    A, b = np.vstack([arrays.A, -arrays.A]), np.append(arrays.row_upper, -arrays.row_lower)
    kept = np.isfinite(b) & ~np.tile(is_equation, 2)
    return A[kept], b[kept], arrays.A[is_equation], arrays.row_upper[is_equation]


def _linprog_arguments(rng: Generator, arrays: Arrays) -> Arguments:
    arguments: Arguments = {"c": _vector(rng, arrays.c)}
    A_ub, b_ub, A_eq, b_eq = _one_sided(arrays)
    if b_ub.size:
        arguments.update(A_ub=_matrix(rng, A_ub), b_ub=_vector(rng, b_ub))
    if b_eq.size:
        arguments.update(A_eq=_matrix(rng, A_eq), b_eq=_vector(rng, b_eq))
    table = np.column_stack([arrays.col_lower, arrays.col_upper])
    pairs = [tuple(None if math.isinf(v) else v for v in pair) for pair in table.tolist()]
    if set(pairs) != {(0, None)}:
        arguments["bounds"] = pairs[0] if len(set(pairs)) == 1 else pick(rng, [pairs, table])
    if arrays.integrality.any():
        arguments["integrality"] = _integrality(rng, arrays)
    return arguments


def _milp_arguments(rng: Generator, arrays: Arrays) -> Arguments:
    form = pick(rng, [scipy.optimize.LinearConstraint, lambda *parts: parts])
    groups = np.array_split(np.arange(len(arrays.A)), rng.integers(1, 3))
    constraints = [
        form(_matrix(rng, arrays.A[rows]), arrays.row_lower[rows], arrays.row_upper[rows])
        for rows in groups
        if rows.size
    ]
    bounds = arrays.col_lower, arrays.col_upper
    return {
        "c": _vector(rng, arrays.c),
        "constraints": constraints[0] if len(constraints) == 1 else constraints,
        "bounds": pick(rng, [scipy.optimize.Bounds(*bounds), bounds]),
        "integrality": _integrality(rng, arrays),
    }


def _vector(rng: Generator, values: Any) -> Any:
    typed = values.astype(np.int64) if (values == np.round(values)).all() else values
    return pick(rng, [values, typed, typed.tolist()])


def _matrix(rng: Generator, values: Any) -> Any:
    return _vector(rng, values) if rng.random() < 0.4 else pick(rng, _MATRICES)(values)


def _integrality(rng: Generator, arrays: Arrays) -> Any:
    codes = arrays.integrality.tolist()
    return codes[0] if len(set(codes)) == 1 else pick(rng, [codes, arrays.integrality])


def _check_evidence(arrays: Arrays, result: Any) -> None:
    """The marginals, the Farkas vector or the ray must prove an LP's status."""
    A_ub, b_ub, A_eq, b_eq = _one_sided(arrays)
    rows = np.append(np.full(b_ub.size, -np.inf), b_eq), np.append(b_ub, b_eq)
    model = Model(arrays.c, np.vstack([A_ub, A_eq]), *rows, arrays.col_lower, arrays.col_upper)
    if result.success:
        residuals = np.append(result.slack, result.con)
        require(np.allclose(residuals, rows[1] - model.A @ result.x), "slack or con is wrong")
        duals = np.append(result.ineqlin.marginals, result.eqlin.marginals)
        costs = result.lower.marginals + result.upper.marginals
        claim = Solution(Status.OPTIMAL, result.fun, result.x, None, duals, costs)
        faults = evidence_faults(model, claim)
    elif result.status == 2:
        faults = farkas_faults(model, result.farkas)
    else:
        faults = ray_faults(model, result.ray)
    require(not faults, "; ".join(faults))
