"""Write a model in the part of the CPLEX LP format that other solvers read too."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from dropin_lp.core.model_data import ModelData
from dropin_lp.formats.layout import Layout, lay_out, section
from dropin_lp.formats.lp.keywords import is_keyword
from dropin_lp.formats.lp.objectives import CONSTANT_NAME
from dropin_lp.formats.notes import note_lines
from dropin_lp.formats.objectives import ATTRIBUTES, attribute_texts
from dropin_lp.formats.quadratic import upper_triangle
from dropin_lp.formats.spelling import NameRules, plain_number, spell_numbers

LINE_WIDTH = 100

# No operator, blank or bracket, typographic ones included, and no start like that of a number.
_NAME = re.compile(r"(?![\d/,;]|\.\d)[^-+<>=:\\*^\[\]\s\u2212\u2013\u2264\u2265]+(?<![,;])")
_VALUE_WORDS = ("inf", "infinity", "nan", "free")
_FIRST_WORDS = ("subject", "such", "lazy", "user")  # of the headers that have two


def _is_col_name(name: str) -> bool:
    if not _NAME.fullmatch(name):
        return False
    return not (name.lower() in (*_VALUE_WORDS, *_FIRST_WORDS) or is_keyword(name))


def _is_col_name_beside_constants(name: str) -> bool:
    return _is_col_name(name) and not CONSTANT_NAME.fullmatch(name)


def _is_row_name(name: str) -> bool:
    """The colon after it sets a label apart from a keyword or an integer."""
    return bool(_NAME.fullmatch(name)) or (name.isascii() and name.isdigit())


def lp_text(model: ModelData) -> tuple[str, Layout]:
    lower, upper = model.row_lower, model.row_upper
    ranged = np.isfinite(lower) & np.isfinite(upper) & (lower != upper)  # HiGHS reads no such row
    col_rules = NameRules(_is_col_name_beside_constants if model.objectives else _is_col_name, 255)
    layout = lay_out(model, NameRules(_is_row_name, 255), col_rules, ranged)
    constant = [f" Constant{k} = 1" for k, each in enumerate(model.objectives) if each.offset]
    names, binary, is_several = layout.col_names, _switches(model), bool(model.objectives)
    lines = [
        *([f"\\Problem name: {layout.name}"] if layout.name else []),
        ("Maximize" if model.maximize else "Minimize") + " multi-objectives" * is_several,
        *(_objectives(layout) if is_several else [_objective(layout, model)]),
        "Subject To",
        *_constraints(layout),
        *section("Bounds", [*_bounds(model, names), *constant]),
        *section("Generals", _listed(names, (model.integrality & 1) * ~binary)),
        *section("Binaries", _listed(names, binary)),
        *section("Semi-continuous", _listed(names, model.integrality & 2)),
        *section("SOS", _sets(model, names)),
        *note_lines(layout.notes, "\\"),
        "End\n",
    ]
    return "\n".join(lines), layout


def _switches(model: ModelData) -> NDArray[np.bool_]:
    """Mark the columns of indicators, which some readers take only if they are declared binary."""
    marks = np.zeros(model.n_cols, bool)
    marks[[col for _, col, _ in model.indicators]] = True
    return marks & (model.col_lower >= 0) & (model.col_upper <= 1)


def _objective(layout: Layout, model: ModelData) -> str:
    """Every column is here, even at no cost, since readers number them as they come."""
    (objective,) = layout.objectives
    terms = _terms(objective.c, layout.col_names) + _bracket(model, layout.col_names)
    if offset := objective.offset:
        terms.append(f"{'-' if offset < 0 else '+'} {plain_number(abs(offset))}")
    return _wrapped(f" {objective.name}:", terms)


def _bracket(model: ModelData, names: list[str]) -> list[str]:
    """A product stands for two entries of Q, and a square for one."""
    rows, cols, values = upper_triangle(model)
    pairs = zip(rows.tolist(), cols.tolist(), strict=True)
    factors = [f"{names[i]} ^2" if i == j else f"{names[i]} * {names[j]}" for i, j in pairs]
    if not (terms := _terms(np.where(rows == cols, values, 2.0 * values), factors)):
        return []
    terms[0] = "+ [ " + terms[0].removeprefix("+ ")
    terms[-1] += " ] / 2"
    return terms


def _objectives(layout: Layout) -> Iterator[str]:
    """Likewise, every column is in the first."""
    for place, each in enumerate(layout.objectives):
        attributes = map("=".join, zip(ATTRIBUTES, attribute_texts(each), strict=True))
        yield f" {each.name}: {' '.join(attributes)}"
        costs = np.asarray(each.c)
        cols = np.flatnonzero(costs) if place else np.arange(costs.size)
        terms = _terms(costs[cols], [layout.col_names[col] for col in cols.tolist()])
        if each.offset:
            terms += _terms([each.offset], [f"Constant{place}"])
        yield _wrapped("  ", terms)


def _terms(costs: ArrayLike, names: list[str]) -> list[str]:
    spelt = spell_numbers(costs, _coefficient)
    return [cost + name for cost, name in zip(spelt, names, strict=True)]


def _constraints(layout: Layout) -> Iterator[str]:
    matrix, names = layout.matrix.tocsr(), layout.col_names
    values = spell_numbers(matrix.data, _coefficient)
    terms = [value + names[col] for value, col in zip(values, matrix.indices.tolist(), strict=True)]
    nothing = [f"+ 0 {name}" for name in names[:1]]
    bounds = zip(layout.row_lower.tolist(), layout.row_upper.tolist(), strict=True)
    extents = pairwise(matrix.indptr.tolist())
    labels = [f" {name}:" for name in layout.row_names]
    for row, col, value in layout.indicators:
        labels[row] += f" {names[col]} = {value} ->"
    for label, (start, end), (lower, upper) in zip(labels, extents, bounds, strict=True):
        if upper == math.inf:
            rhs = f">= {plain_number(lower)}"
        else:
            rhs = f"{'=' if lower == upper else '<='} {plain_number(upper)}"
        yield _wrapped(label, [*(terms[start:end] or nothing), rhs])


def _coefficient(value: float) -> str:
    sign = "- " if value < 0 else "+ "
    return sign if abs(value) == 1 else f"{sign}{plain_number(abs(value))} "


def _wrapped(label: str, pieces: list[str]) -> str:
    lines, line = [], label
    for place, piece in enumerate(pieces):
        if place and len(line) + len(piece) >= LINE_WIDTH:
            lines.append(line)
            line = "  "
        line += " " + (piece if place else piece.removeprefix("+ "))
    return "\n".join([*lines, line])


def _bounds(model: ModelData, names: list[str]) -> Iterator[str]:
    for name, lower, upper in zip(
        names, model.col_lower.tolist(), model.col_upper.tolist(), strict=True
    ):
        if lower == upper:
            yield f" {name} = {plain_number(lower)}"
        elif upper < math.inf:
            left = "-inf" if lower == -math.inf else plain_number(lower)
            yield f" {left} <= {name} <= {plain_number(upper)}"
        elif lower == -math.inf:
            yield f" {name} free"
        elif lower != 0:
            yield f" {name} >= {plain_number(lower)}"


def _listed(names: list[str], chosen: Iterable[int]) -> Iterator[str]:
    return (f" {name}" for name, is_chosen in zip(names, chosen, strict=True) if is_chosen)


def _sets(model: ModelData, names: list[str]) -> Iterator[str]:
    for number, (kind, cols, weights) in enumerate(model.sos, 1):
        members = zip(np.asarray(cols).tolist(), np.asarray(weights).tolist(), strict=True)
        pieces = [f"{names[col]}:{plain_number(weight)}" for col, weight in members]
        yield _wrapped(f" sos{number}: S{kind}::", pieces)
