"""The smallest known case of each fault that the campaign has found."""

import numpy as np
import pytest
from pytest import approx

from compat_suite.evidence import evidence_faults
from compat_suite.generators import generate
from dropin_lp import Model
from dropin_lp.analysis.verify import proves_unbounded
from dropin_lp.common.problem import Problem

each_method = pytest.mark.parametrize(
    "options",
    [{"algorithm": a, "presolve": on} for a in ("dual", "primal", "ipm") for on in (True, False)],
    ids=str,
)


def test_a_ray_must_gain_more_than_it_leaks():
    bounded, unbounded = (Problem(Model([-1, cost], [[1, -1]], None, 0)) for cost in (1, 0.5))
    ray = np.array([1, 1 - 6e-11])
    assert not proves_unbounded(bounded, ray)
    assert proves_unbounded(unbounded, ray)


@each_method
@pytest.mark.parametrize("seed", [147, 15974])
def test_noise_along_a_level_ray_is_neither_unbounded_nor_an_error(seed, options):
    model = generate("big_m", seed, 25)
    solution = model.solve(**options)
    assert (solution.status, evidence_faults(model, solution)) == ("optimal", [])


@each_method
def test_the_objective_owes_nothing_to_the_tolerance(options):
    """A violation of 2e-8 would be worth 12, since the exact optimum has a dual of 9e8."""
    assert generate("big_m", 4945, 8).solve(**options).objective == approx(4812089, abs=0.01)


@each_method
def test_nor_to_the_dual_tolerance_where_scaling_hides_the_error(options):
    assert generate("big_m", 2000044134, 25).solve(**options).objective == approx(53, abs=1e-6)
