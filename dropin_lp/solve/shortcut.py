"""The ways to an LP's answer other than simplex on the problem as it stands."""

from __future__ import annotations

from typing import TYPE_CHECKING

from dropin_lp.core.outcomes import status_of
from dropin_lp.core.point import Point
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Basis, Solution, Status, Vector
from dropin_lp.simplex.solver import Simplex
from dropin_lp.solve.doubts import certificate_doubt
from dropin_lp.solve.method import Judge, Method
from dropin_lp.solve.network import network_solver, slack_basis
from dropin_lp.solve.restate import Restatement
from dropin_lp.solve.sifting import Sifting, suits_sifting
from dropin_lp.solve.verdict import verified, verified_interior, verified_optimum
from dropin_lp.solve.warm_start import WarmStart
from dropin_lp.verify.certificates import proves_infeasible
from dropin_lp.verify.conditioning import farkas_condition

if TYPE_CHECKING:
    from dropin_lp.network.method import NetworkSimplex

_COSTS_TRACE = 1e-30  # what is left of the costs in a postsolved ray is smaller


def shortcut(problem: Problem, method: Method, warm: WarmStart | None) -> Solution | Status | None:
    """Return None if there is none. A solution is verified, or a numerical error with a basis.

    A bare status is a limit, or a mere suspicion that lacks its certificate.
    """
    settings, monitor = method.settings, method.monitor
    if network := network_solver(problem, settings, monitor, warm):
        return verified(network, network.solve(), problem, settings)
    if warm or not settings.options.presolve:
        return None
    restated = Restatement(problem, settings, monitor)
    if (status := restated.run()) is not None:
        return _proved(problem, restated.restore_farkas(None), settings) or status
    if not restated.steps and not _sifts(problem, settings):
        return None

    def judge(x: Vector, y: Vector) -> Solution | None:
        return verified_interior(problem, *restated.restore_interior(x, y), settings)

    with restated.logging():
        status, point, farkas = _solve(restated.problem, method, judge)
    if point is not None:
        return verified_optimum(problem, restated.restore(point), settings)
    proved = None if farkas is None else _proved(problem, restated.restore_farkas(farkas), settings)
    return proved or method.interior_optimum or restated.meaning_of(status)


def _solve(
    problem: Problem, method: Method, judge: Judge
) -> tuple[Status, Point | None, Vector | None]:
    """Return how a restated problem ends, and its optimal vertex or its proof of infeasibility."""
    settings, monitor = method.settings, method.monitor
    if not problem.n_rows and not problem.n_cols:
        return Status.OPTIMAL, Point(), None
    solver: NetworkSimplex | Sifting | Simplex | None = network_solver(problem, settings, monitor)
    if solver is None:
        sifts = _sifts(problem, settings)
        solver = Sifting(problem, method) if sifts else Simplex(problem, settings, monitor)
    code = method.solve(solver, judge) if isinstance(solver, Simplex) else solver.solve()
    status = status_of(code)
    point = solver.point() if status is Status.OPTIMAL and not method.interior_optimum else None
    farkas = solver.farkas() if status is Status.INFEASIBLE else None
    if farkas is not None and isinstance(solver, Simplex):
        # Postsolve would hide that it is doubtful, so the original problem must decide.
        is_doubtful = certificate_doubt(farkas_condition(problem, solver.point(), farkas))
        farkas = None if is_doubtful else farkas
    return status, point, farkas


def _sifts(problem: Problem, settings: Settings) -> bool:
    wants_interior = settings.options.algorithm == "ipm" and not settings.options.crossover
    return not wants_interior and suits_sifting(problem)


def _proved(problem: Problem, farkas: Vector | None, settings: Settings) -> Solution | None:
    """A proof that the tolerance could undo is left for simplex to judge.

    No pivot was made on the problem itself, so its basis is that of the logicals.
    """
    if farkas is None or not (largest := abs(farkas).max(initial=0.0)):
        return None
    farkas = farkas / largest
    farkas[abs(farkas) < _COSTS_TRACE] = 0.0
    if not proves_infeasible(problem, farkas, settings.options.primal_tolerance):
        return None
    statuses = slack_basis(problem)
    statuses.setflags(write=False)
    basis = Basis(statuses[: problem.n_cols], statuses[problem.n_cols :])
    return Solution(Status.INFEASIBLE, basis=basis, farkas=farkas)
