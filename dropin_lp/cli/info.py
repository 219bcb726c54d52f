"""``dropin-lp info``: what a model is like, without solving it."""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from typing import Any

import numpy as np

from dropin_lp.cli.console import Console
from dropin_lp.cli.convert import model_text
from dropin_lp.cli.exits import USER_ERRORS, Exit
from dropin_lp.cli.files import DataSet, read_data_sets
from dropin_lp.cli.picture import picture
from dropin_lp.core.solution import Vector
from dropin_lp.core.tables import aligned
from dropin_lp.core.wording import counted, printable
from dropin_lp.formats.spelling import names_of, objective_names
from dropin_lp.model.model import Model

# Tolerances are about 1e-7, and a double holds 16 digits.
_WIDEST_SPAN = 1e8
_SMALLEST, _LARGEST = 1e-7, 1e9


def run(arguments: argparse.Namespace, console: Console) -> Exit:
    code, separator = Exit.OK, ""
    for file in arguments.files:
        if console.output_error:
            break
        try:
            for data in read_data_sets(file, arguments):
                asked = extras(data.model, arguments.echo, arguments.counts, arguments.picture)
                console.print(separator + "\n\n".join([_description(data), *asked]))
                separator = "\n"
        except USER_ERRORS as error:
            console.error(error)
            code = Exit.ERROR
    return code


def extras(model: Model, echo: bool, counts: bool, with_picture: bool) -> Iterator[str]:
    if echo:
        yield "\n".join(map(printable, model_text(model, "mps").rstrip("\n").split("\n")))
    if counts:
        sizes = zip(("ROW", "COLUMN"), names_of(model), _counts(model), strict=True)
        for kind, names, nonzeros in sizes:
            lines = zip(map(printable, names), map(str, nonzeros.tolist()), strict=True)
            yield "\n".join(aligned((kind, "NONZEROS"), lines, left=(0,)))
    if with_picture:
        yield "\n".join(picture(model))


def _description(data: DataSet) -> str:
    model = data.model
    row_counts, col_counts = _counts(model)
    cells = model.n_rows * model.n_cols
    density = f" ({100 * model.n_nonzeros / cells:.3g}% dense)" if cells else ""
    sense = "maximise" if model.maximize else "minimise"
    constant = "" if model.objectives else _constant(model.offset)
    magnitudes, Q = _magnitudes(model), model.Q
    facts = {
        "Name": model.name,
        "Problem": f"{'' if model.is_lp else 'MI'}{'LP' if Q is None else 'QP'}, {sense}{constant}",
        **_objectives(model),
        "Rows": _tally(model.n_rows, _row_kinds(model)),
        "Columns": _tally(model.n_cols, _column_types(model)),
        "Column bounds": _tally(model.n_cols, _bound_kinds(model)),
        "SOS": str(len(model.sos) or ""),
        "Indicators": str(len(model.indicators) or ""),
        "Nonzeros": f"{model.n_nonzeros}{density}",
        "Nonzeros in Q": "" if Q is None else str(Q.nnz),
        "In a row": _spread(row_counts),
        "In a column": _spread(col_counts),
        **{f"|{what}|": _span(values) for what, values in magnitudes.items()},
    }
    lines = [data.label, *(f"  {label:14} {fact}" for label, fact in facts.items() if fact)]
    lines += [f"  Warning: {warning}" for warning in _scaling_warnings(magnitudes)]
    return "\n".join(map(printable, lines))


def _constant(offset: float) -> str:
    return f", constant {offset:.12g}" if offset else ""


def _objectives(model: Model) -> dict[str, str]:
    return {
        f"Objective {k + 1}": f"{name}: priority {each.priority}, weight {each.weight:g}, "
        f"tolerance {each.abs_tol:g} or {100 * each.rel_tol:g}%, "
        f"{counted(int(np.count_nonzero(each.c)), 'nonzero')}{_constant(each.offset)}"
        for k, (name, each) in enumerate(zip(objective_names(model), model.objectives, strict=True))
    }


def _counts(model: Model) -> tuple[Any, Any]:
    matrix = model.A
    return np.bincount(matrix.indices, minlength=model.n_rows), np.diff(matrix.indptr)


def _tally(total: int, kinds: dict[str, Any]) -> str:
    parts = [f"{mask.sum()} {kind}" for kind, mask in kinds.items() if mask.any()]
    return f"{total} ({', '.join(parts)})" if parts else str(total)


def _bound_patterns(lower: Vector, upper: Vector) -> tuple[Any, ...]:
    """Return who is fixed, and who has only a lower limit, only an upper, two or none."""
    has_lower, has_upper, fixed = np.isfinite(lower), np.isfinite(upper), lower == upper
    both, neither = has_lower & has_upper & ~fixed, ~has_lower & ~has_upper
    return fixed, has_lower & ~has_upper, has_upper & ~has_lower, both, neither


def _row_kinds(model: Model) -> dict[str, Any]:
    kinds = ("equal", "at least", "at most", "ranged", "free")
    return dict(zip(kinds, _bound_patterns(model.row_lower, model.row_upper), strict=True))


def _bound_kinds(model: Model) -> dict[str, Any]:
    kinds = ("fixed", "lower only", "upper only", "boxed", "free")
    return dict(zip(kinds, _bound_patterns(model.col_lower, model.col_upper), strict=True))


def _column_types(model: Model) -> dict[str, Any]:
    code = model.integrality
    binary = (code == 1) & (model.col_lower == 0) & (model.col_upper == 1)
    return {
        "continuous": code == 0,
        "binary": binary,
        "integer": (code == 1) & ~binary,
        "semi-continuous": code == 2,
        "semi-integer": code == 3,
    }


def _spread(counts: Any) -> str:
    if not counts.size:
        return ""
    empty = f", {(counts == 0).sum()} empty" if not counts.all() else ""
    most = counted(counts.max(), "nonzero")
    return f"{counts.min()} to {most}, mean {counts.mean():.1f}{empty}"


def _magnitudes(model: Model) -> dict[str, Vector]:
    """Return the sizes of the numbers, without zeros and infinities."""
    groups = {
        "Entries": model.A.data,
        "Costs": np.ravel([each.c for each in model.objectives] or model.c),
        "Row limits": np.concatenate((model.row_lower, model.row_upper)),
        "Bounds": np.concatenate((model.col_lower, model.col_upper)),
    }
    return {what: abs(v[np.isfinite(v) & (v != 0)]) for what, v in groups.items()}


def _span(sizes: Vector) -> str:
    return f"{sizes.min():.3g} to {sizes.max():.3g}" if sizes.size else ""


def _scaling_warnings(magnitudes: dict[str, Vector]) -> Iterator[str]:
    for what, sizes in magnitudes.items():
        if sizes.size:
            least, most = float(sizes.min()), float(sizes.max())
            if most > _WIDEST_SPAN * least or least < _SMALLEST or most > _LARGEST:
                yield f"badly scaled: {what.lower()} from {_span(sizes)}. Other units may help."
