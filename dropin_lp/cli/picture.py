"""Draw the nonzeros of a matrix in characters."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from dropin_lp.core.wording import counted, printable
from dropin_lp.formats.spelling import names_of
from dropin_lp.model.model import Model

_WIDTH, _HEIGHT = 64, 40
_SHADES = np.array(list(" .:*#"))


def picture(model: Model) -> list[str]:
    """Return the sign of each entry; or, if they do not fit, the density of each block."""
    if not model.n_rows or not model.n_cols:
        return ["There is no matrix to draw."]
    if model.n_rows <= _HEIGHT and model.n_cols <= _WIDTH:
        signs = np.array(list("- +"))[np.sign(model.A.toarray()).astype(int) + 1]
        names = map(printable, names_of(model)[0])
        return ["The sign of each entry:", *_framed(signs, [f" {name}" for name in names])]
    return _blocks(model)


def _blocks(model: Model) -> list[str]:
    tall, wide = math.ceil(model.n_rows / _HEIGHT), math.ceil(model.n_cols / _WIDTH)
    counts = np.zeros((math.ceil(model.n_rows / tall), math.ceil(model.n_cols / wide)))
    entries = model.A.tocoo()
    np.add.at(counts, (entries.row // tall, entries.col // wide), 1)
    fullest = max(1, int(counts.max()))
    shades = _SHADES[np.ceil(counts / fullest * (_SHADES.size - 1)).astype(int)]
    title = (
        f"A mark is {counted(tall, 'row')} by {counted(wide, 'column')}; "
        f". : * # are quarters of the most nonzeros in one, {fullest}:"
    )
    return [title, *_framed(shades, [""] * len(shades))]


def _framed(cells: Any, labels: list[str]) -> list[str]:
    edge = "+" + "-" * cells.shape[1] + "+"
    lines = [f"|{''.join(line)}|{label}" for line, label in zip(cells, labels, strict=True)]
    return [edge, *lines, edge]
