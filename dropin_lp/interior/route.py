"""Take a simplex solver to an optimal basis by the interior-point method and crossover."""

from __future__ import annotations

from collections.abc import Callable

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.outcomes import RUNNING, status_of
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Status, Vector
from dropin_lp.interior.crossover import Crossover
from dropin_lp.interior.method import InteriorPoint
from dropin_lp.interior.partition import Partition
from dropin_lp.interior.plan import Plan
from dropin_lp.linalg.cholesky.blas_threads import blas_threads
from dropin_lp.linalg.cholesky.normal import NormalEquations
from dropin_lp.simplex.solver import Simplex


def find_basis(
    simplex: Simplex,
    plan: Plan,
    settings: Settings,
    monitor: Monitor,
    accepts: Callable[[Vector, Vector], bool] | None = None,
) -> tuple[int, int, int]:
    """Return RUNNING or the limit that was reached, the iterations, and the pushes.

    If the method fails, ``simplex`` is left as it was. So it is if ``accepts`` is content with an
    interior x and its row duals, and then the code is OPTIMAL.
    """
    log = monitor.log or _ignore
    if (code := plan.complete(monitor)) != RUNNING:
        return code, 0, 0
    shape = plan.pattern.shape
    log(
        f"Interior point: {shape.n_entries:.0f} nonzeros and {shape.flops:.2g} operations in the "
        f"factor, {plan.pattern.n_dense} dense columns"
    )
    try:
        method = InteriorPoint(plan.lp, NormalEquations(plan.pattern), settings, monitor)
    except MemoryError:
        log("The factor does not fit in memory; simplex takes over")
        return RUNNING, 0, 0
    with blas_threads(settings.options.threads):
        code = method.run(accepts)
    iterations, status = method.iterations, status_of(code)
    if status is Status.NUMERICAL_ERROR:
        log("The interior-point method stalls or diverges; simplex takes over")
        return RUNNING, iterations, 0
    if status is not Status.OPTIMAL:
        return code, iterations, 0
    if method.is_accepted:
        return code, iterations, 0
    if accepts:
        log("The interior point falls short of the tolerances; the crossover runs after all")
    crossover = Crossover(simplex, Partition(method.point))
    del method  # its memory is better used by what follows
    code = crossover.run()
    log(f"Crossover: {crossover.n_dual_pushes} dual and {crossover.n_primal_pushes} primal pushes")
    return code, iterations, crossover.n_dual_pushes + crossover.n_primal_pushes


def _ignore(line: str) -> None:
    pass
