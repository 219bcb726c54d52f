"""Turn the settings of a PuLP solver object into native options."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

import pulp

from dropin_lp.adapters.option_names import native_option

_PULP_NAMES = {
    "timeLimit": "time_limit",
    "gapRel": "mip_rel_gap",
    "gapAbs": "mip_abs_gap",
    "maxNodes": "node_limit",
}
# How PuLP hands a problem to CBC's executable. No file is written here, so they change nothing.
_FILE_SETTINGS = ("keepFiles", "use_mps")


def native_options(settings: dict[str, Any], strings: Iterable[Any]) -> dict[str, Any]:
    """``strings`` is PuLP's ``options`` list; the keywords in ``settings`` override it."""
    options = {}
    for name, value in (*_parse(strings), *settings.items()):
        if value is None or name in _FILE_SETTINGS:
            continue
        try:
            ours, checked = native_option(_PULP_NAMES.get(name, name), value)
        except (TypeError, ValueError) as error:
            raise pulp.PulpSolverError(f"DROPIN: cannot set {name}={value!r}: {error}") from None
        options[ours] = checked
    return options


def _parse(strings: Iterable[Any]) -> Iterator[tuple[str, Any]]:
    """Read ``["name=value"]``, ``["name value"]`` or ``["name", value]``, all in use in PuLP."""
    words = re.findall(r"[^\s=]+", " ".join(map(str, strings)))
    if len(words) % 2:
        raise pulp.PulpSolverError(f"DROPIN: options must be 'name=value' strings, not {strings}")
    for name, text in zip(words[::2], words[1::2], strict=True):
        try:
            yield name, json.loads(text.lower())
        except ValueError:
            yield name, text
