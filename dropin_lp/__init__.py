"""An LP, MILP and convex QP solver that drops in behind SciPy, PuLP, CVXPY and Pyomo."""

from typing import TYPE_CHECKING as _TYPE_CHECKING

from dropin_lp import _built  # noqa: F401  (first: it explains a missing build)
from dropin_lp.adapters import hosts as _hosts
from dropin_lp.adapters.hosts import install, uninstall
from dropin_lp.core.best_solutions import BestSolutions
from dropin_lp.core.history import History
from dropin_lp.core.indicators import Indicator
from dropin_lp.core.inputs import Sos
from dropin_lp.core.objectives import Objective
from dropin_lp.core.solution import AccuracyWarning, Basis, BasisStatus, Progress, Solution, Status
from dropin_lp.explain.conflict import Conflict, ConflictMember
from dropin_lp.explain.sensitivity import AlternativeOptima, Sensitivity
from dropin_lp.explain.violation import LeastViolation
from dropin_lp.model.batch import solve_many
from dropin_lp.model.model import Model

__version__ = "0.1.0"

__all__ = [
    "AccuracyWarning",
    "AlternativeOptima",
    "Basis",
    "BasisStatus",
    "BestSolutions",
    "Conflict",
    "ConflictMember",
    "DropinCvxpySolver",
    "DropinSolver",
    "ExactSolution",
    "History",
    "Indicator",
    "LeastViolation",
    "Model",
    "Objective",
    "Progress",
    "Sensitivity",
    "Solution",
    "Sos",
    "Status",
    "install",
    "linprog",
    "milp",
    "read",
    "solve_many",
    "uninstall",
]

# These load on first use, because each imports its host, which takes up to a second.
_HOST_OF = {
    "linprog": "scipy",
    "milp": "scipy",
    "DropinSolver": "pulp",
    "DropinCvxpySolver": "cvxpy",
}

if _TYPE_CHECKING:
    from dropin_lp.adapters.cvxpy.solver import DropinCvxpySolver
    from dropin_lp.adapters.pulp.solver import DropinSolver
    from dropin_lp.adapters.scipy.solver import linprog, milp
    from dropin_lp.core.exact_solution import ExactSolution
    from dropin_lp.formats import read
else:
    _PUBLIC = __all__
    del __all__  # it leaves out what would make ``from dropin_lp import *`` fail

    def __getattr__(name: str) -> object:
        if name == "__all__":
            return [n for n in _PUBLIC if n not in _HOST_OF or _hosts.is_usable(_HOST_OF[n])]
        if name in _HOST_OF:
            module = _hosts.load_adapter(_HOST_OF[name], "solver")
        elif name == "read":
            from dropin_lp import formats as module
        elif name == "ExactSolution":  # its fractions would add a tenth to the import
            from dropin_lp.core import exact_solution as module
        else:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        value = globals()[name] = getattr(module, name)
        return value

    def __dir__() -> list[str]:
        present = (n for n in _PUBLIC if n not in _HOST_OF or _hosts.is_installed(_HOST_OF[n]))
        return sorted({*globals(), *present})
