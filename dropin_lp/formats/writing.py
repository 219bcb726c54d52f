"""Choose the format in which a model is written, and have it written."""

from __future__ import annotations

import os
import warnings

from dropin_lp.core.model_data import ModelData
from dropin_lp.formats.errors import FormatWarning, quoted
from dropin_lp.formats.lp.writer import lp_text
from dropin_lp.formats.mps.writer import mps_text
from dropin_lp.formats.source import check_format
from dropin_lp.formats.target import Target, format_suffix, save

_FORMAT_OF = {".mps": "mps", ".qps": "mps", ".lp": "lp"}


def write(model: ModelData, target: Target, format: str | None) -> None:
    """See ``Model.write``."""
    check_format(format)
    if not isinstance(target, str | os.PathLike) and not hasattr(target, "write"):
        raise TypeError(f"expected a path or an open file, not {type(target).__name__}")
    format = format or _format_by_name(target)
    text, layout = lp_text(model) if format == "lp" else mps_text(model, format == "fixed-mps")
    if layout.renamed:
        old, new = map(quoted, layout.renamed[0])
        warnings.warn(
            f"the format {format!r} cannot hold {len(layout.renamed)} of the names: {old} is "
            f"written as {new}, for one. dropin_lp restores them on reading; other solvers do not",
            FormatWarning,
            stacklevel=3,
        )
    save(target, text)


def _format_by_name(target: Target) -> str:
    if not isinstance(target, str | os.PathLike):
        return _FORMAT_OF.get(format_suffix(str(getattr(target, "name", ""))), "mps")
    path = os.fspath(target)
    if format_suffix(path) not in _FORMAT_OF:
        raise ValueError(f"{path}: the name ends in neither .mps nor .lp, so give the format")
    return _FORMAT_OF[format_suffix(path)]
