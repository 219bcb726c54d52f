"""The solver object that PuLP calls."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from os import PathLike
from typing import Any

from dropin_lp.adapters.pulp.options import native_options
from dropin_lp.adapters.pulp.results import results
from dropin_lp.adapters.pulp.solver_model import SolverModel
from dropin_lp.adapters.pulp.versions import Results, SolverBase


def _setting(name: str) -> property:
    """An entry of ``optionsDict`` that is also an attribute, as it is on PuLP's HiGHS."""
    return property(
        lambda self: self.optionsDict.get(name),
        lambda self, value: self.optionsDict.update({name: value}),
    )


class DropinSolver(SolverBase):  # type: ignore[misc]
    """Solve PuLP problems in this process: ``prob.solve(DropinSolver())``.

    The arguments mean what they do for PuLP's other solvers. Further keywords are native
    options, or a ``callback`` as in ``Model.solve``. docs/pulp.md has the details.
    """

    name = "DROPIN"
    gapRel = _setting("gapRel")
    gapAbs = _setting("gapAbs")
    threads = _setting("threads")
    maxNodes = _setting("maxNodes")
    logPath = _setting("logPath")
    warmStart = _setting("warmStart")

    def __init__(
        self,
        mip: bool = True,
        msg: bool = True,
        timeLimit: float | None = None,
        gapRel: float | None = None,
        gapAbs: float | None = None,
        *,
        threads: int | None = None,
        maxNodes: int | None = None,
        logPath: str | PathLike[str] | None = None,
        warmStart: bool = False,
        options: list[str] | None = None,
        **native: Any,
    ) -> None:
        super().__init__(
            mip=mip,
            msg=msg,
            options=options,
            timeLimit=timeLimit,
            gapRel=gapRel,
            gapAbs=gapAbs,
            threads=threads,
            maxNodes=maxNodes,
            logPath=None if logPath is None else str(logPath),  # so that toJson can write it
            warmStart=warmStart or None,
            **native,
        )

    def available(self) -> bool:
        return True

    def copy(self) -> DropinSolver:
        """Return a solver with the same settings; PuLP's own ``copy`` would lose most of them."""
        return type(self)(
            self.mip, self.msg, self.timeLimit, options=list(self.options), **self.optionsDict
        )

    def buildSolverModel(self, lp: Any) -> None:
        lp.solverModel = SolverModel(lp, self._read(lp), bool(self.mip))
        self._start_tracking(lp)

    def applyChanges(self, lp: Any, changes: Any) -> None:
        """Read the whole problem again, whatever ``changes`` lists, and keep the basis."""
        lp.solverModel._reload(lp, self._read(lp), bool(self.mip))

    def callSolver(self, lp: Any, *, changes: Any = None, **kwargs: Any) -> Results:
        loaded = lp.solverModel
        settings = {"timeLimit": self.timeLimit, **self.optionsDict, **kwargs}
        log_path, callback = settings.pop("logPath", None), settings.pop("callback", None)
        x0 = _initial_values(loaded.variables) if settings.pop("warmStart", False) else None
        options = native_options(settings, self.options)
        if self.msg:
            options.setdefault("verbose", True)
        with _log_to(log_path) as log:
            solution = loaded._solve(x0=x0, callback=callback, log=log, **options)
        return results(loaded, solution, options)

    def findSolutionValues(self, lp: Any, result: Results) -> tuple[int, bool]:
        self._write(lp, result)
        has_solution = result.values is not None
        return self._status(lp.solverModel.solution.status, has_solution), has_solution

    def _can_reload(self, lp: Any) -> bool:
        return isinstance(lp.solverModel, SolverModel)


def _initial_values(variables: list[Any]) -> list[float] | None:
    values = [variable.varValue for variable in variables]
    if all(value is None for value in values):
        return None
    return [math.nan if value is None else value for value in values]


@contextmanager
def _log_to(path: str | None) -> Iterator[Callable[[str], object] | None]:
    if not path:
        yield None
        return
    with open(path, "w", encoding="utf-8") as file:
        yield partial(print, file=file, flush=True)
