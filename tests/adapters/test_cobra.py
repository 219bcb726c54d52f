"""COBRApy's analyses through our optlang interface, beside GLPK's."""

import copy
import pickle
import subprocess
import sys
from importlib import resources

import numpy as np
import pytest

import dropin_lp

cobra = pytest.importorskip("cobra")
analysis = cobra.flux_analysis


@pytest.fixture(scope="module")
def textbook():
    model = cobra.io.read_sbml_model(str(resources.files("cobra") / "data/textbook.xml.gz"))
    model.solver = "glpk"
    return model


@pytest.fixture
def cell(textbook):
    dropin_lp.install()
    model = textbook.copy()
    model.solver = "dropin"
    yield model
    dropin_lp.uninstall()


def growth(table):
    return table.assign(key=table.ids.map(lambda ids: str(sorted(ids)))).sort_values("key").growth


def knocked_out(model, method):
    usual = analysis.pfba(model)
    with model:
        model.reactions.PGI.knock_out()
        return method(model, usual, linear=True).objective_value


def rebuilt(model):
    with model:
        model.remove_reactions(["PFK", "CYTBD"], remove_orphans=True)
        model.add_boundary(model.metabolites.pyr_c, "sink", lb=-2)
        model.reactions.ATPM.add_metabolites({"h_c": 1})
        inside = model.slim_optimize()
    return [inside, model.slim_optimize()]


fva = analysis.flux_variability_analysis
ANALYSES = {
    "fva": lambda m: fva(m, fraction_of_optimum=0.9, processes=1),
    "fva in workers": lambda m: fva(m, fraction_of_optimum=0.5, pfba_factor=1.1, processes=2),
    "loopless fva": lambda m: fva(m, ["FRD7", "SUCDi"], loopless="cycleFreeFlux", processes=1),
    "reactions": lambda m: growth(analysis.single_reaction_deletion(m, processes=1)),
    "genes in workers": lambda m: growth(analysis.single_gene_deletion(m, processes=2)),
    "pairs": lambda m: growth(analysis.double_gene_deletion(m, m.genes[:12], processes=1)),
    "pfba": lambda m: analysis.pfba(m).objective_value,
    "moma": lambda m: knocked_out(m, analysis.moma),
    "medium": lambda m: len(cobra.medium.minimal_medium(m, 0.5, minimize_components=True)),
    "blocked": lambda m: len(analysis.find_blocked_reactions(m, processes=1)),
    "edits in a context": rebuilt,
}


@pytest.mark.parametrize("name", ANALYSES)
def test_agrees_with_glpk(name, cell, textbook):
    ours, theirs = (np.asarray(ANALYSES[name](model), float) for model in (cell, textbook.copy()))
    assert ours == pytest.approx(theirs, abs=1e-6, nan_ok=True)


def test_loopless_fba_is_a_milp(cell):
    with cell:
        analysis.add_loopless(cell)
        assert cell.solver.is_integer and cell.slim_optimize() == pytest.approx(0.8739215)
        cell.objective = "FRD7"  # with SUCDi, it forms a loop
        loopless = cell.slim_optimize()
    cell.objective = "FRD7"
    assert not cell.solver.is_integer and loopless < 100 and cell.slim_optimize() > 900


def test_copies_and_switching(cell):
    best = cell.optimize()
    for twin in (cell.copy(), copy.deepcopy(cell), pickle.loads(pickle.dumps(cell))):
        assert cobra.util.interface_to_str(twin.problem) == "dropin"
        assert twin.reactions.PGI.flux == best.fluxes.PGI
        twin.reactions.PGI.knock_out()
        less = twin.slim_optimize()
        twin.solver = "glpk"
        assert twin.slim_optimize() == pytest.approx(less) and less < cell.slim_optimize() - 1e-3


def test_an_infeasible_model_warns_as_usual(cell):
    cell.reactions.ATPM.lower_bound = 999
    with pytest.warns(UserWarning, match="infeasible"):
        assert cell.optimize().fluxes.isna().all()


def test_quadratic_moma(cell):
    before = cell.optimize()
    cell.reactions.PGI.knock_out()
    after = cobra.flux_analysis.moma(cell, before, linear=False)
    linear = cobra.flux_analysis.moma(cell, before, linear=True)
    distances = [((each.fluxes - before.fluxes) ** 2).sum() for each in (after, linear)]
    assert after.objective_value == pytest.approx(distances[0]) and distances[0] < distances[1]


def test_install_before_the_import():
    code = """if True:
        import dropin_lp; dropin_lp.install(); import cobra
        cobra.Configuration().solver = "dropin"
        assert isinstance(cobra.Model().solver.problem, dropin_lp.Model)
        dropin_lp.uninstall()
        assert "dropin" not in cobra.util.solvers"""
    subprocess.run([sys.executable, "-c", code], check=True)
