"""Tell COBRApy that ``"dropin"`` takes QPs, or MOMA would look for another solver."""

from __future__ import annotations

from contextlib import ExitStack

from cobra.util import solver

from dropin_lp.adapters.patches import add_item


def register(undo: ExitStack, default: bool) -> None:
    add_item(undo, solver.qp_solvers, "dropin")
