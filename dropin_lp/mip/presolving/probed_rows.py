"""What one row says within the bounds that a probe has left."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import DECIMAL_ERROR, NEGLIGIBLE, ROUNDING, SURE_SHARE
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Ints, fabs, one_if
    from dropin_lp.mip.propagation.domain import GIVEN, Domain
    from dropin_lp.presolve.records import DOWN, UP, sign
    from dropin_lp.presolve.workspace import Workspace
    from dropin_lp.verify.primal import is_exact


def tighten_row(
    work: Workspace, row: int, binary: int, value: int, domain: Domain, new_col: Ints, share: float
) -> int:
    """If the row has room to spare at this value of the binary, take that room away."""
    direction = UP if work.row_lower[row] == -INFINITY else DOWN
    rhs = work.row_bound(row, direction)
    if fabs(work.row_bound(row, -direction)) < INFINITY:
        return 0
    rest, size, own = 0.0, fabs(rhs), 0.0  # the most that the others can add up to
    for k in range(work.rows.start[row], work.rows.start[row] + work.rows.length[row]):
        col, entry = work.rows.index[k], work.rows.value[k]
        if col == binary:
            own = entry
        else:
            term = entry * (domain.upper if direction * entry > 0.0 else domain.lower)[new_col[col]]
            rest, size = rest + term, size + fabs(term)
    domain.work += 3.0 * work.rows.length[row]
    spare = direction * (rhs - value * own - rest)
    # Formed so, the new entry keeps the last digits of ``rest`` beside a big M.
    new = rhs - rest if value else own - rhs + rest
    least = SURE_SHARE * (size + value * fabs(own))
    if not (spare > max(share * fabs(own), least) and fabs(new) > least):
        return 0
    if not value:
        new -= direction * _rounding_between(own, rhs)
    work.put_entry(row, binary, new)
    work.set_row_bound(row, direction, rhs if value else rest)
    work.row_tolerance[row] += ROUNDING * size
    return 1


def _rounding_between(entry: float, rhs: float) -> float:
    """Return the room that their difference needs, once the search no longer sees its terms."""
    room = 0.5 * DECIMAL_ERROR * (fabs(entry) + fabs(rhs))
    return room if room > NEGLIGIBLE and not (is_exact(entry) and is_exact(rhs)) else 0.0


def fix_if_forced(domain: Domain, rows: SparseMatrix, slot: int, length: int) -> int:
    """Fix a column exactly, if a row of this length leaves the slot no room to rise.

    Propagation allows each row a margin, so it only nearly fixes a continuous column.
    """
    col, index, entry = slot >> 1, domain.problem.columns.index, domain.problem.columns.value
    for place in range(domain.problem.columns.start[col], domain.problem.columns.start[col + 1]):
        row, direction = index[place], sign(entry[place]) * (1 - 2 * (slot & 1))
        room = domain.problem.row_upper[row] if direction > 0 else -domain.problem.row_lower[row]
        if rows.start[row + 1] - rows.start[row] != length or room == INFINITY:
            continue
        size, domain.work = fabs(room), domain.work + 3.0 * length
        for k in range(rows.start[row], rows.start[row + 1]):
            own = 2 * rows.index[k] + one_if(direction * rows.value[k] < 0.0)
            term = fabs(rows.value[k]) * domain.low[own]
            room, size = room - term, size + fabs(term)
        if room <= 0.0 and ROUNDING * size <= NEGLIGIBLE * min(fabs(entry[place]), 1.0):
            return domain.push(slot ^ 1, 0.0 - domain.low[slot], GIVEN, 0)
    return 0
