"""How a ``Sensitivity`` is shown. It is an ``Any`` here, since its module imports this one."""

from __future__ import annotations

from typing import Any

import numpy as np

from dropin_lp.core import solution_view
from dropin_lp.core.solution import Vector
from dropin_lp.core.tables import Listing, Page

_MEANING = "If one cost moves within its range, the values stay. If one bound does, the duals stay."
_COLUMN_DATA = {"cost": "cost", "lower": "col_lower", "upper": "col_upper"}
_ROW_DATA = {"lower": "row_lower", "upper": "row_upper"}


def page(ranges: Any, max_lines: int | None) -> Page:
    """Show each cost, and of each row's bounds the one that holds it or is nearer."""
    cols, rows = listing(ranges, of_rows=False), listing(ranges, of_rows=True)
    by_col = {k: v for k, v in cols.fields.items() if not k.startswith(("lower", "upper"))}
    by_row = {k: v for k, v in rows.fields.items() if not k.startswith(("lower", "upper"))}
    by_row |= _nearer_bound(rows.fields)
    tables = (
        cols._replace(fields=by_col).table(max_lines, ("value", by_col["value"])),
        rows._replace(fields=by_row).table(max_lines, ("dual", by_row["dual"])),
    )
    title = f"Sensitivity at the objective {ranges.solution.objective:.12g}"
    return Page(title, [_MEANING], tables)


def listing(ranges: Any, of_rows: bool) -> Listing:
    found = solution_view.listing(ranges.solution, of_rows)
    for field, source in (_ROW_DATA if of_rows else _COLUMN_DATA).items():
        ends = getattr(ranges, source)
        found.fields[field] = ranges._data.get(source, np.full(len(ends), np.nan))
        found.fields[f"{field}_from"], found.fields[f"{field}_to"] = ends.T
    return found


def _nearer_bound(fields: dict[str, Vector]) -> dict[str, Any]:
    lower, upper, activity = fields["lower"], fields["upper"], fields["activity"]
    is_lower = activity - lower < upper - activity
    nearer = {"side": np.select([lower == upper, is_lower], ["=", ">="], "<=")}
    for end in ("", "_from", "_to"):
        nearer[f"bound{end}"] = np.where(is_lower, fields[f"lower{end}"], fields[f"upper{end}"])
    return nearer
