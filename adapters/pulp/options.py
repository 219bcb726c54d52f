"""Turn the settings of a PuLP solver object into native options."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

import pulp

from dropin_lp.adapters.option_names import add_option
from dropin_lp.core.options import DEFAULTS

_PULP_NAMES = {
    "timeLimit": "time_limit",
    "gapRel": "mip_rel_gap",
    "gapAbs": "mip_abs_gap",
    "maxNodes": "node_limit",
    # CBC's own words, as they stand in ``options``:
    **dict.fromkeys(("sec", "seconds"), "time_limit"),
    **dict.fromkeys(("ratio", "ratioGap"), "mip_rel_gap"),
    **dict.fromkeys(("allow", "allowableGap"), "mip_abs_gap"),
    **dict.fromkeys(("randomSeed", "randomCbcSeed", "RandomS", "RandomC"), "seed"),
}
# How PuLP runs CBC's executable. There is none here, and no file, so they change nothing.
_PROCESS_SETTINGS = ("keepFiles", "use_mps", "path", "timeMode")
_TRUTHS = {"true": True, "false": False}


def native_options(settings: dict[str, Any], strings: Iterable[Any]) -> dict[str, Any]:
    """``strings`` is PuLP's ``options`` list; the keywords in ``settings`` override it."""
    options: dict[str, Any] = {}
    for name, value in (*_parse(strings), *settings.items()):
        if value is None or name in _PROCESS_SETTINGS:
            continue
        try:
            ours = _PULP_NAMES.get(name, name)
            add_option(options, ours, _typed(ours, value))
        except (TypeError, ValueError) as error:
            raise pulp.PulpSolverError(f"DROPIN: cannot set {name}={value!r}: {error}") from None
    if settings.get("maxNodes") == 0:  # CBC does not count the root
        options["node_limit"] = 1
    return options


def _parse(strings: Iterable[Any]) -> Iterator[tuple[str, Any]]:
    """Read ``["name=value"]``, ``["name value"]`` or ``["name", value]``, all in use in PuLP."""
    words = re.findall(r"[^\s=]+", " ".join(map(str, strings)))
    if len(words) % 2:
        raise pulp.PulpSolverError(f"DROPIN: options must be 'name=value' strings, not {strings}")
    return zip(words[::2], words[1::2], strict=True)


def _typed(name: str, value: Any) -> Any:
    """PuLP makes text of settings for CBC, so programs give "10" or 1e3, and 1 for True."""
    if isinstance(value, str):
        with suppress(ValueError):
            value = int(value) if value.isdecimal() else float(value)
    if isinstance(value, str):
        return _TRUTHS.get(value.lower(), value)
    if isinstance(getattr(DEFAULTS, name, None), bool) and value in (0, 1):
        return bool(value)
    return int(value) if isinstance(value, float) and value.is_integer() else value
