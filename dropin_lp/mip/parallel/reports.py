"""What the members of a team tell each other. A report is never changed once it is posted."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.solution import Vector
from dropin_lp.mip.points.lazy_separator import RowBlock

LEADER = 0  # the member on the caller's thread


class PackedCut(NamedTuple):
    name: tuple[int, int]  # the member that found it, and its identity there
    cols: NDArray[np.int32]
    entries: Vector
    rhs: float
    norm: float


class PackedBasis(NamedTuple):
    statuses: NDArray[np.int8]
    common_cuts: list[int]  # the identities of the tight cuts that all members started with
    later_cuts: list[PackedCut]


class PackedNode(NamedTuple):
    """An open node that refers to nothing of its owner's. See ``Node`` for the first fields."""

    bound: float
    estimate: float
    parent_objective: float
    distance: float
    weight: float
    branched: int
    path: Vector  # four for each change: the column, its two bounds, and 1 for a decision
    basis: PackedBasis | None


class Parcel(NamedTuple):
    receiver: int
    nodes: Sequence[PackedNode]


class Findings(NamedTuple):
    """What a member has counted and proven since its last report."""

    n_nodes: int
    n_pivots: int
    n_node_pivots: int
    n_strong_pivots: int
    closed_share: float
    closed_bound: float
    is_doubtful: bool
    is_exhausted: bool
    bounds: Sequence[tuple[int, float, float]]  # global ones, each with its column
    clauses: NDArray[np.int32]  # as in the log of ``Knowledge``
    pseudocosts: Sequence[tuple[int, float, float]]  # entries, with their gain in total and count
    inferences: Sequence[tuple[int, float, float]]


class Holding(NamedTuple):
    """The nodes that a member has, after its parcels have left."""

    horizon: float  # it has received every parcel that was posted before this
    n_nodes: int
    bounds: Sequence[float]  # the least few, ascending
    has_retired: bool = False


class Report(NamedTuple):
    time: float  # on the sender's work clock
    sender: int
    points: Sequence[Vector] = ()  # that the user's model has taken
    finder: str = ""  # of the best of those
    proposals: Sequence[tuple[Vector, str]] = ()  # with their finders; for the lazy separator
    lazy_rows: RowBlock | None = None
    findings: Findings | None = None
    holding: Holding | None = None
    parcels: Sequence[Parcel] = ()
    recalls: bool = False  # the leader wants all nodes back
