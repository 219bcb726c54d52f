"""``highspy.Highs`` under ``install(replace=True)``. The oracle is highspy's compiled class."""

import gc
import logging
import threading
import weakref

import numpy as np
import pytest

import dropin_lp
from tests.adapters.replacing import engine_solves  # noqa: F401

highspy = pytest.importorskip("highspy")
Highs, Real, INF = highspy.Highs, highspy._core._Highs, np.inf
OK, WARNING = highspy.HighsStatus.kOk, highspy.HighsStatus.kWarning
KINDS = highspy.cb.HighsCallbackType


@pytest.fixture(autouse=True)
def _installed(solves):
    dropin_lp.install(replace=True)
    Highs.resetGlobalScheduler(True)


def build(c, A, rows, cols=(0, INF), integer=False, maximize=False, kind=Highs, **options):
    h, n = kind(), len(c)
    for name, value in {"output_flag": False, **options}.items():
        assert h.setOptionValue(name, value) == OK
    h.addVars(n, *(np.broadcast_to(side, n).astype(float) for side in cols))
    h.changeColsCost(n, np.arange(n), np.array(c, float))
    for row, (lower, upper) in zip(A, rows, strict=True):
        h.addRow(lower, upper, n, np.arange(n), np.array(row, float))
    if integer:
        h.changeColsIntegrality(n, np.arange(n), np.ones(n))
    if maximize:
        h.changeObjectiveSense(highspy.ObjSense.kMaximize)
    return h


def workshop(**settings):
    return build([30, 50], [[1, 3], [2, 2]], [(-INF, 25), (-INF, 31)], maximize=True, **settings)


def random_lp(seed, m=4, n=6, **settings):
    rng = np.random.default_rng(seed)
    rows = np.column_stack((-rng.random(m), np.where(rng.random(m) < 0.5, INF, rng.random(m))))
    cols = -rng.random(n), 2 * rng.random(n)
    A = rng.normal(size=(m, n))
    return build(rng.normal(size=n), A, rows, cols, maximize=seed % 2, **settings)


def knapsack(m=5, n=40, **settings):
    weights = np.random.default_rng(0).integers(100, 1000, (m, n))
    rows = [(-INF, total // 2) for total in weights.sum(1)]
    return build(weights.mean(0) + 50, weights, rows, (0, 1), True, True, **settings)


def solved(h):
    h.run()
    return h


def status(h):
    return h.getModelStatus().name


def numbers(h):
    found = h.getSolution()
    values = [*found.col_value, *found.col_dual, *found.row_value, *found.row_dual]
    return [h.getObjectiveValue(), found.value_valid + 2 * found.dual_valid, *values]


def codes(h):
    basis = h.getBasis()
    return basis.valid, basis.col_status, basis.row_status


@pytest.mark.parametrize("seed", range(6))
def test_an_lp_has_highs_numbers_basis_and_ranging(solves, seed):
    ours, theirs = solved(random_lp(seed)), solved(random_lp(seed, kind=Real, presolve="off"))
    assert len(solves) == 1 and status(ours) == "kOptimal" and Real.getRunTime(ours) == 0
    assert numbers(ours) == pytest.approx(numbers(theirs)) and codes(ours) == codes(theirs)
    mine, other = ours.getRanging()[1], theirs.getRanging()[1]
    for name in (f"{a}_{b}" for a in ("col_cost", "col_bound", "row_bound") for b in ("dn", "up")):
        a, b = getattr(mine, name), getattr(other, name)
        size, ends = len(a.value_), np.isfinite(a.value_)  # HiGHS pads the costs
        assert a.value_ + a.objective_ == pytest.approx(b.value_[:size] + b.objective_[:size])
        assert a.ou_var_ == b.ou_var_[:size]
        assert (np.array(a.in_var_) == b.in_var_[:size])[ends].all()


def test_a_model_that_loses_its_integer_column_is_an_lp():
    h = workshop()
    h.changeColIntegrality(1, highspy.HighsVarType.kInteger)
    solved(h).deleteCols(1, np.array([1]))
    assert solved(h).getInfo().mip_node_count == -1
    assert h.getSolution().row_dual == pytest.approx([0, 15])


@pytest.mark.parametrize("integer", [False, True])
def test_info(integer):
    ours, theirs = (solved(workshop(integer=integer, kind=kind)) for kind in (Highs, Real))
    names = """valid objective_function_value primal_solution_status dual_solution_status mip_gap
        basis_validity mip_dual_bound num_primal_infeasibilities num_dual_infeasibilities
        max_integrality_violation qp_iteration_count ipm_iteration_count""".split()
    for name in names:
        assert getattr(ours.getInfo(), name) == pytest.approx(getattr(theirs.getInfo(), name)), name
    assert ours.getInfoValue("objective_function_value") == (OK, ours.getObjectiveValue())
    assert ours.getInfoValue("spam")[0] != OK and ours.getRunTime() > 0
    assert (ours.getRanging()[0] == OK) != integer


def test_every_way_to_get_an_object_is_reached(solves):
    dropin_lp.uninstall()
    older, seen = workshop(integer=True), []
    older.cbMipImprovingSolution += seen.append

    class Own(Highs):
        def run(self):
            return super().run()

    dropin_lp.install(replace=True)
    older.solve()
    workshop(kind=Own).run()
    h = workshop()
    h.joinSolve(h.startSolve())
    assert len(solves) == 3 and seen and h.getObjectiveValue() == pytest.approx(560)


def test_uninstall_gives_solves_back_and_loses_no_answer(solves):
    h = solved(workshop())
    dropin_lp.uninstall()
    assert Highs.__bases__ == (Real,) and isinstance(h, Highs)
    assert (status(h), h.val(0)) == ("kOptimal", pytest.approx(10.75))
    h.changeColBounds(0, 0, 1)
    assert solved(h).getObjectiveValue() == pytest.approx(430) and len(solves) == 1
    dropin_lp.install(replace=True)
    h.changeColCost(0, 40)
    assert solved(h).getObjectiveValue() == pytest.approx(440) and len(solves) == 2


@pytest.mark.skipif(highspy.HIGHS_VERSION_MINOR < 13, reason="highspy has a cycle of its own")
def test_an_object_is_freed_without_the_collector():
    h = solved(workshop())
    gc.disable()
    try:
        alive = weakref.ref(h)
        del h
        assert alive() is None
    finally:
        gc.enable()


EDITS = [
    ("changeColCost", 0, 0.5),
    ("changeColBounds", 1, 0.0, 0.1),
    ("changeColsBounds", 2, [0, 2], [0.0, 0.0], [0.1, 0.1]),
    ("changeRowBounds", 1, -0.01, 0.01),
    ("changeCoeff", 2, 3, 1e-12),
    ("addRow", -0.1, 0.1, 2, [0, 1], [1.0, 1.0]),
    ("addCol", -1.0, 0.0, 1.0, 1, [2], [1.0]),
    ("deleteRows", 1, [2]),
    ("deleteVars", 1, [3]),
]


@pytest.mark.parametrize("edit", EDITS, ids=[edit[0] for edit in EDITS])
def test_an_edit_outdates_the_answer_and_keeps_the_warm_start(edit):
    ours, theirs = (solved(random_lp(0, 30, 40, kind=kind)) for kind in (Highs, Real))
    cold, before = ours.getInfo().simplex_iteration_count, ours.getSolution().col_value
    for h in (ours, theirs):
        getattr(h, edit[0])(*edit[1:])
    assert status(ours) == "kNotset" and not ours.getInfo().valid
    assert ours.getSolution().col_value[:3] == before[:3] and not ours.getSolution().value_valid
    assert list(map(len, codes(ours)[1:])) == [ours.getNumCol(), ours.getNumRow()]
    assert numbers(solved(ours)) == pytest.approx(numbers(solved(theirs)), abs=1e-9)
    assert ours.getInfo().simplex_iteration_count < cold


def test_what_changes_no_optimum_keeps_the_answer():
    h = solved(workshop())
    h.changeColCost(7, 1.0)  # refused
    h.setMaximize()
    h.changeObjectiveOffset(3.0)
    assert (status(h), h.getObjectiveValue()) == ("kOptimal", pytest.approx(563))
    h.setMinimize()
    assert status(h) == "kNotset" and solved(h).getObjectiveValue() == 3


def test_highs_presolve_gives_its_own_status():
    h = solved(workshop())
    h.changeColBounds(0, 99.0, INF)
    h.presolve()
    assert status(h) == "kInfeasible"


def test_a_solution_is_the_callers_own():
    h = solved(workshop())
    first, second = h.getSolution(), h.getSolution()
    second.col_value = [1, 2]
    assert first.col_value == pytest.approx([10.75, 4.75])
    del first, second
    assert h.allVariableValues() == pytest.approx([10.75, 4.75])


def test_starts(solves, tmp_path):
    first, path = solved(random_lp(0, 30, 40)), str(tmp_path / "basis")
    first.writeBasis(path)
    by_object, by_file = random_lp(0, 30, 40), random_lp(0, 30, 40, read_basis_file=path)
    by_object.setBasis(first.getBasis())
    assert [solved(h).getInfo().simplex_iteration_count for h in (by_object, by_file)] == [0, 0]
    first.clearSolver()
    assert solved(first).getInfo().simplex_iteration_count > 0
    h = workshop(integer=True)
    h.setSolution(1, [1], [3.0])
    h.run()
    assert np.array_equal(solves[-1]["x0"], [np.nan, 3], equal_nan=True)


def test_the_factors_are_those_of_our_basis():
    h = solved(workshop())
    basic = h.getBasicVariables()[1]
    inverse = [h.getBasisInverseRow(k)[1] for k in range(2)]
    assert inverse @ np.array([[1, 3], [2, 2]])[:, basic] == pytest.approx(np.eye(2))


@pytest.mark.parametrize("maximize", [False, True])
def test_rays(solves, maximize):
    h = build([1, 1], [[1, 1], [1, 1]], [(3, INF), (-INF, 2)], maximize=maximize)
    _, exists, ray = h.getDualRay()  # which solves first
    assert exists and ray / ray[0] == pytest.approx([1, -1]) and ray[0] > 0 and len(solves) == 1
    assert status(h) == "kInfeasible" and h.getDualRayExist()[1] and not h.getPrimalRay()[1]
    assert h.getDualUnboundednessDirection()[2] == pytest.approx([0, 0])
    h = solved(build([2 * maximize - 1, 0], [[1, -1]], [(2, 2)], maximize=maximize))
    ray = h.getPrimalRay()[2]
    assert status(h) == "kUnbounded" and ray[0] == pytest.approx(ray[1]) and ray[0] > 0


def test_options_carry_over_and_follow_changes(solves):
    h = solved(workshop(solver="ipm", run_crossover="off", time_limit=7.0, parallel="on"))
    assert solves[0].items() >= {"algorithm": "ipm", "crossover": False, "time_limit": 7}.items()
    h.resetOptions()
    h.silent()
    h.run()
    assert not solves[1].keys() & {"algorithm", "time_limit"}
    h = solved(workshop(integer=True, solve_relaxation=True, simplex_iteration_limit=50))
    assert h.getObjectiveValue() == pytest.approx(560)
    h.setOptionValue("solve_relaxation", False)
    assert solved(h).getObjectiveValue() == 550 and "iteration_limit" not in solves[-1]


@pytest.mark.parametrize(
    ("make", "option", "expected", "has_point"),
    [
        (knapsack, {"time_limit": 0.0}, "kTimeLimit", False),
        (knapsack, {"mip_max_nodes": 2}, "kSolutionLimit", True),
        (knapsack, {"mip_max_improving_sols": 1}, "kSolutionLimit", True),
        (
            lambda **o: random_lp(0, 30, 40, **o),
            {"simplex_iteration_limit": 1},
            "kIterationLimit",
            0,
        ),
    ],
)
def test_limits(make, option, expected, has_point):
    h = make(**option)
    assert (h.run(), status(h)) == (WARNING, expected)
    assert h.getSolution().value_valid == has_point == np.isfinite(h.getObjectiveValue())
    assert len(h.getSolution().col_value) == h.getNumCol()


def test_the_log_goes_where_the_options_say(tmp_path, capsys):
    path, lines = tmp_path / "log", []
    h = workshop(output_flag=True, log_to_console=False, log_file=str(path))
    h.cbLogging += lambda event: lines.append(event.message)
    h.run()
    assert "Status optimal" in lines[-1] and path.read_text().endswith(lines[-1])
    assert capsys.readouterr().out == ""
    h.setOptionValue("log_to_console", True)
    h.run()
    assert "Status optimal" in capsys.readouterr().out


def test_callbacks_see_each_better_point_and_can_stop_at_a_gap():
    h, seen = knapsack(mip_improving_solution_save=True), []
    h.cbMipImprovingSolution += lambda e: seen.append(
        (e.data_out.mip_primal_bound, e.val(range(40)))
    )
    h.cbMipInterrupt += lambda e: e.interrupt(e.data_out.mip_gap < 0.02)
    assert (h.run(), status(h)) == (WARNING, "kInterrupt") and 0 < h.getInfo().mip_gap < 0.02
    assert all(h.getLp().col_cost_ @ x == pytest.approx(value) for value, x in seen)
    assert h.getObjectiveValue() == pytest.approx(seen[-1][0])
    assert [each.objective for each in h.getSavedMipSolutions()] == [value for value, _ in seen]


def test_a_plain_callback_stops_the_simplex_method():
    def stop(kind, message, output, reply, limit):
        reply.user_interrupt = output.simplex_iteration_count >= limit

    h = random_lp(0, 30, 40)
    h.setCallback(stop, 3)
    h.startCallback(KINDS.kCallbackSimplexInterrupt)
    assert status(solved(h)) == "kInterrupt" and h.getInfo().simplex_iteration_count == 3
    h.stopCallback(KINDS.kCallbackSimplexInterrupt)
    assert status(solved(h)) == "kOptimal"


def test_a_cancelled_search_keeps_its_point():
    h, found = knapsack(30, 250, mip_rel_gap=0.0, time_limit=60.0), threading.Event()
    h.HandleUserInterrupt = True
    h.cbMipImprovingSolution += lambda event: found.set()
    h.startSolve()
    assert found.wait(60)
    h.cancelSolve()
    assert h.wait() == (True, WARNING) and status(h) == "kInterrupt"
    assert h.getLp().col_cost_ @ h.allVariableValues() == pytest.approx(h.getObjectiveValue())


@pytest.mark.parametrize("integer", [False, True])
@pytest.mark.parametrize(
    ("blend", "tolerances", "count"),
    [(True, (0, 0), 2), (False, (-1, 0.1), 2), (False, (20, 0.1), 2), (False, (-1, -1), 2),
     (False, (0, 0), 1)],
)  # fmt: skip
def test_several_objectives(solves, integer, blend, tolerances, count):
    def solve(kind):
        h = workshop(integer=integer, kind=kind, blend_multi_objectives=blend)
        for costs, weight, priority in [([30, 50], -2, 2), ([2, 2.1], 3, 1)][:count]:
            each = highspy.HighsLinearObjective()
            each.coefficients, each.weight, each.priority, each.offset = costs, weight, priority, 7
            each.abs_tolerance, each.rel_tolerance = tolerances
            h.addLinearObjective(each)
        h.run()
        assert status(h) == "kOptimal"
        return [h.getObjectiveValue(), *h.getSolution().col_value, *h.getLp().col_cost_]

    assert solve(Highs) == pytest.approx(solve(Real), abs=1e-5) and len(solves) == 1


def words(path):
    """HiGHS has more lines on a MILP from 1.16, and rounds its numbers."""

    def word(text):
        try:
            return round(float(text), 9) + 0.0
        except ValueError:
            return text

    lines = [line for line in path.read_text().splitlines() if not {"bound", "gap"} & set(
        line.replace("_", " ").replace(":", "").split())]  # fmt: skip
    return [[word(text) for text in line.split()] for line in lines]


@pytest.mark.parametrize("style", [0, 1, 4])
@pytest.mark.parametrize("integer", [False, True])
def test_solution_files(solves, tmp_path, style, integer):
    for kind in (Highs, Real):
        path = str(tmp_path / kind.__name__)
        h = workshop(integer=integer, kind=kind, solution_file=path, write_solution_style=style)
        h.passColName(0, "chairs")
        h.passColName(1, "tables")
        h.run()
    assert words(tmp_path / "Highs") == words(tmp_path / "_Highs") and len(solves) == 1
    if style != 1:
        assert h.readSolution(str(tmp_path / "Highs"), style) == OK
        assert h.getSolution().col_value == pytest.approx([10, 5] if integer else [10.75, 4.75])


def test_a_file_that_cannot_be_written_is_an_error_status(tmp_path):
    h = solved(workshop())
    assert h.writeSolution(str(tmp_path / "no" / "file"), 0) == highspy.HighsStatus.kError
    assert h.writeInfo(str(tmp_path / "info")) == OK
    assert "objective_function_value = 560" in (tmp_path / "info").read_text()


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (lambda h: h.setOptionValue("mip_max_leaves", 9), "mip_max_leaves has no"),
        (lambda h: h.changeColCost(0, -INF), "must be finite"),
    ],
)
def test_what_we_cannot_serve_stays_with_highs(solves, caplog, change, reason):
    ours, theirs = solved(workshop()), workshop(kind=Real)
    with caplog.at_level(logging.INFO, "dropin_lp"):
        for h in (ours, theirs):
            change(h)
            h.run()
    assert len(solves) == 1 and caplog.text.count(reason) == 1 and status(ours) == "kOptimal"
    assert numbers(ours) == pytest.approx(numbers(theirs), abs=1e-5)


def test_a_solve_comes_back_to_us_with_highs_basis(solves):
    h = solved(random_lp(0, 30, 40, objective_bound=1e9))
    h.setOptionValue("objective_bound", INF)
    assert solved(h).getInfo().simplex_iteration_count == 0 and len(solves) == 1


def test_a_style_that_we_lack_is_written_by_highs(tmp_path, caplog):
    with caplog.at_level(logging.INFO, "dropin_lp"):
        assert solved(workshop()).writeSolution(str(tmp_path / "file"), 2) in (OK, WARNING)
    assert "OPTIMAL" in (tmp_path / "file").read_text() and "style 2" in caplog.text


def test_the_suites_referee_stays_highs(solves):
    from compat_suite.judge import referee

    model = dropin_lp.Model([30, 50], [[1, 3], [2, 2]], row_upper=[25, 30], maximize=True)
    assert referee.solve(model).objective == pytest.approx(550) and not solves
    assert type(referee.new_highs()) is Real and "pybind11" in type(Real).__name__
    assert type(vars(Real)["run"]).__name__ == "instancemethod"  # compiled, not a function of ours
