"""What the options of a ``Highs`` object ask of a solve."""

from __future__ import annotations

from typing import Any

from highspy import HighsStatus
from highspy._core import _Highs

from dropin_lp.adapters.hooks import LogFile
from dropin_lp.adapters.option_names import OUTCOME_NAMES, add_option
from dropin_lp.adapters.standing_in import NoCounterpart, standing_in

# Elsewhere these have no counterpart. Here the door obeys them, or HiGHS does as it takes a model.
_SERVED_HERE = frozenset(
    """blend_multi_objectives glpsol_cost_row_location large_matrix_value log_file log_to_console
    mip_improving_solution_report_sparse mip_improving_solution_save mip_max_improving_sols
    output_flag ranging read_basis_file read_solution_file small_matrix_value solution_file
    solve_relaxation write_basis_file write_model_file write_model_to_file write_solution_style
    write_solution_to_file""".split()
)
_OF_POINTS = ("mip_max_improving_sols", "mip_improving_solution_save")
_ONLY_FOR_LPS = ("algorithm", "crossover", "iteration_limit")  # HiGHS's search passes over them


def _read_defaults() -> dict[str, Any]:
    """Return the default of each option that matters, and that this version has."""
    highs = _Highs()
    highs.setOptionValue("output_flag", False)
    found = {name: highs.getOptionValue(name) for name in sorted(OUTCOME_NAMES)}
    defaults = {name: value for name, (status, value) in found.items() if status == HighsStatus.kOk}
    return defaults | {"output_flag": True}


_DEFAULTS = _read_defaults()


class Settings:
    """The options as they are now. Raises ``NoCounterpart`` for one that we cannot obey.

    ``changed`` has those that are not at their default, by HiGHS's names. ``for_lp`` and
    ``for_milp`` are arguments of ``Model.solve``.
    """

    def __init__(self, highs: Any, touched: frozenset[str] | None) -> None:
        """Only the ``touched`` are read, if they are known: all take as long as a small solve."""
        names = _DEFAULTS.keys() if touched is None else _DEFAULTS.keys() & touched
        values = ((name, _Highs.getOptionValue(highs, name)[1]) for name in names)
        self.changed = {name: value for name, value in values if value != _DEFAULTS[name]}
        self.counts_points = not self.changed.keys().isdisjoint(_OF_POINTS)
        self.for_lp = _translated(self.changed)
        self.for_milp = {k: v for k, v in self.for_lp.items() if k not in _ONLY_FOR_LPS}
        self.for_lp.pop("iteration_limit" if self.is_interior else "crossover", None)
        self.has_files = any(name.endswith("_file") for name in self.changed)
        self.is_relaxed = "solve_relaxation" in self.changed
        self.is_silent = "output_flag" in self.changed
        if not self.is_silent:
            self._add_log()

    @property
    def is_interior(self) -> bool:
        return self.for_lp.get("algorithm") == "ipm"

    def for_qp(self, highs: Any) -> dict[str, Any]:
        """A QP has its own limit on iterations."""
        limit = _Highs.getOptionValue(highs, "qp_iteration_limit")[1]
        return self.for_lp | {"iteration_limit": limit, "crossover": True}

    def _add_log(self) -> None:
        log: dict[str, Any] = {"verbose": "log_to_console" not in self.changed}
        if path := self.changed.get("log_file"):
            try:
                log["log"] = LogFile(path, append=True)
            except OSError as error:
                raise NoCounterpart(f"a log_file that cannot be written ({error})") from None
        self.for_lp |= log
        self.for_milp |= log


def _translated(changed: dict[str, Any]) -> dict[str, Any]:
    arguments: dict[str, Any] = {}
    # The general tolerance comes last, because it overrides the others.
    for name in sorted(changed.keys() - _SERVED_HERE, key=lambda n: (n == "kkt_tolerance", n)):
        with standing_in():
            add_option(arguments, name, changed[name])
    return arguments
