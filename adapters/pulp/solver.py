"""The solver object that PuLP calls."""

from __future__ import annotations

import copy
import math
from os import PathLike
from typing import Any

from dropin_lp.adapters.hooks import SolutionLimit
from dropin_lp.adapters.pulp.options import asks_for_relaxation, solve_arguments
from dropin_lp.adapters.pulp.results import results
from dropin_lp.adapters.pulp.solver_model import SolverModel
from dropin_lp.adapters.pulp.versions import Results, SolverBase
from dropin_lp.core.solution import Status


def _setting(name: str) -> property:
    """An entry of ``optionsDict`` that is also an attribute, as it is on PuLP's HiGHS."""
    return property(
        lambda self: self.optionsDict.get(name),
        lambda self, value: self.optionsDict.update({name: value}),
    )


class DropinSolver(SolverBase):  # type: ignore[misc]
    """Solve PuLP problems in this process: ``prob.solve(DropinSolver())``.

    The arguments mean what they do for PuLP's other solvers. Further keywords are native
    options, CBC's or HiGHS's, or a ``callback`` as in ``Model.solve``. docs/pulp.md has more.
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
        twin = type(self)(self.mip, self.msg, self.timeLimit, options=copy.copy(self.options))
        twin.optionsDict = dict(self.optionsDict)
        return twin

    def buildSolverModel(self, lp: Any) -> None:
        lp.solverModel = SolverModel(lp, self._read(lp), self._keeps_integers())
        self._start_tracking(lp)

    def applyChanges(self, lp: Any, changes: Any) -> None:
        """Read the whole problem again, whatever ``changes`` lists, and keep the basis."""
        lp.solverModel._reload(lp, self._read(lp), self._keeps_integers())

    def callSolver(self, lp: Any, *, changes: Any = None, **kwargs: Any) -> Results:
        loaded = lp.solverModel
        settings = {"timeLimit": self.timeLimit, **self.optionsDict, **kwargs}
        x0 = _initial_values(loaded.variables) if settings.pop("warmStart", False) else None
        arguments = solve_arguments(settings, self.options, loaded.model.is_lp)
        if self.msg:
            arguments.setdefault("verbose", True)
        solution = loaded._solve(x0=x0, **arguments)
        found = results(loaded, solution, arguments)
        if solution.status is Status.INTERRUPTED and SolutionLimit.stopped(arguments):
            return found._replace(at_solution_limit=True)
        return found

    def findSolutionValues(self, lp: Any, result: Results) -> tuple[int, bool]:
        self._write(lp, result)
        return self._status(lp.solverModel.solution.status, result), result.values is not None

    def _keeps_integers(self) -> bool:
        return bool(self.mip) and not asks_for_relaxation(self.optionsDict, self.options)

    def _can_reload(self, lp: Any) -> bool:
        return isinstance(getattr(lp, "solverModel", None), SolverModel)


def _initial_values(variables: list[Any]) -> list[float] | None:
    values = [math.nan if (value := each.varValue) is None else value for each in variables]
    return None if all(map(math.isnan, values)) else values
