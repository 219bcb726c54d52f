"""The problem that a user states, and the entry to solving and explaining it."""

from __future__ import annotations

import copy
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from dropin_lp.core import inputs
from dropin_lp.core.best_solutions import BestSolutions, checked_count, checked_gap
from dropin_lp.core.callers import warn_caller
from dropin_lp.core.options import make_options
from dropin_lp.core.solution import AccuracyWarning, Basis, Progress, Solution, Vector
from dropin_lp.explain.conflict import Conflict
from dropin_lp.explain.iis import find_iis
from dropin_lp.explain.sensitivity import (
    AlternativeOptima,
    Sensitivity,
    alternative_optima,
    sensitivity,
)
from dropin_lp.explain.violation import LeastViolation, least_violation
from dropin_lp.model.edits import EditableModel
from dropin_lp.solve import route
from dropin_lp.solve.warm_start import WarmStart

if TYPE_CHECKING:
    from dropin_lp.formats.target import Target


class Model(EditableModel):
    """Minimise (or maximise) ``c @ x + offset`` subject to bounds on ``A @ x`` and on ``x``.

    ``A`` is dense or sparse. A bound is a vector, a scalar for all, or ``None``; an infinity, or
    anything of size 1e20 or more, is no bound. ``integrality`` has SciPy's codes: 0 continuous,
    1 integer, 2 semi-continuous, 3 semi-integer. Each of ``indicators`` makes a row depend on a
    binary. The data is copied, and the model's own arrays are read-only: change it
    through the ``set_*``, ``add_*`` and ``delete_*`` methods.
    """

    _heartbeat: Callable[[], object] | None = None  # see ``Monitor``; a batch sets it on its copies

    def solve(
        self,
        *,
        basis: Basis | None = None,
        x0: ArrayLike | None = None,
        warm_start: bool = True,
        lazy: Callable[[Vector], object] | None = None,
        callback: Callable[[Progress], object] | None = None,
        log: Callable[[str], object] | None = None,
        **options: Any,
    ) -> Solution:
        """Solve the model. An LP goes on from ``basis``, or with ``warm_start`` from its last one.

        ``x0`` is a starting point, with NaN for an unknown value. ``callback`` is described under
        ``Progress``. ``log`` receives each line of the log, which ``verbose=True`` prints.
        docs/reference/api.md lists the ``options``; ``exact=True`` adds a proven answer.

        ``lazy(x)`` is shown each candidate point. It returns ``None`` to accept it, or rows that
        cut it off, as ``(A, lower, upper)`` for ``add_rows``. They hold for this solve only.
        """
        chosen = make_options(options)
        _check_lazy(lazy)
        with self._lock:
            warm = self._warm if warm_start else None
            if basis is not None:
                warm = WarmStart(inputs.checked_basis(basis, self.n_rows, self.n_cols))
            start = None if x0 is None else inputs.start_vector(x0, self.n_cols)
            solution, self._warm = route.solve(
                self, chosen, warm, start, callback, log, self._heartbeat, lazy
            )
        if solution.doubt:
            advice = "" if chosen.exact else "; exact=True settles it"
            warn_caller(f"dropin_lp is not sure: {solution.doubt}{advice}", AccuracyWarning)
        return solution

    def best_solutions(
        self,
        k: int,
        within: float | None = None,
        *,
        x0: ArrayLike | None = None,
        lazy: Callable[[Vector], object] | None = None,
        callback: Callable[[Progress], object] | None = None,
        log: Callable[[str], object] | None = None,
        **options: Any,
    ) -> BestSolutions:
        """Return the ``k`` best points that differ in their integers, best first, from one search.

        There are fewer if no more exist, or none within the relative gap ``within`` of the best
        objective. The list's ``status`` is ``"optimal"`` unless a limit cut the search short. The
        other arguments are those of ``solve``, but ``mip_rel_gap`` is 0 unless it is given.
        """
        if options.get("mip_rel_gap") is None:
            options["mip_rel_gap"] = 0.0
        chosen, k, within = make_options(options), checked_count(k), checked_gap(within)
        _check_lazy(lazy)
        with self._lock:
            start = None if x0 is None else inputs.start_vector(x0, self.n_cols)
            return route.rank(self, chosen, k, within, start, callback, log, self._heartbeat, lazy)

    def write(self, target: Target, *, format: str | None = None) -> None:
        """Write the model as ``"mps"``, ``"fixed-mps"`` or ``"lp"``; by default as the suffix says.

        ``target`` is an open file, or a path, which is replaced atomically and packed if it ends in
        ``.gz``, ``.bz2`` or ``.xz``. docs/reference/files.md says how names are made to fit.
        """
        from dropin_lp.formats.writing import write  # on first use: the formats are large

        write(self, target, format)

    def sensitivity(self, **options: Any) -> Sensitivity:
        """Solve the LP from its last basis, and range every cost and bound on the optimal one.

        Raises ``ValueError`` if the model is no LP or has no optimum.
        """
        return sensitivity(self, self.solve, options)

    def alternative_optima(self, **options: Any) -> AlternativeOptima:
        """Solve the LP from its last basis, and mark what may differ in another optimum.

        Raises ``ValueError`` if the model is no LP or has no optimum.
        """
        return alternative_optima(self, self.solve, options)

    def iis(self, *, time_limit: float | None = None, **options: Any) -> Conflict:
        """Return an irreducible set of conflicting row and column bounds.

        ``time_limit`` is for the whole search, which then returns the smallest conflict so far.
        Raises ``ValueError`` if the model is feasible, and ``TimeoutError`` if the time ran out
        before that was decided. The model is left as it is.
        """
        snapshot = copy.copy(self)
        return find_iis(snapshot, snapshot._warm, {**options, "time_limit": time_limit})

    def least_violation(self, *, hard_col_bounds: bool = False, **options: Any) -> LeastViolation:
        """Return a point with the least sum of violations of the row and column bounds.

        With ``hard_col_bounds`` only rows may be violated. The model is left as it is.
        """
        return least_violation(copy.copy(self), hard_col_bounds, options)


def _check_lazy(lazy: object) -> None:
    if lazy is not None and not callable(lazy):
        raise TypeError(f"lazy must be a function of the point, not {type(lazy).__name__}")
