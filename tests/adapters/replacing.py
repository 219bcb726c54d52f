"""What the tests of ``install(replace=True)`` share. A referee runs before the install."""

import pytest

import dropin_lp
from dropin_lp import Model


@pytest.fixture(name="solves")
def engine_solves(monkeypatch):
    """The arguments of each solve that reaches our engine. The hosts are restored afterwards."""
    seen, solve = [], Model.solve

    def noting(model, **arguments):
        seen.append({**arguments, "model": model})
        return solve(model, **arguments)

    monkeypatch.setattr(Model, "solve", noting)
    yield seen
    dropin_lp.uninstall()


def theirs_and_ours(solves, solve, n_taken=1):
    """Return the results of ``solve`` without us and with us, having checked who solved."""
    theirs = solve()
    assert not solves
    dropin_lp.install(replace=True)
    ours = solve()
    assert len(solves) == n_taken
    return theirs, ours
