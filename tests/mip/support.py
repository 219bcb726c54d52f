"""What the tests of the search share."""

from math import inf

from scipy.sparse import csc_array

from dropin_lp import Model
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import Options
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.mip.parameters.parameters import changed, current
from dropin_lp.mip.propagation.knowledge import Knowledge
from dropin_lp.mip.search.search import Search
from dropin_lp.mip.tree.role import Role
from dropin_lp.presolve.presolver import Presolver


def as_model(problem):
    start, index, value = problem.columns.arrays()
    data = problem.vectors()
    data["integrality"] = data["integrality"] != 0
    return Model(A=csc_array((value, index, start), (problem.n_rows, problem.n_cols)), **data)


def after_rule(kind, model, time_limit=inf):
    """Return the model as one rule of presolve leaves it."""
    presolver = Presolver(Problem(model), Settings(Options()), Monitor(time_limit))
    presolver.open()
    kind(presolver, Knowledge(presolver.publish()), current()).run()
    return as_model(presolver.snapshot())


def new_search(incumbent, monitor, changes=(), **role):
    """Without presolve; and without cuts, unless the changes of parameters ask for some."""
    with changed({"cuts.root_rounds": 0, **dict(changes)}):
        parameters = (
            current().for_role("side conditions") if incumbent.has_side_conditions() else current()
        )
    role = Role(parameters, solve_sub_mip=lambda *_: True, **role)
    return Search(incumbent, Knowledge(incumbent.problem), monitor, role)


def eager_threads():
    """Within this, even a tiny search starts its threads, and they report after every node."""
    intervals = {"least_interval": 2e4, "interval_share": 0.0, "column_interval": 0.0, "lag": 2.0}
    changes = {f"threads.{name}": value for name, value in intervals.items()}
    return changed({"start.threads": 0.0, "threads.least_nodes": 1, **changes})
