"""Seeded LPs of every family, under every setting, against HiGHS and the NumPy evidence checks."""

from functools import cache

import pytest
from pytest import approx

from compat_suite.instances.lp_generators import FAMILIES, generate
from compat_suite.judge import referee
from compat_suite.judge.evidence import evidence_faults
from dropin_lp.simplex import recovery

PRIMAL_RULES = ("steepest", "devex", "dantzig", "approximate")
SETTINGS = [
    {},
    {"dual_pricing": "devex"},
    {"dual_pricing": "dantzig"},
    {"dual_phase1": "subproblem"},
    {"dual_phase1": "gdpo"},
    {"dual_phase1": "gdpo-first"},
    {"scaling": False, "perturbation": False},
    {"bound_flipping": False, "hyper_sparse": False, "partial_pricing": False},
    {"scaling_mode": "rows"},
    {"scaling_mode": "columns", "crash": False},
    *({"algorithm": "primal", "primal_pricing": rule} for rule in PRIMAL_RULES),
    {"algorithm": "primal", "primal_phase1": "penalty", "crash": False},
    {"algorithm": "primal", "reduce_residuals": True},
    {"algorithm": "primal", "primal_phase1": "linprog"},
]
CASES = [(seed, 12) for seed in range(60)] + [(seed, 60) for seed in range(8)]


@cache
def reference(family, seed, size):
    """At its usual tolerances, HiGHS can miss the optimum of a big-M problem in the sixth digit."""
    highs = referee.loaded(referee.as_lp(generate(family, seed, size)), presolve=False)
    if family == "big_m":
        for kind in ("primal", "dual"):
            highs.setOptionValue(f"{kind}_feasibility_tolerance", 1e-10)
    referee.run(highs)
    return referee.answer(highs, 0.0)


@pytest.fixture(autouse=True)
def no_second_attempt(monkeypatch):
    """A setting must succeed by itself."""
    monkeypatch.setattr(recovery, "RESTARTS", ())


@pytest.mark.parametrize("options", SETTINGS, ids=str)
@pytest.mark.parametrize("family", FAMILIES)
def test_agrees_with_highs(family, options):
    for seed, size in CASES:
        model, theirs = generate(family, seed, size), reference(family, seed, size)
        ours = model.solve(presolve=False, **options)
        assert evidence_faults(model, ours) == [], (seed, size)
        assert ours.status == (FAMILIES[family].status or theirs.status), (seed, size)
        if theirs.status == "optimal":
            assert ours.objective == approx(theirs.objective, rel=1e-6, abs=1e-6), (seed, size)
