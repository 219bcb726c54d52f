"""The plug-ins of the search, in the order in which they are called."""

from dropin_lp.mip.cuts.aggregation import Aggregation
from dropin_lp.mip.cuts.cliques import Cliques
from dropin_lp.mip.cuts.cutsets import Cutsets
from dropin_lp.mip.cuts.dual_sums import DualSums
from dropin_lp.mip.cuts.gomory import Gomory
from dropin_lp.mip.cuts.implied_bounds import ImpliedBounds
from dropin_lp.mip.cuts.sequencing import Sequencing
from dropin_lp.mip.cuts.zero_half import ZeroHalf
from dropin_lp.mip.handlers.semicontinuous import SemiContinuous
from dropin_lp.mip.handlers.sos import SpecialOrderedSets
from dropin_lp.mip.heuristics import diving, neighbourhoods
from dropin_lp.mip.heuristics.adaptive import AdaptiveSearch
from dropin_lp.mip.heuristics.clause_search import ClauseSearch
from dropin_lp.mip.heuristics.fix_and_propagate import AllAtBounds, FixAndPropagate
from dropin_lp.mip.heuristics.jump import FeasibilityJump
from dropin_lp.mip.heuristics.rounding import Rounding
from dropin_lp.mip.tree.reduced_cost_fixing import ReducedCostFixing

HANDLERS = (SpecialOrderedSets, SemiContinuous)
PROPAGATORS = (ReducedCostFixing,)  # beside the engine and the handlers
SEPARATORS = (
    ImpliedBounds,
    Cliques,
    Cutsets,
    Sequencing,
    Aggregation,
    DualSums,
    Gomory,
    ZeroHalf,
)
HEURISTICS = (
    Rounding,
    FixAndPropagate,
    diving.VectorLengthDive,
    neighbourhoods.CoreSearch,
    diving.CoefficientDive,
    diving.UpwardDive,
    FeasibilityJump,
    AllAtBounds,
    ClauseSearch,
    neighbourhoods.Rens,
    neighbourhoods.Rins,
    AdaptiveSearch,
)
