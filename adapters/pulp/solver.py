"""The solver object that PuLP calls."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable
from os import PathLike
from typing import Any

import pulp

from dropin_lp.adapters.hooks import SolutionLimit
from dropin_lp.adapters.pulp import indicators
from dropin_lp.adapters.pulp.alternatives import Alternative, Alternatives
from dropin_lp.adapters.pulp.lazy import LazyConstraints
from dropin_lp.adapters.pulp.options import asks_for_relaxation, solve_arguments
from dropin_lp.adapters.pulp.results import results
from dropin_lp.adapters.pulp.solver_model import SolverModel
from dropin_lp.adapters.pulp.versions import Results, SolverBase
from dropin_lp.core.solution import Solution, Status


def _setting(name: str) -> property:
    """An entry of ``optionsDict`` that is also an attribute, as it is on PuLP's HiGHS."""
    return property(
        lambda self: self.optionsDict.get(name),
        lambda self, value: self.optionsDict.update({name: value}),
    )


class DropinSolver(SolverBase):  # type: ignore[misc]
    """Solve PuLP problems in this process: ``prob.solve(DropinSolver())``.

    The arguments mean what they do for PuLP's other solvers. Further keywords are native
    options, CBC's or HiGHS's, or a ``callback`` as in ``Model.solve``. docs/guide/pulp.md has more.

    ``lazy()``, or ``lazy(prob)``, is called while the variables hold a candidate solution. It
    returns the constraints that the candidate violates, or ``None`` to accept it.
    """

    name = "DROPIN"
    gapRel = _setting("gapRel")
    gapAbs = _setting("gapAbs")
    threads = _setting("threads")
    maxNodes = _setting("maxNodes")
    logPath = _setting("logPath")
    warmStart = _setting("warmStart")
    lazy = _setting("lazy")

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
        lazy: Callable[..., Any] | None = None,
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
            lazy=lazy,
            **native,
        )

    def available(self) -> bool:
        return True

    def copy(self) -> DropinSolver:
        """Return a solver with the same settings; PuLP's own ``copy`` would lose most of them."""
        twin = type(self)(self.mip, self.msg, self.timeLimit, options=copy.copy(self.options))
        twin.optionsDict = dict(self.optionsDict)
        return twin

    def toJson(self, filename: Any, *args: Any, **kwargs: Any) -> None:
        if self.lazy is not None:
            raise pulp.PulpSolverError(
                "DROPIN: JSON cannot hold the lazy function, and without it the solver would give "
                "other answers; save a solver without one, and set its lazy after loading"
            )
        super().toJson(filename, *args, **kwargs)

    to_json = toJson  # PuLP 2's name

    @staticmethod
    def add_indicator(lp: Any, when: Any, then: Any, name: str | None = None) -> Any:
        """Add the constraint ``then``, to hold only ``when`` a binary ``y == 1`` or ``y == 0``.

        Returns the constraint as the problem has it. PuLP's other solvers and its files know no
        indicators: to them the problem is infeasible from now on.
        """
        return indicators.add_indicator(lp, when, then, name)

    def best_solutions(self, lp: Any, k: int, within: float | None = None) -> Alternatives:
        """Return the ``k`` best solutions that differ in their integers, best first.

        The arguments and the list's ``status`` are those of ``Model.best_solutions``. The problem
        is left as by ``solve``, with the best solution in its variables.
        """
        found = Alternatives(k, within)
        lp.solve(self, _alternatives=found)
        return found

    def buildSolverModel(self, lp: Any) -> None:
        lp.solverModel = SolverModel(lp, self._read(lp), self._keeps_integers())
        self._start_tracking(lp)

    def applyChanges(self, lp: Any, changes: Any) -> None:
        """Read the whole problem again, whatever ``changes`` lists, and keep the basis."""
        lp.solverModel._reload(lp, self._read(lp), self._keeps_integers())

    def callSolver(self, lp: Any, *, changes: Any = None, **kwargs: Any) -> Results:
        loaded = lp.solverModel
        settings = {"timeLimit": self.timeLimit, **self.optionsDict, **kwargs}
        lazy, wanted = settings.pop("lazy", None), settings.pop("_alternatives", None)
        x0 = _initial_values(loaded.variables) if settings.pop("warmStart", False) else None
        arguments = solve_arguments(settings, self.options, loaded.model.is_lp)
        if self.msg:
            arguments.setdefault("verbose", True)
        if lazy is not None:
            arguments["lazy"] = LazyConstraints(lazy, lp, loaded)
        try:
            if wanted is None:
                loaded._solve(x0=x0, **arguments)
            else:
                self._find_alternatives(lp, wanted, {"x0": x0, **arguments})
        except BaseException:
            if lazy is not None:  # the variables may hold a candidate that is no solution
                self._write(lp, loaded, Results(None, None, None, None))
            raise
        solution = loaded.solution
        found = results(loaded, solution, arguments)
        if solution.status is Status.INTERRUPTED and SolutionLimit.stopped(arguments):
            return found._replace(at_solution_limit=True)
        return found

    def findSolutionValues(self, lp: Any, result: Results) -> tuple[int, bool]:
        self._write(lp, lp.solverModel, result)
        return self._status(lp.solverModel.solution.status, result), result.values is not None

    def _find_alternatives(self, lp: Any, wanted: Alternatives, arguments: dict[str, Any]) -> None:
        found = lp.solverModel._solve_for_best(wanted.k, wanted.within, **arguments)
        loaded = copy.copy(lp.solverModel)  # which the next solve may reload

        def write(solution: Solution) -> None:
            self._write(lp, loaded, results(loaded, solution, arguments))

        wanted.status = found.status
        wanted.extend(Alternative(loaded, solution, write) for solution in found)

    def _keeps_integers(self) -> bool:
        return bool(self.mip) and not asks_for_relaxation(self.optionsDict, self.options)

    def _can_reload(self, lp: Any) -> bool:
        return isinstance(getattr(lp, "solverModel", None), SolverModel)


def _initial_values(variables: list[Any]) -> list[float] | None:
    values = [math.nan if (value := each.varValue) is None else value for each in variables]
    return None if all(map(math.isnan, values)) else values
