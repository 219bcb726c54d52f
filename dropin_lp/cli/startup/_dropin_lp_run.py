"""What every process of a ``dropin-lp run`` does first: wait for the program to import a host.

This imports nothing of dropin_lp before then. That would load NumPy, and a program may first want
to set ``OMP_NUM_THREADS``.
"""

from __future__ import annotations

import atexit
import os
import sys
from importlib.machinery import SourceFileLoader

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import IO, Any

TALLY = "DROPIN_LP_RUN"  # the environment variable that says where the processes keep count
TAKES_ALL = "DROPIN_LP_RUN_ALL"  # the one that is not empty under ``--all``
TALLY_PREFIX = "dropin-lp-run-"  # how the name of that file begins
FIRST_PROCESS = "DROPIN_LP_RUN_PID"

# What to do if no solve came, and for which libraries: each one's module and its name.
_ADVICE = {
    'set model.solver = "dropin"': {"cobra": "COBRApy"},
    "use optlang.dropin_interface": {"optlang": "optlang"},
    "solve an LP or MILP with HiGHS, or with no solver named": {
        "linopy": "linopy",
        "cvxpy": "CVXPY",
        "scipy.optimize": "SciPy",
    },
    "name HiGHS, CBC or GLPK as the solver": {"pulp": "PuLP", "pyomo.opt": "Pyomo"},
    "solve an LP or MILP": {"highspy": "highspy"},
    "which we do not reach, write the model as an MPS file and give that to dropin-lp solve": {
        "gurobipy": "gurobipy",
        "cplex": "CPLEX",
        "docplex": "DOcplex",
        "xpress": "Xpress",
        "mosek": "MOSEK",
        "coptpy": "COPT",
        "pyscipopt": "PySCIPOpt",
        "ortools": "OR-Tools",
        "mip": "Python-MIP",
        "cylp": "CyLP",
        "cvxopt": "CVXOPT",
        "swiglpk": "swiglpk",
        "amplpy": "amplpy",
        "gamspy": "GAMSPy",
        "pyoptinterface": "PyOptInterface",
        "gekko": "GEKKO",
    },
}
# These import solvers by themselves, so beside one of them the others get no advice.
_MODELLING = {"cobra", "optlang", "linopy", "cvxpy", "pulp", "pyomo.opt"}


def start() -> None:
    tally = os.environ.get(TALLY)
    if not tally:
        return
    on_import = _load_on_import()
    sys.meta_path.insert(0, on_import.Watcher(_Joiner(tally, on_import)))
    pid = os.getpid()
    if os.environ.setdefault(FIRST_PROCESS, str(pid)) == str(pid):
        atexit.register(_finish, tally, pid)  # the first to be registered is the last to run


def _load_on_import() -> Any:
    """Return dropin_lp/_on_import.py, without importing its package."""
    path = os.path.join(os.path.dirname(__file__), os.pardir, os.pardir, "_on_import.py")
    module = type(sys)("_dropin_lp_on_import")
    SourceFileLoader(module.__name__, path).exec_module(module)
    return module


class _Joiner:
    """Hands each import of a host to dropin_lp, which the first of them loads."""

    def __init__(self, tally: str, on_import: Any) -> None:
        self._tally, self._on_import = tally, on_import
        self._has_failed = False

    def __call__(self, modules: list[str]) -> None:
        hosts = self._on_import.hosts_among(modules)
        if self._has_failed or not (hosts or "dropin_lp" in modules):
            return
        try:
            __import__("dropin_lp")  # on its own, so as to wait if another thread is importing it
            join_run = __import__("dropin_lp.adapters.hosts", fromlist=["join_run"]).join_run
        except (ImportError, AttributeError) as error:  # as in another virtual environment
            self._has_failed = True
            _tell(f"warning: {sys.executable} solves without dropin_lp: {error}")
        else:
            join_run(
                lambda: _open_tally(self._tally, "a+b"), hosts, bool(os.environ.get(TAKES_ALL))
            )


def _finish(tally: str, pid: int) -> None:
    """Import nothing here: an ``eval``, as in a namedtuple, makes Python forget a Ctrl-C."""
    if os.getpid() != pid:  # a forked child runs its parent's exit handlers
        return
    try:
        _tell(_summary(_read_tallies(tally)))
    except OSError as error:
        _tell(f"the count of solves was lost: {error}")


def _open_tally(path: str, mode: str) -> IO[bytes]:
    """The path may lead through a descriptor, which the program can close and use again."""
    if TALLY_PREFIX not in os.path.realpath(path) or not os.path.exists(path):
        raise FileNotFoundError("its file was closed or removed")
    return open(path, mode, buffering=0)


def _read_tallies(path: str) -> list[list[str]]:
    """Return the lines of each process's record, which adapters/tally.py describes."""
    with _open_tally(path, "rb") as file:
        records = str(file.read(), "utf-8", "replace").split("\0")
    return [lines for record in records if (lines := record.strip().splitlines())]


def _summary(tallies: list[list[str]]) -> str:
    rows = [lines[0].split() for lines in tallies]
    taken, left = (sum(int(row[k]) for row in rows) for k in (0, 2))
    seconds, n_processes = sum(float(row[1]) for row in rows), sum(row[0] != "0" for row in rows)
    line = f"took {taken} solve{'' if taken == 1 else 's'} in {seconds:.2f} s"
    if n_processes > 1:
        line += f", summed over {n_processes} processes"
    if left:
        reasons = sorted({reason for lines in tallies for reason in lines[1:]})
        line += f"; left {left} to the named solver ({'; '.join(reasons)})"
    return line if taken else f"{line}. {_advice()}"


def _advice() -> str:
    """Name the solver libraries that this process has imported, each with the way to reach us."""
    seen = {name for names in _ADVICE.values() for name in names if sys.modules.get(name)}
    if not seen:
        return "The main process imported no solver library that we know."
    titles = [title for names in _ADVICE.values() for name, title in names.items() if name in seen]
    used = seen & _MODELLING or seen
    if "cobra" in used:
        used.discard("optlang")  # on which it is built
    sentences = [f"The program imported {', '.join(titles)}."]
    for advice, names in _ADVICE.items():
        if chosen := [title for name, title in names.items() if name in used]:
            sentences.append(f"In {' and '.join(chosen)}, {advice}.")
    return " ".join(sentences)


def _tell(message: str) -> None:
    """Write after all of the program's output, whatever it has done to its streams."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except (AttributeError, OSError, ValueError):
            continue
    try:
        if sys.__stderr__ is not None:  # or else 2 may be one of the program's files
            os.write(2, f"dropin-lp: {message}\n".encode(errors="replace"))
    except OSError:
        pass
