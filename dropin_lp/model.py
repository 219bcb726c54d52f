"""The problem that a user states, and the entry to solving and explaining it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from numpy.typing import ArrayLike

from dropin_lp import inputs, pipeline
from dropin_lp.model_edits import EditableModel
from dropin_lp.options import make_options
from dropin_lp.solution import Basis, Progress, Solution
from dropin_lp.warm_start import WarmStart


class Model(EditableModel):
    """Minimise (or maximise) ``c @ x + offset`` subject to bounds on ``A @ x`` and on ``x``.

    ``A`` is dense or sparse. A bound is a vector, a scalar for all, or ``None``; an infinity, or
    anything of size 1e20 or more, is no bound. ``integrality`` has SciPy's codes: 0 continuous,
    1 integer, 2 semi-continuous, 3 semi-integer. The data is copied, and the model's own arrays
    are read-only: change it through the ``set_*``, ``add_*`` and ``delete_*`` methods.
    """

    def solve(
        self,
        *,
        basis: Basis | None = None,
        x0: ArrayLike | None = None,
        warm_start: bool = True,
        callback: Callable[[Progress], object] | None = None,
        log: Callable[[str], object] | None = None,
        **options: Any,
    ) -> Solution:
        """Solve the model. An LP goes on from ``basis``, or with ``warm_start`` from its last one.

        ``x0`` is a starting point, with NaN for an unknown value. ``callback`` is described under
        ``Progress``. ``log`` receives each line of the log, which ``verbose=True`` prints.
        docs/api.md lists the ``options``.
        """
        chosen = make_options(options)
        with self._lock:
            warm = self._warm if warm_start else None
            if basis is not None:
                warm = WarmStart(inputs.checked_basis(basis, self.n_rows, self.n_cols))
            start = None if x0 is None else inputs.start_vector(x0, self.n_cols)
            solution, self._warm = pipeline.solve(self, chosen, warm, start, callback, log)
        return solution
