"""The same solver behind Pyomo's older interface, which ``pyomo.environ.SolverFactory`` serves.

Pyomo's wrapper would do that by itself, but programs written for CBC or GLPK would notice: its
``solve`` refuses ``warmstart`` and ``logfile``, keeps the limits of one call for the next, and
raises for an infeasible model before the termination condition can be read.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from pyomo.common.config import ConfigDict
from pyomo.contrib.solver.common.base import LegacySolverWrapper
from pyomo.contrib.solver.common.results import SolutionStatus
from pyomo.opt import OptSolver

from dropin_lp.adapters.hooks import LogFile
from dropin_lp.adapters.pyomo.components import import_suffixes
from dropin_lp.adapters.pyomo.legacy_solution import (
    legacy_results,
    load,
    store,
    warn_of_no_solution,
)
from dropin_lp.adapters.pyomo.solver import DropinPyomoSolver

_CAPABILITIES = ("linear", "integer", "quadratic_objective", "sos1", "sos2")
_NEW_NAMES = {"timelimit": "time_limit", "warmstart": "warmstart_discrete_vars"}
# How Pyomo runs an executable. There is none here, and no file, so they change nothing.
_FILE_SETTINGS = (
    "executable file_determinism keepfiles output_fixed_variable_bounds "
    "skip_trivial_constraints solnfile solver_io validate"
).split()


class _Options(ConfigDict):  # type: ignore[misc]
    """With the ``update`` of a dict. Pyomo's first wrappers lack it."""

    __slots__ = ()

    def update(self, *args: Any, **kwargs: Any) -> None:
        for name, value in dict(*args, **kwargs).items():
            self[name] = value


class LegacyDropinSolver(LegacySolverWrapper, DropinPyomoSolver):  # type: ignore[misc]
    """What ``pyomo.environ.SolverFactory("dropin")`` returns after ``dropin_lp.install()``.

    Attributes
    ----------
    options : dict-like
        Options for every solve: those of ``Model.solve``, such as ``time_limit``, ``mip_rel_gap``
        or ``exact``, or HiGHS's.
    solver_model : SolverModel or None
        The native model and solution of the last solve, for explanations and exact values.
    """

    def __init__(self, **settings: Any) -> None:
        super().__init__(**_new_settings(settings))
        self.options.__class__ = _Options

    def solve(
        self,
        model: Any,
        *,
        options: Mapping[str, Any] | None = None,
        options_string: str = "",
        suffixes: Iterable[str] | None = None,
        logfile: Any = None,
        report_timing: bool = False,
        **settings: Any,
    ) -> Any:
        """Solve a model, and load the solution into it if there is one.

        Parameters
        ----------
        model : ConcreteModel or Block
            Its active objective, constraints and SOS are solved. Import suffixes named ``dual``,
            ``rc`` and ``slack`` are filled.
        options : dict, optional
            Options for this solve, on top of the solver's ``options``.
        options_string : str, optional
            The same as text, such as ``"time_limit=60 exact=True"``.
        suffixes : list of str, optional
            Further suffixes to put in the results under ``load_solutions=False``.
        logfile : path, optional
            A file for the log.
        report_timing : bool, default False
            Print the time of each step.
        **settings
            ``tee=True`` prints the log. ``timelimit`` is in seconds. ``warmstart=True`` starts a
            MILP from the variables' values. ``load_solutions=False`` leaves the solution in the
            results. The settings of the current interface, such as ``rel_gap``, work too.

        Returns
        -------
        SolverResults
            Pyomo's. Read ``solver.termination_condition``: an infeasible model raises nothing.

        Raises
        ------
        IncompatibleModelError
            If the model is no LP, MILP or convex QP. The message names the component.
        ValueError
            For a bad option, or a number in the model that is missing or not finite.
        """
        settings = {"raise_exception_on_nonoptimal_result": False, **_new_settings(settings)}
        settings["solver_options"] = {
            **(settings.get("solver_options") or {}),
            **(options or {}),
            **OptSolver._options_string_to_dict(options_string),
        }
        if logfile is not None:
            settings["solver_options"]["log_file"] = LogFile(logfile, append=False)
        config = self._config_with(settings)
        results = self._run(model, config)
        assert self.solver_model is not None
        legacy = legacy_results(results, self.solver_model)
        imported = {suffix.local_name for suffix in import_suffixes(model)}
        wanted = sorted(imported.union(suffixes or ()))
        if results.solution_status is SolutionStatus.noSolution:
            if config.load_solutions:
                warn_of_no_solution(self.solver_model)
        elif config.load_solutions:
            load(results, model, wanted)
        else:
            store(results, legacy, self.solver_model, wanted, config.symbolic_solver_labels)
        if report_timing:
            print(config.timer)
        return legacy

    def set_options(self, options: Any) -> None:
        """Add to ``options`` from a dict, or from text such as ``"time_limit=60 threads=2"``."""
        if isinstance(options, str):
            options = OptSolver._options_string_to_dict(options)
        self.options.update((name, value) for name, value in options.items() if value is not None)

    def warm_start_capable(self) -> bool:
        """Return True: ``solve`` takes ``warmstart=True``."""
        return True

    def has_capability(self, capability: str) -> bool:
        """Return whether it is linear, integer, quadratic_objective, sos1 or sos2."""
        return capability in _CAPABILITIES


def _new_settings(settings: dict[str, Any]) -> dict[str, Any]:
    return {
        _NEW_NAMES.get(name, name): value
        for name, value in settings.items()
        if name not in _FILE_SETTINGS and value is not None
    }
