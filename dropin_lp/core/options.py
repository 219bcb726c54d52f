"""The options of a solve: names, defaults and valid values. See docs/reference/api.md."""

from __future__ import annotations

import difflib
import math
from functools import lru_cache
from numbers import Integral, Real
from typing import Any, Literal, NamedTuple, get_args, get_type_hints

import numpy as np


class Options(NamedTuple):
    algorithm: Literal["auto", "dual", "primal", "ipm"] = "auto"
    presolve: bool = True
    verbose: bool = False
    threads: int = 1
    seed: int = 0

    time_limit: float = math.inf
    iteration_limit: int | None = None
    node_limit: int | None = None

    primal_tolerance: float = 1e-7
    dual_tolerance: float = 1e-7
    ipm_optimality_tolerance: float = 1e-8
    integer_tolerance: float = 1e-6
    mip_rel_gap: float = 1e-4
    mip_abs_gap: float = 1e-6

    dual_pricing: Literal["steepest", "devex", "dantzig"] = "steepest"
    dual_phase1: Literal["subproblem", "gdpo", "gdpo-first"] = "subproblem"
    primal_pricing: Literal["steepest", "devex", "dantzig", "approximate"] = "steepest"
    primal_phase1: Literal["penalty", "linprog"] = "penalty"
    tight_bounds: bool = True
    reduce_residuals: bool = False
    crash: bool = True
    scaling: bool = True
    scaling_mode: Literal["both", "rows", "columns"] = "both"
    perturbation: bool = True
    bound_flipping: bool = True
    hyper_sparse: bool = True
    partial_pricing: bool = True
    crossover: bool = True
    exact: bool = False


DEFAULTS = Options()
OPTION_NAMES = Options._fields

_TYPES = get_type_hints(Options)
_TOLERANCE_RANGE = (1e-10, 1e-2)
_RANGES: dict[str, tuple[float, float]] = {
    "threads": (1, 2**15),
    "seed": (0, 2**63 - 1),
    **{name: _TOLERANCE_RANGE for name in OPTION_NAMES if name.endswith("_tolerance")},
    "ipm_optimality_tolerance": (1e-12, math.inf),  # as in SciPy; simplex finishes in any case
}


def make_options(given: dict[str, Any]) -> Options:
    """Return the defaults overridden by ``given``, in which ``None`` selects the default."""
    if not given:
        return DEFAULTS
    try:
        return _remembered(**given)
    except TypeError:  # perhaps only that a value cannot be hashed, which names no option
        pass
    return _checked(**given)


def _checked(**given: Any) -> Options:
    return Options(**{name: check_option(name, value) for name, value in given.items()})


# A loop of small solves repeats its options, and checking them took a tenth of each.
_remembered = lru_cache(maxsize=32, typed=True)(_checked)


def check_option(name: str, value: Any) -> Any:
    """Return ``value`` as a plain Python value.

    Raises ``TypeError`` for an unknown name or a wrong type, ``ValueError`` for a wrong value.
    """
    if name not in _TYPES:
        close = difflib.get_close_matches(name, OPTION_NAMES, n=1)
        hint = f"did you mean {close[0]!r}?" if close else f"known: {', '.join(OPTION_NAMES)}"
        raise TypeError(f"unknown option {name!r}; {hint}")
    if value is None:
        return getattr(DEFAULTS, name)
    kind = _TYPES[name]
    if kind is bool:
        if not isinstance(value, bool | np.bool_):
            raise TypeError(f"option {name} must be True or False, not {value!r}")
        return bool(value)
    if kind is float or kind is int or kind == int | None:
        return _check_number(name, value, integral=kind is not float)
    if value not in get_args(kind):
        raise ValueError(f"option {name} must be one of {get_args(kind)}, not {value!r}")
    return value


def _check_number(name: str, value: Any, integral: bool) -> float:
    if isinstance(value, bool) or not isinstance(value, Integral if integral else Real):
        wanted = "an integer" if integral else "a number"
        raise TypeError(f"option {name} must be {wanted}, not {value!r}")
    number: Any = value
    number = int(number) if integral else float(number)
    least, most = _RANGES.get(name, (0, math.inf))
    if not least <= number <= most:
        raise ValueError(f"option {name} must be between {least:g} and {most:g}, not {value!r}")
    return number
