"""Every Python snippet of the manual runs, and every link leads somewhere."""

import doctest
import re
from pathlib import Path

import pytest

from dropin_lp import Model

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def snippets(page):
    return re.findall(r"(?ms)^```(?:python|pycon)\n(.*?)^```", page.read_text(encoding="utf-8"))


def users_models():
    """What the README's three switches are applied to."""
    import cvxpy
    import pulp

    prob, x = pulp.LpProblem("one", pulp.LpMaximize), cvxpy.Variable()
    prob += 2 * prob.add_variable("x", 0, 3)
    problem = cvxpy.Problem(cvxpy.Maximize(2 * x), [x <= 3])
    return {"c": [-2], "A_ub": [[1]], "b_ub": [3], "prob": prob, "problem": problem}


@pytest.mark.parametrize("page", [page for page in PAGES if snippets(page)], ids=lambda p: p.name)
def test_the_snippets_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Model([1], [[1]], 1, col_names=["x"], row_names=["r"]).write("afiro.mps.gz")
    names = users_models() if page.name == "README.md" else {}
    for code in snippets(page):
        if ">>>" in code:
            test = doctest.DocTestParser().get_doctest(code, names, page.name, str(page), 0)
            assert doctest.DocTestRunner().run(test, clear_globs=False).failed == 0
            names = test.globs
        else:
            exec(code, names)
    if page.name == "README.md":
        assert names["prob"].objective.value() == names["problem"].value == 6


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_the_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([\w./]*)#?([\w-]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), (file, anchor)
