"""Load a host's adapter, and register with each host that the program imports."""

from __future__ import annotations

import os
import re
import sys
import threading
import warnings
from collections.abc import Callable
from contextlib import ExitStack
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType
from typing import IO, Literal, NamedTuple

from dropin_lp._on_import import HOSTS, Watcher, hosts_among
from dropin_lp.adapters import tally


class Supported(NamedTuple):
    """The minor versions of a host that .ci/versions tests. Newer ones are not refused."""

    title: str
    oldest: str
    newest: str


_EXTRAS = {
    "pulp": Supported("PuLP", "2.7", "4.4"),
    "cvxpy": Supported("CVXPY", "1.6", "1.10"),
    "pyomo": Supported("Pyomo", "6.9.2", "6.11"),
    "linopy": Supported("linopy", "0.9", "0.10"),
    "optlang": Supported("optlang", "1.8", "1.9"),
    "qpsolvers": Supported("qpsolvers", "4.8", "4.13"),
}


class _Request(NamedTuple):
    """The arguments of the ``install`` that is in force."""

    default: bool
    replace: bool
    takes_all: bool


_request: _Request | None = None
_runs_all = False  # under ``dropin-lp run --all``
_undo = ExitStack()
_registered: set[str] = set()
_lock = threading.RLock()


def is_installed(host: str) -> bool:
    """Whether the host can be found. It is not imported."""
    try:
        return sys.modules.get(host) is not None or find_spec(host) is not None
    except ImportError:
        return False


def is_usable(host: str) -> bool:
    """Whether the host is there, works, and is new enough. It is imported."""
    try:
        load_adapter(host, "solver")
    except ImportError:
        return False
    return True


def load_adapter(host: str, module: str) -> ModuleType:
    """Import a module of a host's adapter. A missing, broken or old host is an ``ImportError``."""
    if host not in _EXTRAS:
        return import_module(f"dropin_lp.adapters.{host}.{module}")
    try:
        version = _version(import_module(host))
        if not _is_older(version, _EXTRAS[host].oldest):
            return import_module(f"dropin_lp.adapters.{host}.{module}")
    except Exception as error:  # on a newer NumPy, an old host fails with any kind of error
        kind = ModuleNotFoundError if isinstance(error, ModuleNotFoundError) else ImportError
        raise kind(_refusal(host, f"importing it failed ({error})"), name=host) from error
    raise ImportError(_refusal(host, f"{version} is installed"), name=host)


def _version(host: ModuleType) -> str:
    return str(getattr(host, "__version__", None) or getattr(host, "VERSION", ""))  # PuLP 1


def _is_older(version: str, oldest: str) -> bool:
    """A version without numbers, as of some source checkouts, is given its chance."""
    found, needed = ([int(n) for n in re.findall(r"\d+", text)] for text in (version, oldest))
    return bool(found) and found < needed


def _refusal(host: str, cause: str) -> str:
    title, oldest, newest = _EXTRAS[host]
    return (
        f"dropin_lp works with {title} {oldest} to {newest}, but {cause}. "
        f'Get one of those with: python -m pip install "dropin_lp[{host}]"'
    )


def install(default: bool = False, *, replace: bool | Literal["all"] = False) -> None:
    """Make SciPy, PuLP, CVXPY, Pyomo, linopy, optlang and qpsolvers know dropin_lp, process-wide.

    Afterwards SciPy's ``linprog`` takes ``method="dropin"``, PuLP and CVXPY know the solver
    ``"DROPIN"``, and Pyomo, linopy, PyPSA, COBRApy and qpsolvers the solver ``"dropin"``. No host
    is imported: each is registered now if the program has imported it, and otherwise when it does.
    Each call replaces the one before.

    Parameters
    ----------
    default : bool, default False
        Also take the calls that name no solver; in CVXPY, only those for LPs, MILPs and QPs.
    replace : bool or "all", default False
        Take those, and also the solves of highspy and the calls that name HiGHS, CBC or GLPK, with
        their settings. One that dropin_lp cannot serve, such as one with CBC's ``cutoff``, goes to
        the solver that it names; the logger ``"dropin_lp"`` says why, at level INFO. A call that
        uses a feature of dropin_lp, such as ``lazy``, never goes elsewhere. ``"all"`` also takes
        CVXPY's LPs and QPs that name Clarabel, OSQP, ECOS or SCS.

    Raises
    ------
    ValueError
        If ``replace`` is any other text.

    Warns
    -----
    RuntimeWarning
        If the program imports a host that is too old. The others are still served.

    See Also
    --------
    uninstall : Restore the hosts.

    Notes
    -----
    A worker process that is spawned, not forked, must call ``install`` itself. The command
    ``dropin-lp run script.py`` does so for a program and all its workers.

    Examples
    --------
    >>> import dropin_lp
    >>> from scipy.optimize import linprog
    >>> dropin_lp.install(replace=True)
    >>> linprog([1, 2], bounds=(1, 5), method="highs").message  # no word of HiGHS
    'Optimization terminated successfully.'
    >>> dropin_lp.uninstall()
    """
    global _request
    if isinstance(replace, str) and replace != "all":
        raise ValueError(f"replace must be True, False or 'all', not {replace!r}")
    watcher = Watcher(lambda modules: _register_all(hosts_among(modules)))
    with _lock:
        uninstall()
        # Within a run, a program's own install() must not take away what was asked for.
        _request = _Request(
            default, bool(replace) or tally.is_started(), replace == "all" or _runs_all
        )
        if not tally.is_started():  # a run has its watcher
            sys.meta_path.insert(0, watcher)
            _undo.callback(_stop_watching, watcher)
    _register_all(hosts_among(HOSTS.values()))


def _stop_watching(watcher: Watcher) -> None:
    sys.meta_path[:] = [finder for finder in sys.meta_path if finder is not watcher]


def uninstall() -> None:
    """Restore the hosts to what they were before `install`. Does nothing if that was not called.

    See Also
    --------
    install : Make the hosts know dropin_lp.
    """
    global _request
    with _lock:
        _request = None
        _undo.close()


def join_run(open_tally: Callable[[], IO[bytes]], hosts: list[str], takes_all: bool) -> None:
    """Do for ``dropin-lp run`` what ``install`` does, for the hosts that were just imported."""
    global _request, _runs_all
    with _lock:
        if not tally.is_started():
            tally.start(open_tally)
            _request, _runs_all = _Request(True, True, takes_all), takes_all
    _register_all(hosts)


def _register_all(hosts: list[str]) -> None:
    for host in hosts:
        try:
            if _request is not None:
                _register(host, _request)
        except Exception as error:  # it must cost the program neither its import nor other hosts
            message = f"dropin_lp is not registered with {host}: {error}"
            if tally.is_started() and not _has(host, "takeover"):
                # Only our name is missing, which an unchanged program does not use.
                import_module("logging").getLogger("dropin_lp").info(message)
            else:
                warnings.warn(message, RuntimeWarning, 3)


def _register(host: str, request: _Request) -> None:
    """A host's register.py makes our name known, and its takeover.py takes other solvers' calls."""
    # Importing under the lock could deadlock with a thread that is importing a host.
    adapter = load_adapter(host, "register") if _has(host, "register") else None
    takes_over = request.replace and _has(host, "takeover")
    takeover = load_adapter(host, "takeover") if takes_over else None
    with _lock, ExitStack() as undo:
        if host in _registered or request is not _request:
            return
        _registered.add(host)
        undo.callback(_registered.remove, host)
        if adapter is not None:
            adapter.register(undo, (request.default or request.replace) and not takes_over)
        if takeover is not None:  # it sees to the defaults too
            takes_all = request.takes_all and hasattr(takeover, "take_over_all")
            (takeover.take_over_all if takes_all else takeover.take_over)(undo)
        _undo.push(undo.pop_all())


def _has(host: str, module: str) -> bool:
    return os.path.exists(os.path.join(os.path.dirname(__file__), host, f"{module}.py"))
