"""An LP and MILP solver that drops in behind SciPy, PuLP and CVXPY."""

from dropin_lp import _built  # noqa: F401  (first: it explains a missing build)
from dropin_lp.inputs import Sos
from dropin_lp.model import Model
from dropin_lp.solution import Basis, BasisStatus, Progress, Solution, Status

__version__ = "0.1.0"

__all__ = ["Basis", "BasisStatus", "Model", "Progress", "Solution", "Sos", "Status"]
