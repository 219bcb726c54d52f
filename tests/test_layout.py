"""The direction of the imports, and the names that are a promise."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

import dropin_lp
from dropin_lp import formats
from tests.import_graph import find_cycle, import_graph, upward_imports

ROOT = Path(__file__).parents[1]
FOLDERS = """formats explain solve mip presolve exact network interior active_set simplex verify
    core linalg"""

MIP_FOLDERS = (
    "parallel search heuristics learning cuts symmetry tree branching points presolving handlers "
    "relaxation propagation parameters common"
)


def folder(name):
    return rf"dropin_lp\.{name}(\..+)?"


# A module may import those of its own layer and of the layers after it.
LAYERS = [
    r"dropin_lp\.__main__",
    folder("cli"),
    r"dropin_lp",
    folder("adapters"),
    r"dropin_lp\.formats(\.reading)?",  # makes a Model of what the parsers below have found
    folder("model"),
    *map(folder, FOLDERS.split()),
    r"dropin_lp\.(_built|_on_import|checker)",
]


@pytest.fixture(scope="module")
def graph():
    return import_graph({"dropin_lp": ROOT / "dropin_lp", "dropin_lp.adapters": ROOT / "adapters"})


def imported(graph, name):
    """The folders and modules at the top of the package that a folder imports."""
    own = [module for module in graph if module.split(".")[1:2] == [name]]
    assert own
    return {other.removeprefix("dropin_lp.").split(".")[0] for m in own for other in graph[m]}


def test_imports_point_down(graph):
    assert upward_imports(graph, LAYERS) == []


def test_imports_point_down_within_the_milp_solver(graph):
    inner = [folder(rf"mip\.{name}") for name in MIP_FOLDERS.split()]
    on_top = rf"dropin_lp\.mip\.(?!({'|'.join(MIP_FOLDERS.split())})\b)\w+"
    place = LAYERS.index(folder("mip"))
    layers = [*LAYERS[:place], on_top, *inner, r"dropin_lp\.mip", *LAYERS[place + 1 :]]
    assert upward_imports(graph, layers) == []


def test_no_modules_import_each_other_in_a_circle(graph):
    assert find_cycle(graph) is None


def test_linalg_imports_nothing_else_of_ours(graph):
    assert imported(graph, "linalg") == {"linalg"}


def test_the_checker_shares_no_code_with_the_solver(graph):
    assert not graph["dropin_lp.checker"]


def test_the_command_needs_no_host(graph):
    assert "adapters" not in imported(graph, "cli") and "model" in imported(graph, "adapters")


def graph_of(tmp_path, files):
    for name, text in {"model/model.py": "", "model/__init__.py": "", **files}.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    return import_graph({"dropin_lp": tmp_path})


@pytest.mark.parametrize(
    ("suffix", "text"),
    [
        ("py", "import os, dropin_lp.model.model as m"),
        ("py", "from dropin_lp.model import (\n    model,\n)"),
        ("py", "from ..model.model import Model"),
        ("py", "def f():\n    from dropin_lp.model.model import Model"),
        ("py", "if TYPE_CHECKING:\n    from dropin_lp.model.model import Model"),
        ("py", "from cython.cimports.dropin_lp.model.model import Model"),
        ("pyi", "from dropin_lp.model.model import Model"),
        ("pxd", "cimport cython\nfrom dropin_lp.model.model cimport *\ncdef int n"),
        ("pxd", "from dropin_lp.model cimport (\n    model,\n)"),
        ("pxd", "cimport dropin_lp.model.model"),
    ],
)
def test_the_check_sees_every_way_to_import(tmp_path, suffix, text):
    found = upward_imports(graph_of(tmp_path, {f"core/low.{suffix}": text}), LAYERS)
    assert found == ["dropin_lp.core.low -> dropin_lp.model.model"]


def test_the_check_sees_a_circle_within_a_folder(tmp_path):
    files = {"core/a.py": "from . import b", "core/b.pxd": "from dropin_lp.core.a cimport A"}
    assert set(find_cycle(graph_of(tmp_path, files))) == {"dropin_lp.core.a", "dropin_lp.core.b"}


def test_the_check_leaves_no_module_out(tmp_path):
    with pytest.raises(LookupError, match="loose is in no layer"):
        upward_imports(graph_of(tmp_path, {"loose.py": ""}), LAYERS)


def test_the_public_names():
    """A name may be added here, but never taken away."""
    assert " ".join(sorted(dropin_lp.__all__)) == (
        "AccuracyWarning "
        "AlternativeOptima Basis BasisStatus BestSolutions Conflict ConflictMember "
        "DropinCvxpySolver DropinSolver ExactSolution History Indicator LeastViolation Model "
        "Objective Progress Sensitivity Solution Sos Status install linprog milp read solve_many "
        "uninstall"
    )
    assert " ".join(sorted(formats.__all__)) == (
        "FormatError FormatWarning read read_all read_solutions"
    )


def test_the_import_leaves_the_larger_parts_until_they_are_used():
    code = "import sys, dropin_lp; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    later = {f"dropin_lp.{name}" for name in ("cli", "exact", "formats", "interior", "mip")}
    later |= {"dropin_lp.active_set", "dropin_lp.core.quadratic"}
    later |= {"fractions", "scipy", "pulp", "cvxpy"}
    assert "dropin_lp.model" in loaded and not loaded & later


def test_no_module_declares_a_constant_with_the_name_of_a_tolerance():
    """Cython would assign it to the tolerance, for every module."""

    def constants(path):
        return set(re.findall(r"(?m)^([A-Z_]+) = ", path.read_text(encoding="utf-8")))

    tolerances = ROOT / "dropin_lp/core/tolerances.py"
    for pxd in (ROOT / "dropin_lp").rglob("*.pxd"):
        source = pxd.with_suffix(".py")
        if "tolerances cimport" in pxd.read_text(encoding="utf-8") and source.exists():
            assert not constants(source) & constants(tolerances), source
