"""What we write reads back the same, here and in HiGHS; what PuLP and HiGHS write reads here."""

import bz2
import gzip
import io
import lzma
import random
import warnings
from pathlib import Path

import highspy
import numpy as np
import pytest

from compat_suite.checks.files import differences, highs_reading, with_rows_split
from compat_suite.cli import main
from compat_suite.judge import referee
from dropin_lp import Model, Sos, read
from dropin_lp.formats import FormatError, FormatWarning, read_all
from dropin_lp.formats.spelling import short_number

INF = np.inf
SAMPLE = Path(__file__).with_name("sample.mps")
FORMATS = ["mps", "fixed-mps", "lp"]
ROUND = [0, 0, 1, -1, 2.5, -0.125, 1e-7, -3e15, 1234567.8125]
ODD_NAMES = [
    *"RHS RNG BND obj MARKER 'MARKER' NAME objsense ROWS ENDATA SOS S1 s1 sos1 $ $a *a".split(),
    *"end bin st max subject to free inf NaN e1 E 1 1a .5 .a a-b a:1 x[1] a; \\ é \u2212".split(),
    *["", " ", " a", "a b", "a b c", "a $", "a\tb", "a\nb", "a\xa0", "\ud800", '"', "a_up", "_1"],
    *["long" * 3, "long" * 4, "w" * 300, 'dropin_lp: row "'],
]


def random_model(seed, numbers, names, sos=False):
    rng = random.Random(seed)
    m, n = rng.randrange(6), rng.randrange(1, 7)

    def draw(count):
        return [rng.choice(numbers) for _ in range(count)]

    def bounds(count):
        pairs = [sorted(draw(2), reverse=rng.random() < 0.1) for _ in range(count)]
        lower = [-INF if rng.random() < 0.3 else pair[0] for pair in pairs]
        return lower, [INF if rng.random() < 0.3 else pair[1] for pair in pairs]

    return Model(
        draw(n),
        np.reshape(draw(m * n), (m, n)),
        *bounds(m),
        *bounds(n),
        rng.choices(range(rng.choice([1, 2, 4])), k=n),
        rng.random() < 0.5,
        rng.choice(numbers),
        sos=[Sos(kind, rng.sample(range(n), n), draw(n)) for kind in (1, 2) if sos],
        name=rng.choice(names),
        row_names=rng.choices(names, k=m),
        col_names=rng.choices(names, k=n),
    )


def written(model, format):
    """Return the text, and whether names were changed."""
    stream = io.StringIO()
    with warnings.catch_warnings(record=True, action="always") as caught:
        model.write(stream, format=format)
    return stream.getvalue(), bool(caught)


def parse(text):
    with warnings.catch_warnings(action="error"):
        return read(io.StringIO(text))


@pytest.mark.parametrize("format", FORMATS)
def test_any_model_reads_back_exactly(format):
    rng = np.random.default_rng(0)
    numbers = [0, 1, -1, 2.5, -0.125, 1e-7, 0.1, -0.7]
    if format != "fixed-mps":
        numbers += [*rng.normal(size=8), 5e-324, -9e19, 8e19]
    for seed in range(400):
        model = random_model(seed, numbers, ODD_NAMES, sos=seed % 2)
        assert differences(parse(written(model, format)[0]), model) == [], seed


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize(
    "names", [ODD_NAMES, [*"abcdefghijklm", "a b", "c  d"]], ids=["odd", "spaced"]
)
def test_highs_reads_the_same_model(format, names, tmp_path):
    path = tmp_path / ("a.lp" if format == "lp" else "a.mps")
    n_kept = 0
    for seed in range(300):
        model = random_model(seed, [0, 0, 1, -1, 2.5, -0.125, 1234567.875], names)
        text, renamed = written(model, format)
        path.write_text(text, encoding="utf-8")
        width = model.row_upper - model.row_lower
        split = np.isfinite(width) & (width != 0) if format == "lp" else width < 0
        theirs = highs_reading(path)
        assert theirs is not None, text
        found = referee.model_differences(with_rows_split(model, split), theirs)
        assert set(found) <= {"row_names", "col_names"}, text
        if not renamed and not split.any() and model.n_rows:
            assert found == [], text
            n_kept += 1
    assert n_kept > 0


def test_a_range_that_no_double_gives_is_exact_here_and_within_rounding_in_highs(tmp_path):
    model = Model([1], [[1]], -0.1, 0.2, row_names=["r"], col_names=["x"])
    model.write(path := tmp_path / "a.mps")
    assert differences(read(path), model) == []
    assert 0 < abs(highs_reading(path).row_upper[0] - 0.2) < 6e-17
    assert parse(path.read_text().replace("r         -0.1", "r  0")).row_lower[0] == 0


def test_editing_a_written_file_is_never_undone_by_its_notes():
    text, _ = written(Model([1, 1], [[2, 3]], 1, 4), "lp")
    assert parse(text.replace("<= 4", "<= 5")).row_upper.tolist() == [5]
    with pytest.warns(FormatWarning, match="stay apart"):
        model = read(io.StringIO(text.replace("3 x1 <=", "7 x1 <=")))
    assert model.A.toarray().tolist() == [[2, 3], [2, 7]]
    with pytest.warns(FormatWarning, match="damaged"):
        assert read(io.StringIO(text.replace('_up"', "_up"))).n_rows == 2


@pytest.mark.parametrize("format", ["mps", "lp"])
def test_mutations_of_written_files_end_in_a_model_or_a_format_error(format):
    rng, outcomes = random.Random(4), set()
    texts = [written(random_model(s, ROUND, ODD_NAMES[:40], True), format)[0] for s in range(20)]
    for _ in range(1500):
        text = "".join(rng.sample(texts, 1 if format == "lp" else 2))
        place, other = rng.randrange(len(text)), rng.randrange(len(text))
        piece = rng.choice([*' \n"[],:1', text[other : other + 20]])
        text = text[:place] + piece + text[place + rng.choice([0, 1, 9]) :]
        try:
            with warnings.catch_warnings(action="ignore", category=FormatWarning):
                outcomes.add(bool(read_all(io.StringIO(text))))
        except FormatError as error:
            outcomes.add(not error.cause)
    assert outcomes == {True, False}


def test_a_changed_name_warns_at_the_caller():
    with pytest.warns(FormatWarning, match="1 of the names: '1' is written as '_1'") as caught:
        Model([1, 2], col_names=["1", "x"]).write(io.BytesIO(), format="lp")
    assert caught[0].filename == __file__


def test_spaces_are_kept_in_mps_if_the_fixed_format_holds_the_model():
    assert not written(Model([1], col_names=["a b"]), "mps")[1]
    text, renamed = written(Model([1 / 3], col_names=["a b"]), "mps")
    assert renamed and "a_b" in text


@pytest.mark.parametrize("format", FORMATS)
def test_models_without_names_rows_or_columns(format):
    model = parse(written(Model([0, 1], [[0, 0]], 1), format)[0])
    assert (model.row_names, model.col_names) == (("r0",), ("x0", "x1"))
    empty = Model([], np.zeros((1, 0)), 1, 2, offset=3, row_names=["r"], col_names=[])
    assert differences(parse(written(empty, format)[0]), empty) == []


def test_fixed_format_keeps_to_its_columns_or_refuses(tmp_path):
    model = Model([0.12345678901, -1.234567e-7], [[1e15, 123456789e9]], 0, 1)
    text = written(model, "fixed-mps")[0]
    assert max(map(len, text.splitlines())) == 36
    assert read(io.StringIO(text), format="fixed-mps").c.tolist() == model.c.tolist()
    with pytest.raises(ValueError, match=r"0.3333333333333333 needs 17"):
        Model([1 / 3]).write(tmp_path / "a.mps", format="fixed-mps")
    assert not list(tmp_path.iterdir())


def test_short_numbers_are_exact():
    rng = random.Random(5)
    for _ in range(2000):
        value = float(f"{rng.uniform(-1, 1):.{rng.randrange(1, 18)}f}e{rng.randint(-25, 25)}")
        assert float(short_number(value, 1)) == value


@pytest.mark.parametrize(
    ("name", "unpack", "word"),
    [
        ("a.mps", bytes, b"ROWS"),
        ("A.LP.GZ", gzip.decompress, b"Subject To"),
        ("a.mps.bz2", bz2.decompress, b"ROWS"),
        ("a.lp.xz", lzma.decompress, b"Subject To"),
    ],
)
@pytest.mark.filterwarnings("ignore::dropin_lp.formats.FormatWarning")
def test_suffixes_choose_format_and_packing(name, unpack, word, tmp_path):
    read(SAMPLE).write(tmp_path / name)
    assert word in unpack((tmp_path / name).read_bytes())
    assert differences(read(tmp_path / name), read(SAMPLE)) == []


def test_open_files_and_bad_targets(tmp_path):
    model = Model([1.0])
    for mode in ("wb", "wt"):
        with gzip.open(tmp_path / "a.lp.gz", mode) as stream:
            model.write(stream)
            assert not stream.closed
        assert read(tmp_path / "a.lp.gz", format="lp").c.tolist() == [1]
    with pytest.raises(ValueError, match=r"neither .mps nor .lp"):
        model.write(tmp_path / "a.txt")
    with pytest.raises(ValueError, match="format must be"):
        model.write(tmp_path / "a.mps", format="nl")
    with pytest.raises(TypeError, match="a path or an open file"):
        model.write(None)


@pytest.mark.parametrize("suffix", ["mps", "lp"])
def test_files_of_highs_solve_to_its_answer(suffix, tmp_path):
    n_optimal = 0
    for seed in range(150):
        model = random_model(seed, [0, 0, 1, -1, 2.5, -0.125, 7], ["a"])
        if model.integrality.max() > 1 or (model.col_lower > model.col_upper).any():
            continue
        theirs = referee.solve(model)
        if theirs.status == "optimal":
            highs = referee.loaded(referee.as_lp(model))
            assert highs.writeModel(str(tmp_path / f"a.{suffix}")) != highspy.HighsStatus.kError
            with warnings.catch_warnings(action="ignore", category=FormatWarning):
                ours = read(tmp_path / f"a.{suffix}").solve()
            assert ours.objective == pytest.approx(theirs.objective, abs=1e-6), seed
            n_optimal += 1
    assert n_optimal >= 10


def test_names_that_highs_writes_but_cannot_read(tmp_path):
    lower, upper, names = [-1, 4, 0, 3, -INF], [5, INF, 6, 3, INF], ["1", "2", "1E5A", ".5", "x"]
    model = Model([1, 2, 3, 4, 5], [[1] * 5], 1, None, lower, upper, [0, 1, 0, 0, 0], offset=7)
    lp, path = referee.as_lp(model), tmp_path / "a.lp"
    lp.col_names_, lp.row_names_ = names, ["1st"]
    referee.loaded(lp).writeModel(str(path))
    assert referee.model_differences(read(path), referee.as_model(lp)) == []
    path.write_text(path.read_text().replace("4 <= 2", "1 <= 2"))
    with pytest.raises(FormatError, match=r"line 8: .* which word of '1 <= 2' is the column"):
        read(path)


@pytest.mark.parametrize("writer", ["writeMPS", "writeLP"])
@pytest.mark.filterwarnings("ignore")
def test_files_of_pulp_solve_to_the_same_answer(writer, tmp_path):
    pulp = pytest.importorskip("pulp")
    problem = pulp.LpProblem("plan", pulp.LpMaximize)
    x = problem.add_variable("x_(1,'a')", -4, 9)
    end = problem.add_variable("end", 0, None, "Integer")
    bin_ = problem.add_variable("bin", cat="Binary")
    free = problem.add_variable("a_rather_long_name" * 4)
    problem += 3 * end + 5 * bin_ - x + free
    problem += 2 * end + 3 * bin_ + x <= 4.5, "1st"
    problem += free + 0.5 * x == -3
    getattr(problem, writer)(str(tmp_path / "a"))
    model = read(tmp_path / "a")
    assert model.name == "plan" and set(model.col_names) == {v.name for v in problem.variables()}
    assert model.solve().objective == pytest.approx(15)  # x = -4, free = -1, end = 4


def test_the_check_of_instances(tmp_path, capsys, monkeypatch):
    (tmp_path / "own").mkdir()
    (tmp_path / "own" / "sample.mps").write_text(SAMPLE.read_text())
    where = ["--sets", "own", "--data", str(tmp_path)]
    assert main(["files", *where]) == main(["files", "bench", *where]) == 0
    assert "with ranges as two rows" in capsys.readouterr().out
    monkeypatch.setattr("dropin_lp.formats.lp.writer.plain_number", lambda value: f"{value:.0f}")
    assert main(["files", *where]) == 1
    assert "our lp, read by HiGHS: FAILED" in capsys.readouterr().out
