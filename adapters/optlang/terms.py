"""Between an expression of SymPy or SymEngine and its coefficients."""

from __future__ import annotations

from typing import Any

from optlang import interface, symbolics

Terms = dict[Any, float]  # each variable's coefficient
Products = dict[tuple[Any, Any], float]  # that of each product of two; never changed once made


class _NotLinear(Exception):
    pass


def linear_terms(expression: Any) -> tuple[Terms, float]:
    """Return the coefficients and the constant. Raises ``ValueError`` if it is not linear."""
    try:
        return _parsed(expression)
    except _NotLinear:
        pass
    try:  # products may cancel
        return _parsed(expression.expand())
    except _NotLinear as error:
        raise ValueError(
            f"the term {error} is not linear in optlang's variables. dropin takes linear "
            "constraints, and a linear or quadratic objective"
        ) from None


def quadratic_terms(expression: Any) -> tuple[Terms, float, Products]:
    """As ``linear_terms``, for an expression that may hold squares and products too."""
    try:
        return *_parsed(expression), {}
    except _NotLinear:
        expanded = expression.expand()
    products: Products = {}
    rest = []
    for part in expanded.args if expanded.is_Add else [expanded]:
        coefficient, unknowns = _factors(part)
        if len(unknowns) == 2 and all(isinstance(x, interface.Variable) for x in unknowns):
            products[unknowns[0], unknowns[1]] = coefficient
        else:
            rest.append(part)
    return *linear_terms(symbolics.add(rest)), products


def expression_of(terms: Terms, constant: float, products: Products) -> Any:
    parts = [symbolics.mul((symbolics.Real(c), x)) for x, c in terms.items() if c]
    total = symbolics.add(parts + [symbolics.Real(c) * x * y for (x, y), c in products.items()])
    return total + constant if constant else total


def _parsed(expression: Any) -> tuple[Terms, float]:
    terms: Terms = {}
    return terms, _collect(expression, 1.0, terms)


def _collect(part: Any, factor: float, terms: Terms) -> float:
    """Add ``factor * part`` to the terms, and return its constant."""
    if isinstance(part, interface.Variable):
        terms[part] = terms.get(part, 0.0) + factor
        return 0.0
    if part.is_Add:
        return sum(_collect(each, factor, terms) for each in part.args)
    if _is_constant(part):
        return factor * float(part)
    coefficient, unknowns = _factors(part)
    if not part.is_Mul or len(unknowns) > 1:
        raise _NotLinear(part)
    return _collect(unknowns[0], factor * coefficient, terms)


def _factors(part: Any) -> tuple[float, list[Any]]:
    """Return the product of a term's numbers, and its other factors. A square counts twice."""
    coefficient, unknowns = 1.0, []
    for each in part.args if part.is_Mul else [part]:
        if _is_constant(each):
            coefficient *= float(each)
        elif each.is_Pow and each.args[1].is_Number and float(each.args[1]) == 2:
            unknowns += [each.args[0]] * 2
        else:
            unknowns.append(each)
    return coefficient, unknowns


def _is_constant(part: Any) -> bool:
    if part.is_Number or part.is_Symbol:
        return part.is_Number
    return all(map(_is_constant, part.args))
