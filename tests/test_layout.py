"""The direction of the imports, and the names that are a promise."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

import dropin_lp
from dropin_lp import formats

PACKAGE = Path(__file__).parents[1] / "dropin_lp"
# Each folder may import only those after it.
LAYERS = [
    "cli",
    "formats",
    "explain",
    "mip",
    "presolve",
    "interior",
    "simplex",
    "verify",
    "core",
    "linalg",
]


def imported(folder):
    files = [path for path in (PACKAGE / folder).rglob("*") if path.suffix in (".py", ".pxd")]
    assert files
    text = "\n".join(path.read_text(encoding="utf-8") for path in files)
    return set(re.findall(r"(?m)^\s*(?:from|c?import) dropin_lp\.(\w+)", text))


@pytest.mark.parametrize("folder", LAYERS)
def test_imports_point_down(folder):
    assert not imported(folder) & {"adapters", *LAYERS[: LAYERS.index(folder)]}


def test_linalg_imports_nothing_else_of_ours():
    assert imported("linalg") == {"linalg"}


def test_the_public_names():
    """A name may be added here, but never taken away."""
    assert " ".join(sorted(dropin_lp.__all__)) == (
        "AlternativeOptima Basis BasisStatus Conflict ConflictMember DropinCvxpySolver "
        "DropinSolver LeastViolation Model Progress Sensitivity Solution Sos Status install "
        "linprog milp read solve_many uninstall"
    )
    assert " ".join(sorted(formats.__all__)) == (
        "FormatError FormatWarning read read_all read_solutions"
    )


def test_the_import_leaves_the_larger_parts_until_they_are_used():
    code = "import sys, dropin_lp; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    later = {f"dropin_lp.{name}" for name in ("cli", "formats", "interior", "mip")}
    assert "dropin_lp.model" in loaded and not loaded & {*later, "scipy", "pulp", "cvxpy"}
