"""The struct of node.pxd, as mypy should see it. Nothing here exists at run time."""

class Node:
    bound: float  # no point of the node is better
    estimate: float  # of its best point, by the pseudocosts
    parent_objective: float
    distance: float  # how far the branch moves the column `branched`; negative if down
    weight: float  # its share of the tree: a half for each branching
    number: int  # in order of creation
    path: int  # in the Paths
    basis: int  # in the BasisStore, or -1
    branched: int  # -1 unless the branch was on a fractional value
    has_ray: bool  # the objective falls without limit from any feasible point of the node
    ray_path: int  # the ancestor whose relaxation showed that
