"""SCIP on an integer problem, through PySCIPOpt, which is optional."""

from __future__ import annotations

import importlib.metadata
import importlib.util
import math
from typing import Any

import numpy as np

from compat_suite.judge.milp_agreement import sense_of
from compat_suite.judge.peers import plain_file
from compat_suite.judge.run import Run, Stopwatch, Terms
from dropin_lp import Model, Status

_STATUSES = {
    "optimal": Status.OPTIMAL,
    "gaplimit": Status.OPTIMAL,
    "infeasible": Status.INFEASIBLE,
    "unbounded": Status.UNBOUNDED,
    "timelimit": Status.TIME_LIMIT,
}


def version() -> str | None:
    if importlib.util.find_spec("pyscipopt") is None:
        return None
    from pyscipopt import Model as Scip

    scip = Scip()
    own = f"{scip.getMajorVersion()}.{scip.getMinorVersion()}.{scip.getTechVersion()}"
    return f"{own} (PySCIPOpt {importlib.metadata.version('pyscipopt')})"


def solve(model: Model, terms: Terms) -> Run:
    from pyscipopt import SCIP_EVENTTYPE

    def note(*_: object) -> None:
        watch.note(sense_of(model) * scip.getSolObjVal(scip.getBestSol()))

    scip = _loaded(model, terms)
    scip.attachEventHandlerCallback(note, [SCIP_EVENTTYPE.BESTSOLFOUND])
    watch = Stopwatch()
    scip.optimize()
    status = _STATUSES.get(scip.getStatus(), Status.NUMERICAL_ERROR)
    run = Run(status, seconds=watch.seconds(), nodes=scip.getNTotalNodes(), trail=watch.trail)
    bound = scip.getDualbound()
    run.bound = sense_of(model) * (bound * math.inf if scip.isInfinity(abs(bound)) else bound)
    if scip.getNSols():
        best, run.x = scip.getBestSol(), np.zeros(model.n_cols)
        for variable in scip.getVars():
            run.x[int(variable.name[1:])] = best[variable]
        run.objective = float(model.c @ run.x) + model.offset
    return run


def _loaded(model: Model, terms: Terms) -> Any:
    from pyscipopt import Model as Scip

    scip = Scip()
    scip.hideOutput()
    with plain_file(model) as path:
        scip.readProblem(str(path))
    scip.setParams(
        {
            "limits/time": terms.time_limit,
            "limits/gap": terms.rel_gap,
            "limits/absgap": terms.abs_gap,
            "randomization/randomseedshift": terms.short_seed,
            "lp/threads": 1,
            "parallel/maxnthreads": 1,
            "misc/catchctrlc": False,
        }
    )
    return scip
