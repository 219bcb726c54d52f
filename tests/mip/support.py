"""What the tests of the debug mode share."""

from scipy.sparse import csc_array

from dropin_lp import Model


def as_model(problem):
    start, index, value = problem.columns.arrays()
    data = problem.vectors()
    data["integrality"] = data["integrality"] != 0
    return Model(A=csc_array((value, index, start), (problem.n_rows, problem.n_cols)), **data)
