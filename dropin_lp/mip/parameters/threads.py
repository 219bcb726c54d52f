"""The parameters of a search on several threads."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(slots=True)
class ThreadParameters:
    least_nodes: int = 10  # that the node limit must leave for each thread
    interval_share: float = 0.002  # of the work so far, between two exchanges of reports
    least_interval: float = 3e6  # work; it pays for an exchange, with this for each column:
    column_interval: float = 100.0
    lag: float = 12.0  # intervals by which a thread with nodes reads behind, and so may run ahead
    shared_nodes: int = 32  # of the best, which two threads divide evenly
