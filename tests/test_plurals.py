"""No message says "1 rows"."""

import ast
import re
from itertools import pairwise
from pathlib import Path

import pytest

from dropin_lp import Basis, Model

ROOT = Path(__file__).parents[1]
PLURAL = re.compile(
    r" (?:(?!has |have |is |needs )[\w-]+ )?(arcs|binaries|bounds|calls|columns|constraints"
    r"|elements|entries|integers|iterations|lines|models|names|nodes|nonzeros|pivots|points|pushes"
    r"|rounds|rows|sets|solutions|solves|threads|values|variables)\b"
)
COUNT = re.compile(r"\blen\(|count|\bn_|\bn\b|size|nodes|iterations|pivots|sum\(")
NEVER_ONE = {
    "dropin_lp/cli/convert.py: {len(data_sets)} models",
    "dropin_lp/formats/parsing.py: {len(drafts)} data sets",
    "dropin_lp/linalg/arena.py: {count} entries",
    "dropin_lp/mip/symmetry/symmetry.py: {count} binaries",
}


def fixed_plurals(source):
    """Each count in an f-string that a plural follows. ``core.wording.counted`` avoids that."""
    for node in ast.walk(ast.parse(source)):
        parts = node.values if isinstance(node, ast.JoinedStr) else []
        for value, text in pairwise(parts):
            if isinstance(value, ast.FormattedValue) and isinstance(text, ast.Constant):
                count, noun = ast.unparse(value.value), PLURAL.match(text.value)
                if noun and COUNT.search(count):
                    yield f"{{{count}}}{noun[0]}"


def test_no_count_is_followed_by_a_fixed_plural():
    assert list(fixed_plurals('f"{model.n_rows:9} dense rows"')) == ["{model.n_rows} dense rows"]
    found = {
        f"{path.relative_to(ROOT).as_posix()}: {phrase}"
        for folder in ("dropin_lp", "adapters")
        for path in (ROOT / folder).rglob("*.py")
        for phrase in fixed_plurals(path.read_text(encoding="utf-8"))
    }
    assert found <= NEVER_ONE


@pytest.mark.parametrize("options", [{}, {"algorithm": "ipm"}, {"exact": True}])
@pytest.mark.parametrize("integrality", [0, 1])
def test_the_log_of_the_smallest_model(integrality, options):
    model, lines = Model([1], [[2]], row_lower=3, integrality=integrality), []
    solution = model.solve(presolve=False, log=lines.append, **options)
    assert lines[0] == "dropin_lp: 1 row, 1 column, 1 nonzero"
    assert not re.search(r"(?<![\d.])1 ([a-z-]+ )?[a-z]{2,}s\b", "\n".join([*lines, str(solution)]))


def test_errors():
    model = Model([1], [[2]])
    with pytest.raises(ValueError, match="must have 1 column,"):
        model.add_rows([[1, 2]])
    with pytest.raises(ValueError, match="must have 1 row,"):
        model.add_cols([1], [[1], [2]])
    with pytest.raises(ValueError, match="must hold 1 name,"):
        Model([1], col_names=["a", "b"])
    with pytest.raises(ValueError, match="is for 2 rows and 1 column,"):
        model.solve(basis=Basis([0], [1, 1]))
