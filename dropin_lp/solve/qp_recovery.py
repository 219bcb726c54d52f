"""The attempts at a QP beyond the first by the active-set method, in their order."""

from __future__ import annotations

from collections.abc import Iterator

from dropin_lp.core.outcomes import NUMERICAL_ERROR, RUNNING, status_of
from dropin_lp.core.solution import Solution, Status
from dropin_lp.solve.convexity import check_convexity
from dropin_lp.solve.qp_attempts import MOST_DENSE, Attempts
from dropin_lp.solve.qp_certificates import without_optimum
from dropin_lp.solve.qp_interior import Interior
from dropin_lp.solve.verdict import VERDICTS


def go_on(attempts: Attempts, first: Solution | int | None) -> Solution:
    """An optimum in doubt may lie far out along a ray; it stays if no better answer is found."""
    interior = Interior(attempts.problem, attempts.settings, attempts.monitor, attempts.judge)
    best = Solution(Status.NUMERICAL_ERROR)
    for found in _in_turn(attempts, interior, first):
        if isinstance(found, Solution):
            is_final = found.status is not Status.OPTIMAL or not found.doubt
            best = found if is_final or best.x is None else best
            if is_final:
                break
        elif status_of(found) not in VERDICTS:
            best = best if best.x is not None else Solution(status_of(found))
            break
    best.ipm_iterations = interior.iterations
    return best


def _in_turn(
    attempts: Attempts, interior: Interior, found: Solution | int | None
) -> Iterator[Solution | int]:
    """Each step is taken only if those before it have left the matter open."""
    monitor, model = attempts.monitor, attempts.model
    if found is not None:
        yield found
    if attempts.quadratic.convex_sense != attempts.sense:
        if (code := check_convexity(model, attempts.problem, monitor)) != RUNNING:
            yield code
    is_suspect = found is not None and found != NUMERICAL_ERROR
    if not is_suspect:
        is_fresh = attempts.settings.options.algorithm == "ipm" or found is not None
        if not (is_fresh or monitor.callback) and (guess := attempts.guess()) is not None:
            yield interior.solve_from(guess, *attempts.last_point())
        yield (found := interior.solve())
        if interior.has_cut_corners and not isinstance(found, Solution):
            monitor.note_recovery("solve as given")
            yield (found := interior.solve_as_given(False))
    if monitor.log:
        monitor.log("Looking for a proof that the model is infeasible or unbounded")
    yield without_optimum(model, attempts.problem, attempts.settings, monitor) or NUMERICAL_ERROR
    if is_suspect or not isinstance(found, Solution):
        monitor.note_recovery("solve by the augmented system")
        yield interior.solve_as_given(True)
    if not attempts.has_tried_dense and model.n_cols <= MOST_DENSE:
        monitor.note_recovery("solve by the active-set method")
        yield attempts.by_active_set()
