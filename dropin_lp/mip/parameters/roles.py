"""How the parameters of a search differ by its role. Roles can be combined."""

from __future__ import annotations

from dropin_lp.mip.parameters.start import switched_off

_COSTLY_HEURISTICS = switched_off(
    "feasibility jump",
    "core search",
    "RENS",
    "RINS",
    "adaptive search",
    "clause learning",
)

ROLES: dict[str, dict[str, float]] = {
    "sub-MIP": {
        **_COSTLY_HEURISTICS,
        **switched_off("tree cuts", "symmetry", "deep root", "threads"),
        "cuts.root_rounds": 3,
        "presolve.rounds": 1,
        "presolve.probing_effort": 0.2,
        **switched_off("presolve rules", "enumeration"),
        "search.strong_allowance": 400.0,
        "search.inherits_basis": False,  # with most columns gone, a crash is as good
    },
    # Simplex and simple heuristics alone, for a certificate or after numerical trouble:
    "fallback": {**_COSTLY_HEURISTICS, **switched_off("threads"), "cuts.root_rounds": 0},
    "restarted": {"presolve.probing_effort": 0.4},
    "after a long restart": switched_off("long restart"),
    # With a constraint handler, lazy rows or the k best, the rows do not say all:
    "side conditions": switched_off("symmetry", "independent parts", "clause learning"),
    # One search by clauses with the shares of all threads learns more than several.
    "helper in the tree": switched_off("clause learning"),
    "points first": {"search.best_bound_period": 10, "search.backtracks": 20},
    "bound first": {
        **switched_off("adaptive search", "feasibility jump"),
        "search.best_bound_period": 1,
        "search.reliability": 8,
    },
    "depth first": {"search.plunge_share": 1.0, "search.backtracks": 100, "search.reliability": 1},
}

STRATEGIES = ("points first", "bound first", "depth first")  # of the helpers in the tree, in turn
