"""The parameters of a MILP's presolve."""

from __future__ import annotations


class PresolveParameters:
    def __init__(self) -> None:
        self.rounds = 3  # of presolve and probing in turn
        self.probing_effort = 1.0
        self.reformulates = True
