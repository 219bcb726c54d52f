"""Judge the runs on one instance, and make its record."""

from __future__ import annotations

from compat_suite import report
from compat_suite.benchmarks.milp.measures import primal_integral
from compat_suite.benchmarks.milp.solvers import OURS, WITHOUT_TRAIL, prefix
from compat_suite.instances.optima import Published
from compat_suite.judge.contradictions import contradictions
from compat_suite.judge.evidence import TOLERANCE
from compat_suite.judge.milp_agreement import checked_objective, faults_of, sense_of, standing_of
from compat_suite.judge.run import Run, Terms
from compat_suite.judge.standing import Standing
from compat_suite.report import Record
from dropin_lp import Model


def record(model: Model, runs: dict[str, Run], known: Published | None, terms: Terms) -> Record:
    """``runs`` holds ours and each peer's."""
    sense, ours = sense_of(model), runs[OURS]
    theirs = {name: run for name, run in runs.items() if name != OURS}
    wrong = {name: contradictions(run, known, sense, terms.rel_gap) for name, run in runs.items()}
    faults = [ours.mishap] if ours.mishap else faults_of(model, ours, theirs, terms.rel_gap)
    faults += wrong[OURS]
    if wrong[OURS]:
        faults += [f"{name} contradicts it too" for name in theirs if wrong[name]]
    best = _best_objective(model, runs, known)
    row: Record = {"time_limit": terms.time_limit, "sense": sense, "best_objective": best}
    for name, run in runs.items():
        figures = _figures(run) | {"contradictions": wrong[name]}
        if terms.is_timed and name not in WITHOUT_TRAIL and not _is_infeasible(runs, known, best):
            reference = None if name == OURS and faults else best
            figures["primal_integral"] = primal_integral(run, reference, sense, terms.time_limit)
        row |= {prefix(name) + key: value for key, value in figures.items()}
    standing, note = Standing.UNCOMPARED, ""
    if "HiGHS" in runs:
        standing, note = standing_of(ours, runs["HiGHS"], terms.rel_gap)
    notes = [note, *(f"{name}: {run.mishap}" for name, run in theirs.items() if run.mishap)]
    row["standing"] = None if faults else standing
    return row | report.outcome(faults, "; ".join(filter(None, notes)))


def _figures(run: Run) -> Record:
    names = "objective", "bound", "nodes", "seconds", "is_cached"
    trail = [(step.seconds, step.objective) for step in run.trail]
    return {"status": str(run.status), **{n: getattr(run, n) for n in names}, "trail": trail}


def _best_objective(model: Model, runs: dict[str, Run], known: Published | None) -> float | None:
    """Return the published optimum, or else the best value that is published or checks."""
    if known and known.status != "best_known":
        return known.objective
    values = [checked_objective(model, run, TOLERANCE) for run in runs.values()]
    found = [value for value in (*values, known and known.objective) if isinstance(value, float)]
    return (max if model.maximize else min)(found, default=None)


def _is_infeasible(runs: dict[str, Run], known: Published | None, best: float | None) -> bool:
    """Then there is no primal integral."""
    verdicts = [claim.status for claim in (known, *runs.values()) if claim]
    return best is None and "infeasible" in verdicts
