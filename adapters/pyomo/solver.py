"""The solver for Pyomo's current interface, ``pyomo.contrib.solver``."""

from __future__ import annotations

import re
from collections.abc import Iterable
from importlib import metadata
from typing import Any

from pyomo.common.timing import HierarchicalTimer
from pyomo.contrib.appsi.base import UpdateConfig
from pyomo.contrib.solver.common.base import Availability, PersistentSolverBase
from pyomo.contrib.solver.common.util import NoSolutionError

from dropin_lp.adapters.pyomo.instance import instance_for
from dropin_lp.adapters.pyomo.loader import DropinSolutionLoader
from dropin_lp.adapters.pyomo.options import DropinConfig, solve_arguments
from dropin_lp.adapters.pyomo.persistent import Updates
from dropin_lp.adapters.pyomo.results import Run, load_if_asked, timed
from dropin_lp.adapters.pyomo.solver_model import SolverModel
from dropin_lp.adapters.pyomo.translation import Form

_VERSION = tuple(map(int, re.findall(r"\d+", metadata.version("dropin_lp"))[:3]))


class DropinPyomoSolver(Updates, PersistentSolverBase):  # type: ignore[misc]
    """Solve Pyomo's LPs, MILPs and convex QPs in this process.

    After ``dropin_lp.install()``, the ``SolverFactory`` of ``pyomo.contrib.solver.common.factory``
    makes one for the name ``"dropin"``. The solver is persistent: a solve of the same model finds
    every change, reads only what is new, and lets an LP go on from its last basis.

    Parameters
    ----------
    treat_fixed_vars_as_params : bool, default True
        If False, a fixed variable keeps its column, and so has a reduced cost.
    **settings
        Defaults for the settings of `solve`. They are kept in ``config``.

    Attributes
    ----------
    solver_model : SolverModel or None
        The native model and solution of the last solve, for explanations and exact values.
    update_config : UpdateConfig
        APPSI's counterpart of ``config.auto_updates``. A check is off if it is off in either.
    """

    CONFIG = DropinConfig()
    name = "dropin"

    def __init__(self, *, treat_fixed_vars_as_params: bool = True, **settings: Any) -> None:
        super().__init__(**settings)
        self.update_config = UpdateConfig()
        self.update_config.treat_fixed_vars_as_params = treat_fixed_vars_as_params

    @property
    def solver_model(self) -> SolverModel | None:
        return None if self._instance is None else self._instance.solved

    def available(self) -> Any:
        """Return ``Availability.FullLicense``: the engine came with this module."""
        return Availability.FullLicense

    def version(self) -> tuple[int, ...]:
        """Return the version of dropin_lp."""
        return _VERSION

    def solve(self, model: Any, **settings: Any) -> Any:
        """Solve a model, and load the solution into it.

        Parameters
        ----------
        model : ConcreteModel or Block
            Its active objective, constraints and SOS are solved.
        **settings
            Pyomo's settings, for this solve only: ``time_limit``, ``rel_gap``, ``abs_gap``,
            ``threads``, ``tee``, ``warmstart_discrete_vars``, ``load_solutions``,
            ``raise_exception_on_nonoptimal_result``, ``symbolic_solver_labels`` and ``timer``.
            ``solver_options`` is a dict of the options of ``Model.solve``, such as ``exact``, or
            of HiGHS's.

        Returns
        -------
        Results
            Pyomo's, with ``termination_condition``, ``incumbent_objective``, ``objective_bound``
            and a ``solution_loader``.

        Raises
        ------
        IncompatibleModelError
            If the model is no LP, MILP or convex QP. The message names the component.
        ValueError
            For a bad option, or a number in the model that is missing or not finite.
        NoOptimalSolutionError
            If no optimum was found, unless ``raise_exception_on_nonoptimal_result`` is false.
        NoFeasibleSolutionError
            If there is no point to load, unless ``load_solutions`` is false.
        """
        results = self._run(model, self._config_with(settings))
        load_if_asked(results)
        return results

    def load_vars(self, vars_to_load: Iterable[Any] | None = None) -> None:
        """Set variables, by default all, to their values in the last solve."""
        self._loader().load_vars(vars_to_load)

    def get_primals(self, vars_to_load: Iterable[Any] | None = None) -> Any:
        """Return a ``ComponentMap`` from variables to their values in the last solve."""
        return self._loader().get_vars(vars_to_load)

    def get_duals(self, cons_to_load: Iterable[Any] | None = None) -> dict[Any, float]:
        """Return the duals of the last solve, which must be an LP's, by constraint."""
        return self._loader().get_duals(cons_to_load)

    def get_reduced_costs(self, vars_to_load: Iterable[Any] | None = None) -> Any:
        """Return the reduced costs of the last solve, which must be an LP's, by variable."""
        return self._loader().get_reduced_costs(vars_to_load)

    def get_slacks(self, cons_to_load: Iterable[Any] | None = None) -> dict[Any, float]:
        """Return each constraint's bound minus its body in the last solve."""
        return self._loader().get_slacks(cons_to_load)

    _load_vars, _get_primals = load_vars, get_primals
    _get_duals, _get_reduced_costs = get_duals, get_reduced_costs

    def __getstate__(self) -> dict[str, Any]:
        """A copy, as for a worker process, has the settings. Their own class cannot be pickled."""
        return {"name": self.name, **self.config.value(), "checks": self.update_config.value()}

    def __setstate__(self, settings: dict[str, Any]) -> None:
        checks = settings.pop("checks", {})
        type(self).__init__(self, **settings)
        self.update_config.set_value(checks)

    def _checks(self) -> list[Any]:
        return [self.config.auto_updates, self.update_config]

    def _loader(self) -> DropinSolutionLoader:
        if self.solver_model is None:
            raise NoSolutionError()
        return DropinSolutionLoader(self.solver_model)

    def _config_with(self, settings: dict[str, Any]) -> Any:
        """Return a copy of ``config``. The options of one call add to the solver's own."""
        options = dict(self.config.solver_options.items())
        for name, value in dict(settings.get("solver_options") or {}).items():
            options.pop(name, None)  # so that it also wins over another name for the same option
            options[name] = value
        config = self.config({k: v for k, v in settings.items() if k != "solver_options"})
        for name, value in options.items():
            config.solver_options[name] = value
        if config.timer is None:
            config.timer = HierarchicalTimer()
        return config

    def _run(self, block: Any, config: Any) -> Any:
        """Solve, and return the results without loading them."""
        run, arguments = Run(self, config), solve_arguments(config)
        with timed(config.timer, "read model"):
            checks = config.auto_updates, self.update_config
            self._instance = instance_for(block, self._instance, checks)
            keeps_fixed = not self.update_config.treat_fixed_vars_as_params
            self._instance.read(Form(config.symbolic_solver_labels, keeps_fixed))
        return run.solve(self._instance, arguments, DropinSolutionLoader)
