"""What the tests of the search share."""

from contextlib import contextmanager
from unittest.mock import patch

from scipy.sparse import csc_array

from dropin_lp import Model
from dropin_lp.mip.parallel import crew, member


def as_model(problem):
    start, index, value = problem.columns.arrays()
    data = problem.vectors()
    data["integrality"] = data["integrality"] != 0
    return Model(A=csc_array((value, index, start), (problem.n_rows, problem.n_cols)), **data)


@contextmanager
def eager_crew():
    """Within this, even a tiny search starts its threads, and they meet after every node."""
    with (
        patch.object(crew, "START_WORK", 0.0),
        patch.object(crew, "LEAST_NODES", 1),
        patch.multiple(member, LEAST_INTERVAL=2e4, INTERVAL_SHARE=0.0, COLUMN_WORK=0.0, LAG=2.0),
    ):
        yield
