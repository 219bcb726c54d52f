"""Random PuLP programs: write a model, solve it, and perhaps edit it and solve again."""

from __future__ import annotations

from contextlib import ExitStack
from typing import Any

import numpy as np
import pulp

import dropin_lp
from compat_suite.hosts.programs.pulp_judge import judge
from compat_suite.hosts.programs.pulp_models import EDITS, MODELS
from compat_suite.hosts.programs.pulp_writer import Writer
from compat_suite.hosts.programs.verdict import Show, require
from compat_suite.hosts.pulp_versions import outcome
from dropin_lp.adapters.patches import replace

_DEFAULT_GAP = 1e-4
_OPTIONS = [[], [], [], [], [], ["presolve off"], ["primalSimplex"], ["barrier"], ["randomSeed 7"]]


def run_program(rng: np.random.Generator, show: Show) -> str:
    w = Writer(rng)
    w.pick(MODELS)(w)
    overrules = False
    with ExitStack() as undo:
        for step in range(w.pick([1, 1, 1, 1, 2, 3])):
            for _ in range(w.between(1, 2) if step else 0):
                w.pick(EDITS)(w)
            show(w.prob)
            status, has_solution = outcome(w.prob, _solve_again(w) if step else _solve(w, undo))
            show(w.prob.solver.toDict())
            require(w.prob.solver.name == "DROPIN", f"it was solved by {w.prob.solver.name}")
            require(has_solution == (status == "Optimal"), f"{status}, solution: {has_solution}")
            gap = w.prob.solver.optionsDict.get("gapRel", _DEFAULT_GAP)
            overrules |= judge(w, status, gap, show)
    return status.lower() + (", overrules CBC" if overrules else "")


def _solve(w: Writer, undo: ExitStack) -> Any:
    if w.chance(0.05):
        dropin_lp.install(default=True)
        replace(undo, pulp.LpSolverDefault, "msg", False)
        return w.prob.solve()
    return w.prob.solve(_new_solver(w))


def _solve_again(w: Writer) -> Any:
    way = w.between(0, 2)
    return w.prob.resolve() if way == 0 else w.prob.solve(_new_solver(w) if way == 1 else None)


def _new_solver(w: Writer) -> Any:
    """A warm start is from the last solve's values and from guesses, which may be wrong."""
    is_warm = w.chance(0.3)
    for variable in w.variables if is_warm else ():
        if w.chance(0.5):
            variable.varValue = w.pick([0, 1, 1, 2.5, -4])
    gap = w.pick([0, 0, 0, None])
    return dropin_lp.DropinSolver(
        msg=False, gapRel=gap, warmStart=is_warm, options=w.pick(_OPTIONS)
    )
