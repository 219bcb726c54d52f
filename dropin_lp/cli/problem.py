"""Take one problem from its start to its basis and solution files, summary line and report."""

from __future__ import annotations

import argparse
from dataclasses import replace
from time import perf_counter
from typing import Any

import numpy as np

from dropin_lp.cli.console import Console, cause_of
from dropin_lp.cli.feasibility import first_fault
from dropin_lp.cli.files import DataSet, is_same, write
from dropin_lp.cli.task import Task
from dropin_lp.cli.watch import WatchedSolve, is_simplex
from dropin_lp.core.callers import muted
from dropin_lp.core.log import HEADER, standalone
from dropin_lp.core.options import Options, make_options
from dropin_lp.core.solution import Basis, Solution, Status, Vector
from dropin_lp.core.wording import counted
from dropin_lp.explain.conflict import Conflict
from dropin_lp.explain.sensitivity import Sensitivity
from dropin_lp.formats.results.basis import basis_text, read_basis
from dropin_lp.formats.results.point_text import solution_text, start_text
from dropin_lp.formats.results.points import read_point
from dropin_lp.formats.results.report import Report, make_report, objective_text
from dropin_lp.formats.target import format_suffix

_PROGRESS_INTERVAL = 0.9  # seconds: a little less than between the solver's own lines


class ProblemRun:
    def __init__(
        self, data: DataSet, task: Task, arguments: argparse.Namespace, console: Console
    ) -> None:
        self.data, self.model, self.task, self.console = data, data.model, task, console
        self._arguments = arguments
        self._has_basis = self.model.is_lp and self.model._quadratic is None
        self._dump_path = task.write_basis and data.fill(task.write_basis)
        self._has_dumped = self._dump_has_failed = False
        self._warnings: set[str] = set()
        self._last_progress = perf_counter()
        self.options = self._choose_options()
        self.interrupt: KeyboardInterrupt | None = None

    def solve(self) -> list[Solution]:
        """Return the outcome, followed with ``--best`` by the next best solutions."""
        self.data.set_sense(self.task.maximize)
        watched = WatchedSolve(
            self.model,
            self.options._replace(verbose=False),  # which would print to standard output
            self._start(),
            self._x0(),
            self._log,
            self._dump_on_the_way if self._dump_path else None,
            self._arguments.basis_interval,
        )
        best = None if self.model.is_lp else self.task.best
        solutions = watched.run_for_best(best) if best else [watched.run()]
        self.interrupt = watched.interrupt
        if doubt := solutions[0].doubt:
            has_no_remedy = self.options.exact or self.model.objectives or self.model._quadratic
            advice = "" if has_no_remedy else "; --exact settles it"
            self._warn(f"not sure: {doubt}{advice}")
        return solutions

    def save_basis(self, solution: Solution) -> None:
        if not self._dump_path:
            return
        if solution.basis is not None:
            self._dump(solution.basis)
        elif not self._has_dumped:
            why = "the solve ended without one" if self._has_basis else "only an LP has one"
            self._warn(f"no basis was written to {self._dump_path}: {why}")

    def save_point(self, solution: Solution) -> None:
        """HiGHS's ``.sol`` can tell a status alone, but that must not cost a start."""
        if not self.task.write_solution:
            return
        path, style = self.data.fill(self.task.write_solution), self._arguments.solution_style
        is_start = format_suffix(path) == ".mst"
        was_read = self.task.read_solution and is_same(
            path, self.data.fill(self.task.read_solution)
        )
        if solution.x is None and (style != "highs" or is_start or was_read):
            self._warn(f"no solution was written to {path}: the solve ended without a point")
            return
        render = start_text if is_start else solution_text
        write(path, render(self.model, solution, style), self.console)

    def summary(self, solution: Solution) -> str:
        parts = [str(solution.status)]
        if solution.objective is not None and solution.status != Status.UNBOUNDED:
            assert solution.x is not None
            parts.append(objective_text(self.model, solution.x, solution.objective))
        if solution.gap is not None:
            parts.append(f"gap {round(100 * solution.gap, 6):.3g}%")
        if self._has_counts(solution):
            if solution.nodes is not None:
                parts.append(counted(solution.nodes, "node"))
            parts.append(counted(solution.iterations, "iteration"))
        return f"{self.data.label}: {', '.join(parts)}, {solution.seconds:.2f} s"

    def report(self, solution: Solution) -> Report:
        """An explanation that fails or is broken off does not cost the answer."""
        ranges = conflict = None
        try:
            if solution.status == Status.INFEASIBLE:
                conflict = self._conflict()
            elif self.task.ranging:
                ranges = self._ranges(solution)
        except KeyboardInterrupt as interrupt:
            self.interrupt = interrupt
        except (ValueError, TimeoutError, RuntimeError) as error:
            self._warn(str(error))
        if ranges:
            solution = replace(
                ranges.solution, iterations=solution.iterations, seconds=solution.seconds
            )
        tolerance = self.options.dual_tolerance
        return make_report(self.model, solution, self.data.file, tolerance, ranges, conflict)

    def _has_counts(self, solution: Solution) -> bool:
        if solution.status == Status.INTERRUPTED:
            return solution.basis is not None
        return self.model.is_lp or solution.nodes is not None  # none come with an empty list

    def _choose_options(self) -> Options:
        no_gap = {"mip_rel_gap": 0.0} if self.task.best else {}  # as in ``Model.best_solutions``
        options = make_options({**no_gap, **self.task.options})
        # Half way, a basis of the presolved problem says little about the model's.
        if self._dump_path and self._has_basis and is_simplex(options):
            return options._replace(presolve=self.task.options.get("presolve", False))
        return options

    def _start(self) -> Basis | None:
        if self.task.read_basis is None:
            return None
        path = self.data.fill(self.task.read_basis)
        if not self._has_basis or not is_simplex(self.options):
            self._warn(f"{path} is not read: only the simplex method on an LP starts from a basis")
            return None
        return read_basis(path, self.model, encoding=self._arguments.basis_encoding)

    def _x0(self) -> Vector | None:
        if self.task.read_solution is None:
            return None
        path = self.data.fill(self.task.read_solution)
        x0 = read_point(path, self.model, encoding=self._arguments.solution_encoding)
        if self._has_basis and self.options.algorithm in ("dual", "ipm"):
            self._warn(f"{path} is not used: of an LP's methods, only the primal starts at a point")
        if self.model.is_lp or np.isnan(x0).any():
            return x0
        if fault := first_fault(self.model, x0, self.options.primal_tolerance):
            self._warn(f"{path} is not feasible, so only its integers are tried: {fault}")
            return np.where(self.model.integrality % 2, np.round(x0), np.nan)
        return x0

    def _log(self, line: str) -> None:
        if self.options.verbose:
            self.console.note(line)
        elif not self._arguments.quiet and not line.startswith(("dropin_lp:", "Status", HEADER)):
            if perf_counter() - self._last_progress >= _PROGRESS_INTERVAL:
                self._last_progress = perf_counter()
                self._show_progress(standalone(line))

    def _show_progress(self, line: str) -> None:
        # On a terminal the end of the line may be cut off, so the name comes last.
        is_live = self.console.is_terminal
        label = self.data.label
        self.console.progress(f"{line}  ({label})" if is_live else f"{label}: {line}")

    def _dump(self, basis: Basis) -> None:
        assert self._dump_path
        write(self._dump_path, basis_text(self.model, basis), self.console)
        self._has_dumped = True

    def _dump_on_the_way(self, basis: Basis) -> None:
        try:
            self._dump(basis)
        except OSError as error:
            if not self._dump_has_failed:
                self._warn(f"the solve goes on, but its basis was not saved: {cause_of(error)}")
            self._dump_has_failed = True

    def _conflict(self) -> Conflict:
        if self.console.is_terminal and not self._arguments.quiet:
            self.console.progress("Looking for the conflicting rows; Ctrl-C stops")
        return self.model.iis(**self._explaining_options())

    def _ranges(self, solution: Solution) -> Sensitivity:
        if not self._has_basis or solution.status != Status.OPTIMAL:
            raise ValueError("no ranging: it needs the optimum of an LP")
        options = self._explaining_options()
        with muted():  # any doubt has been said already
            self.model.solve(basis=solution.basis, **options)  # where the ranging starts from
            return self.model.sensitivity(**options)

    def _explaining_options(self) -> dict[str, Any]:
        names = ("time_limit", "primal_tolerance", "dual_tolerance", "integer_tolerance")
        options = {name: getattr(self.options, name) for name in names}
        return options | {"exact": self.options.exact and self.model.is_lp}

    def _warn(self, message: str) -> None:
        if message not in self._warnings:  # each of the k best may give the same
            self.console.warn(f"{self.data.label}: {message}")
        self._warnings.add(message)
