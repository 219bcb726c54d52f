"""The textbook two-phase tableau method on fractions, with Bland's rule, and nothing of ours."""

from fractions import Fraction
from math import inf


def number(value):
    return Fraction(repr(float(value)))


def solve(model):
    """Return the status, and the optimum or None."""
    sense = -1 if model.maximize else 1
    rows = [[number(a) for a in row] for row in model.A.toarray()]
    rows.append([sense * number(c) for c in model.c])
    # Each x is its finite bound plus or minus a nonnegative variable, or a difference of two.
    origin, parts, limits = [], [], []
    for j, (lower, upper) in enumerate(zip(model.col_lower, model.col_upper, strict=True)):
        origin.append(number(lower if lower > -inf else upper if upper < inf else 0))
        parts += [(j, 1)] if lower > -inf else [(j, -1)] if upper < inf else [(j, 1), (j, -1)]
        if -inf < lower and upper < inf:
            limits.append((len(parts) - 1, number(upper) - number(lower)))
    *shifts, constant = (sum(a * x for a, x in zip(row, origin, strict=True)) for row in rows)
    *rows, costs = ([sign * row[j] for j, sign in parts] for row in rows)
    system = [([Fraction(k == j) for k in range(len(parts))], 1, most) for j, most in limits]
    for row, shift, lower, upper in zip(
        rows, shifts, model.row_lower, model.row_upper, strict=True
    ):
        sides = [(0, lower)] if lower == upper else [(-1, lower), (1, upper)]
        system += [(row, slack, number(side) - shift) for slack, side in sides if abs(side) < inf]
    status, least = minimise(costs, system)
    return status, None if least is None else sense * (least + constant) + number(model.offset)


def minimise(costs, system):
    """Each of ``system`` is a row, the entry of its slack, and its right side."""
    slacks = [i for i, (_, slack, _) in enumerate(system) if slack]
    tableau = [
        [-a if side < 0 else a for a in (*row, *(Fraction(slack * (i == k)) for k in slacks), side)]
        for i, (row, slack, side) in enumerate(system)
    ]
    width = len(costs) + len(slacks)
    basis = [-1 - i for i in range(len(tableau))]  # artificials, which never come back
    violation = [-sum((row[j] for row in tableau), Fraction()) for j in range(width + 1)]
    tableau += [[*costs, *[Fraction()] * (len(slacks) + 1)], violation]
    run(tableau, basis)
    if tableau.pop()[-1] != 0:
        return "infeasible", None
    for i in range(len(basis)):
        if basis[i] < 0 and any(tableau[i]):
            pivot(tableau, basis, i, next(j for j, a in enumerate(tableau[i]) if a))
    return ("optimal", -tableau[-1][-1]) if run(tableau, basis) else ("unbounded", None)


def run(tableau, basis):
    while (j := next((j for j, d in enumerate(tableau[-1][:-1]) if d < 0), None)) is not None:
        rows = [i for i in range(len(basis)) if tableau[i][j] > 0]
        if not rows:
            return False
        pivot(
            tableau, basis, min(rows, key=lambda i: (tableau[i][-1] / tableau[i][j], basis[i])), j
        )
    return True


def pivot(tableau, basis, i, j):
    basis[i], row = j, [a / tableau[i][j] for a in tableau[i]]
    for k, other in enumerate(tableau):
        if factor := other[j]:
            tableau[k] = [a - factor * b if b else a for a, b in zip(other, row, strict=True)]
    tableau[i] = row
