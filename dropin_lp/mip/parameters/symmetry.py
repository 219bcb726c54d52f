"""The parameters of symmetry. ``start.symmetry`` says when it is sought."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(slots=True)
class SymmetryParameters:
    share: float = 0.1  # of the work so far, for the detection
    most_work: float = 1e8  # of the detection, which each symmetry that it finds extends
    reward: float = 2.0  # by so many times its own work
    failures: int = 20  # attempts to map one column to another, that end it
    conjugate_moves: int = 300_000  # columns moved, in all the conjugates that are formed
    leader_work: float = 8e7  # for the choice of leaders; 0 switches them off
    least_leaders: int = 2  # that justify a restart; one is only an orbital branching
