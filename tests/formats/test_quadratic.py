"""Quadratic objectives in MPS and LP files."""

import io
from pathlib import Path

import highspy
import numpy as np
import pytest
from pytest import approx

from compat_suite.quadratic import generators
from dropin_lp import Model, read
from dropin_lp.formats import FormatError

HERE = Path(__file__).parent
MPS = "NAME\nROWS\n N cost\n G need\nCOLUMNS\n x need 1\n y need 1\nRHS\n r need 1\n{}\nENDATA\n"
LP = "Minimize\n cost: {}\nSubject To\n need: x + y >= 1\nEnd\n"


def q_of(text):
    return read(io.StringIO(text)).Q.toarray().tolist()


@pytest.mark.parametrize(
    "section",
    [
        "QUADOBJ\n x x 2\n x y 1\n y y 4",
        "QUADOBJ\n y y 4\n y x 1\n x x 2\n* a remark",
        "QUADOBJ\n x x 2 y 1 $ a remark\n y y 4",
        "QMATRIX\n x x 2\n x y 1\n y x 1\n y y 4",
        "QSECTION cost\n x x 2\n x y 1\n y y 4",
        "QSECTION\n x x 2\n x y 1\n y y 4\nBOUNDS\n UP b x 5",
    ],
)
def test_the_sections_of_mps(section):
    assert q_of(MPS.format(section)) == [[2, 1], [1, 4]]


@pytest.mark.parametrize(
    "objective",
    [
        "[ 2 x ^2 + 2 x * y + 4 y ^ 2 ] / 2",
        "0 x + [2 x^2 + x*y + 4 y*y + y*x]/2 + 0 y",
        "- [ - 2 x ^2 - 2 x * y\n - 4 y ^2 ] / 2",
        "[ x ^2 + x * y ] + [ 4 y ^2 ] / 2",
        "+ [\n+2 x ^ 2\n+2 x * y\n+4 y ^ 2\n] / 2",
    ],
)
def test_the_brackets_of_lp(objective):
    assert q_of(LP.format(objective)) == [[2, 1], [1, 4]]


def test_names_with_brackets_of_their_own():
    model = read(io.StringIO("Minimize\n [ x[1] ^2 + 2 x[1] * x[2]]/2\nEnd\n"))
    assert model.col_names == ("x[1]", "x[2]") and model.Q.toarray().tolist() == [[1, 1], [1, 0]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (MPS.format("QUADOBJ\n x y 1\n y x 1"), "twice; both triangles belong in QMATRIX"),
        (MPS.format("QMATRIX\n x y 1"), "not its mirror image"),
        (MPS.format("QMATRIX\n x y 1\n y x 2"), "symmetric"),
        (MPS.format("QUADOBJ\n x z 1"), "unknown column 'z'"),
        (MPS.format("QUADOBJ\n x x inf"), "not finite"),
        (MPS.format("QUADOBJ\n x x 1\nQMATRIX\n y y 1"), "in section QUADOBJ already"),
        (MPS.format("QSECTION need\n x x 1"), "quadratic constraint"),
        (MPS.format("QCMATRIX need\n x x 1"), "quadratic constraints"),
        (LP.format("x + [ x ] / 2"), "a square or a product"),
        (LP.format("[ x * y * x ] / 2"), "quadratic terms belong"),
        (LP.format("[ x ^2 ] / 4"), "only by 2"),
        (LP.format("[ x ^2"), "expected"),
        (LP.format("x").replace("x + y", "[ x ^2 ]"), "not in constraints"),
    ],
)
def test_errors(text, cause):
    with pytest.raises(FormatError, match=cause):
        read(io.StringIO(text))


@pytest.mark.parametrize("name", ["sample_quadratic.mps", "sample_quadratic.lp"])
def test_the_stored_samples_open(name):
    model = read(HERE / name)
    assert model.Q.toarray().tolist() == [[2, 1, 0], [1, 2, 0], [0, 0, 4]]
    assert model.solve().objective == approx(4)


@pytest.mark.parametrize("suffix", ["mps", "lp"])
def test_highs_reads_what_we_write_and_we_what_it_writes(suffix, tmp_path):
    ours, theirs = (str(tmp_path / f"{name}.{suffix}") for name in ("ours", "theirs"))
    for seed in range(20):
        data = generators.generate(np.random.default_rng(seed), 6).data
        model = Model(data["c"], [1 + 0 * data["c"]], 1, maximize=data["maximize"], Q=data["Q"])
        if model.Q is None:
            continue
        model.write(ours)
        assert (read(ours).Q != model.Q).nnz == 0
        highs = highspy.Highs()
        highs.silent()
        highs.readModel(ours)
        hessian, n = highs.getModel().hessian_, model.n_cols
        lower, cols = np.zeros((n, n)), np.arange(n).repeat(np.diff(hessian.start_))
        lower[hessian.index_, cols] = hessian.value_
        assert lower == approx(np.tril(data["Q"]))
        highs.writeModel(theirs)
        back = read(theirs)
        order = [int(name[1:]) for name in back.col_names]
        assert back.Q.toarray() == approx(data["Q"][np.ix_(order, order)])


def test_a_square_declares_a_column_that_highs_has_left_out():
    text = MPS.format("BOUNDS\n LO b w 2.5\nQUADOBJ\n z z 2\n z w 1\n w w 2")
    model = read(io.StringIO(text))
    assert (list(model.col_names), model.col_lower.tolist()) == (list("xywz"), [0, 0, 2.5, 0])
    assert model.solve().objective == approx(6.25)
    with pytest.raises(FormatError, match="line 11: unknown column 'v'"):
        read(io.StringIO(text.replace("b w", "b v")))
