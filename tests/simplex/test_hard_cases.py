"""The smallest case of each fault that the campaign has found."""

import pytest

INF = float("inf")
each_method = pytest.mark.parametrize(
    "options",
    [{"algorithm": a, "presolve": on} for a in ("dual", "primal", "ipm") for on in (True, False)],
    ids=str,
)
