"""Find the active parts of a Pyomo model, and refuse those that we cannot solve."""

from __future__ import annotations

from typing import Any, NamedTuple

from pyomo.contrib.solver.common.util import IncompatibleModelError
from pyomo.core import base
from pyomo.core.kernel.block import IBlock
from pyomo.network import Port
from pyomo.repn.util import categorize_valid_components

_READ = (base.Objective, base.Constraint, base.SOSConstraint)
_PASSIVE = {
    base.Block,
    base.Expression,
    base.ExternalFunction,
    base.Param,
    base.RangeSet,
    base.Set,
    base.Suffix,
    base.Var,
    Port,
}
_TRANSFORMATIONS = {
    "Disjunct": "gdp.bigm",
    "Disjunction": "gdp.bigm",
    "LogicalConstraint": "core.logical_to_linear",
    "Arc": "network.expand_arcs",
}


class Components(NamedTuple):
    objective: Any | None
    constraints: list[Any]
    sos: list[Any]


def active_components(block: Any, with_objective: bool = True) -> Components:
    _check_block(block)
    holders, unknown = categorize_valid_components(
        block, active=True, sort=False, valid=_PASSIVE, targets=set(_READ)
    )
    for kind, found in unknown.items():
        name = _TRANSFORMATIONS.get(kind.__name__)
        advice = f"apply a transformation such as {name!r}" if name else "transform it"
        raise refusal(f"{kind.__name__} '{found[0].name}' is not a linear constraint; {advice}")
    objectives, constraints, sos = (_active(holders[kind], kind) for kind in _READ)
    if with_objective and len(objectives) > 1:
        first, second = (objective.name for objective in objectives[:2])
        raise refusal(f"objectives '{first}' and '{second}' are both active; deactivate one")
    return Components(objectives[0] if objectives else None, constraints, sos)


def import_suffixes(block: Any) -> list[Any]:
    """Return the suffixes that take values from a solver, the outermost first."""
    if isinstance(block, IBlock):
        found = block.component_objects(base.Suffix, active=True)
    else:
        order = base.TraversalStrategy.BreadthFirstSearch
        found = block.component_objects(base.Suffix, active=True, descent_order=order)
    return [suffix for suffix in found if suffix.import_enabled()]


def refusal(cause: str) -> Exception:
    error = IncompatibleModelError()  # in Pyomo 6.9.2 it takes no message
    error.args = (f"dropin cannot solve this model: {cause}",)
    return error


def _check_block(block: Any) -> None:
    if isinstance(block, IBlock):
        return
    if not isinstance(block, base.block.BlockData):
        raise TypeError(f"dropin solves a Pyomo model or block, not {type(block).__name__}")
    if not block.parent_component().is_constructed():
        raise refusal("it is abstract; solve what its create_instance() returns")


def _active(blocks: list[Any], kind: type) -> list[Any]:
    """A ``Reference`` shows a constraint in a second block. Two rows would share its dual."""
    found = {
        id(component): component
        for block in blocks
        for component in block.component_data_objects(kind, active=True, descend_into=False)
    }
    return list(found.values())
