"""The parameters of cutting planes."""

from __future__ import annotations


class CutParameters:
    def __init__(self) -> None:
        self.root_rounds = 200  # at most; 0 switches all cuts off
