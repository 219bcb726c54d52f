"""The log of a search, and the history that its solution keeps."""

import pickle
import re
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure
from pytest import approx
from scipy.sparse import block_diag

from compat_suite.checks.long_solves import as_if_long
from compat_suite.instances.milp_generators import FAMILIES, generate
from compat_suite.judge.oracles import by_highs
from dropin_lp import History, Model
from dropin_lp.core.log import HEADER, Log, standalone
from dropin_lp.mip.search import plugins
from tests.mip.models import Benders, JobShop, Tour, knapsacks, market_split
from tests.mip.support import eager_threads

GUIDE = Path(__file__).parents[2] / "docs/guide/results.md"
HEURISTICS = {kind.name for kind in plugins.HEURISTICS}
STEPS = {"start point", "presolve", "root LP", "branching", "independent parts", "ray search"}
ENDS = [word.end() for word in re.finditer(r"\w+", HEADER)][:-1]


def table(lines):
    """Cut each row where the header's words end, so that a misaligned one cannot be read."""
    rows = []
    for before, line in zip(["", *lines], lines, strict=False):
        if re.match(r" *[\d.]+s ", line):
            assert before == HEADER or re.match(r" *[\d.]+s ", before)
            cells = [line[a:b] for a, b in zip([0, *ENDS], ENDS, strict=False)]
            assert all(re.fullmatch(r" +\S+", cell) for cell in cells), line
            rows.append([*map(str.strip, cells), line[ENDS[-1] :].strip()])
    return rows


def to_9_digits(value):
    return approx(value, rel=1e-8, abs=1e-6)


def watched(model, **options):
    """Solve, and hold the log, the history and the callback against each other."""
    lines, seen, sense = [], [], -1 if model.maximize else 1
    solution = model.solve(log=lines.append, callback=seen.append, **options)
    history, rows = solution.history, table(lines)
    points = [(best, by) for best, by in zip(history.best, history.found_by, strict=True) if by]
    logged = [(float(row[4]), row[6][9:]) for row in rows if row[6].startswith("found by ")]
    assert logged == [(to_9_digits(best), by) for best, by in points]
    assert {by.split(" (thread")[0] for _, by in points} <= HEURISTICS | STEPS
    assert all(to_9_digits(step.objective) in [best for best, _ in points] for step in seen)
    for values in (history.seconds, history.nodes, -sense * history.best, sense * history.bound):
        known = values[np.isnan(values).sum() :]
        assert (known[1:] >= known[:-1] - 1e-6).all()
    assert (history.nodes[-1], history.seconds[-1] <= solution.seconds) == (solution.nodes, True)
    if solution.x is not None and solution.status != "unbounded":
        assert (history.best[-1], points[-1][0]) == (solution.objective, solution.objective)
        assert float(rows[-1][4]) == to_9_digits(solution.objective)
    if np.isfinite(solution.bound):
        assert history.bound[-1] == solution.bound == to_9_digits(float(rows[-1][3]))
    return solution, lines


def finders(solution):
    return [name for name in solution.history.found_by if name]


def flipped(model, offset):
    bounds = model.row_lower, model.row_upper, model.col_lower, model.col_upper
    return Model(-model.c, model.A, *bounds, model.integrality, maximize=True, offset=offset)


@pytest.mark.parametrize("seed", range(4))
def test_each_heuristic_is_credited_with_as_many_points_as_it_has_counted(seed):
    solution, lines = watched(knapsacks(seed))
    counts = lines[[line.split()[0] for line in lines].index("Heuristic") + 1 : -1]
    successes = Counter({line[:24].strip(): int(line.split()[-1]) for line in counts})
    assert successes.total() > 0
    assert Counter(name for name in finders(solution) if name in HEURISTICS) == successes


def test_the_values_are_in_the_models_own_terms():
    model, options = knapsacks(0), {"mip_rel_gap": 0, "presolve": False}
    plain, other = (watched(m, **options)[0].history for m in (model, flipped(model, 5000)))
    optimum = model.c @ by_highs(model)
    assert (other.best[-1], other.bound[-1]) == approx((5000 - optimum, 5000 - optimum))
    assert np.nanmax(other.best) <= 5000 - optimum + 1e-6 <= np.nanmin(other.bound) + 2e-6
    model.set_integrality(range(model.n_cols), 0)
    relaxed = model.solve().objective
    assert (np.nanmin(plain.bound), np.nanmax(other.bound)) == approx((relaxed, 5000 - relaxed))


def test_watching_changes_nothing():
    model = knapsacks(2)
    for threads in (1, 2):
        with eager_threads():
            loud, quiet = watched(model, threads=threads)[0], model.solve(threads=threads)
        assert (loud.nodes, loud.iterations) == (quiet.nodes, quiet.iterations)
        assert loud.history.found_by == quiet.history.found_by
        np.testing.assert_equal(loud.history.bound, quiet.history.bound)


def test_a_start_point_whole_or_partial():
    model = flipped(knapsacks(0), 7)
    history = watched(model, x0=np.zeros(22))[0].history
    assert (history.best[0], history.found_by[0], history.nodes[0]) == (7, "start point", 0)
    assert finders(watched(model, x0=[1] + [np.nan] * 21)[0])[0] == "start point"
    assert "start point" not in finders(watched(model, x0=np.ones(22))[0])


def test_the_steps_that_are_no_heuristics():
    assert finders(watched(Model([1], col_lower=0.5, integrality=1))[0]) == ["presolve"]
    lone = Model([1, 1], [[1, 1]], 2, integrality=1)
    assert finders(watched(lone, presolve=False)[0]) == ["root LP"]
    parts = [knapsacks(2 * seed, 14) for seed in range(10)]
    costs, upper = (
        np.concatenate([getattr(m, name) for m in parts]) for name in ("c", "row_upper")
    )
    joined = Model(costs, block_diag([m.A for m in parts]), None, upper, 0, 1, 1)
    assert "independent parts" in finders(watched(joined, mip_rel_gap=0)[0])


def test_restarts_keep_one_history():
    with as_if_long("no clause learning"):
        solution, lines = watched(market_split(), node_limit=1500)
    assert sum(line.startswith("Presolve left") for line in lines) > 1
    assert int(table(lines)[-1][2]) > 0 and len(finders(solution)) > 1


def test_other_threads_name_their_heuristics():
    with eager_threads():
        names = {name for s in range(6) for name in finders(watched(knapsacks(s), threads=2)[0])}
    others = {name.removesuffix(" (thread 2)") for name in names if "thread" in name}
    assert others & HEURISTICS and "branching" in others


@pytest.mark.parametrize("threads", [1, 2])
def test_lazy_rows_leave_only_accepted_points(threads):
    tour, benders, names = Tour(8, 1), Benders(6, 10, 0), []
    with eager_threads():
        history = watched(tour.model, lazy=tour.separate, threads=threads)[0].history
        for seed in range(4):
            longer = Tour(40, seed)
            names += finders(watched(longer.model, lazy=longer.separate, threads=threads)[0])
        assert watched(benders.model, lazy=benders.separate, threads=threads)[0].status == "optimal"
    assert np.isclose(history.best[~np.isnan(history.best), None], tour.lengths()).any(axis=1).all()
    assert any("thread" in name for name in names) == (threads > 1)


def test_a_search_that_starts_again_for_its_indicators():
    assert watched(JobShop(5, 4, 0).model)[0].status == "optimal"


def test_generated_models_of_every_status():
    statuses = {watched(generate(kind, seed))[0].status for kind in FAMILIES for seed in range(8)}
    assert statuses >= {"optimal", "infeasible"}
    unbounded = watched(Model([-1, 0], [[1, -2]], 1, 1, integrality=1))[0]
    assert unbounded.status == "unbounded" and np.isnan(unbounded.history.bound).all()


def test_other_routes_keep_it_too():
    model = flipped(knapsacks(0, 12), 1)
    best, exact = model.best_solutions(3), model.solve(exact=True)
    assert best[2].history.best[-1] == best[0].objective == approx(exact.history.best[-1])
    assert pickle.loads(pickle.dumps(exact)).history.found_by == exact.history.found_by
    assert exact.history.to_pandas()["best"].iloc[-1] == exact.history.best[-1]
    assert len(Model([1], None, None, None, 0.2, 0.8, 1).solve().history) == 1
    assert Model([1]).solve().history is None


def test_a_bound_that_was_refuted_later_is_dropped():
    entries = [(0.0, 1, np.inf, 2.0, ""), (1.0, 9, np.inf, 8.0, ""), (2.0, 9, 5.0, 5.0, "")]
    assert History(entries, False).bound.tolist() == [2, 2, 5]


def test_the_plot_shows_the_history():
    solution, ax = knapsacks(0).solve(), Figure().subplots()
    assert solution.plot(ax, x="nodes") is ax and ax.get_xlabel() == "nodes"
    history, (best, bound) = solution.history, ax.lines
    np.testing.assert_equal(best.get_xydata().T, [history.nodes, history.best])
    np.testing.assert_equal(bound.get_ydata(), history.bound)
    assert len(best.get_markevery()) == len(finders(solution))
    with pytest.raises(ValueError, match="'seconds' or 'nodes'"):
        solution.plot(ax, x="best")


def test_a_far_first_point_does_not_flatten_the_plot():
    solution = knapsacks(0).solve(x0=np.zeros(22))
    low, high = solution.plot(Figure().subplots()).get_ylim()
    assert low < solution.objective < high < 0.9 * solution.objective


def test_extreme_values_keep_their_columns_and_a_row_can_stand_alone():
    lines = []
    log = Log(lines.append)
    log.row(1234.567, 10**8, 10**7, -1.23456789e-100, -9.87654321e100, "")
    log("another line")
    log.row(1.0, 1, 0, np.inf, -0.0, "root LP")
    assert [row[3:6] for row in table(lines)][1] == ["0", "-", "-"] and lines.count(HEADER) == 2
    assert " ".join(standalone(lines[-1]).split()) == "1.0 s 1 node 0 open bound 0 best - gap -"
    assert standalone("another line") == "another line"


@pytest.mark.skipif(not GUIDE.exists(), reason="a wheel is tested without the docs")
def test_the_guide_shows_the_present_header_and_steps():
    guide = GUIDE.read_text(encoding="utf-8")
    assert table(guide.split("\n")) and all(f"`{step}`" in guide for step in STEPS)
