"""Load a host's adapter, and register with every host that is installed."""

from __future__ import annotations

import re
import sys
import threading
import warnings
from contextlib import ExitStack
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType
from typing import NamedTuple


class Supported(NamedTuple):
    """The minor versions of a host that .ci/versions tests. Newer ones are not refused."""

    title: str
    oldest: str
    newest: str


_EXTRAS = {
    "pulp": Supported("PuLP", "2.7", "4.3"),
    "cvxpy": Supported("CVXPY", "1.6", "1.9"),
    "pyomo": Supported("Pyomo", "6.9.2", "6.11"),
}
_undo = ExitStack()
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


def install(default: bool = False) -> None:
    """Register with SciPy as ``method="dropin"``, and with PuLP and CVXPY as ``"DROPIN"``.

    With ``default``, calls that name no solver come to dropin_lp too; in CVXPY, only those for
    LPs and MILPs. A host that is not installed is passed over. Each call replaces the one before.
    """
    with _lock:
        uninstall()
        try:
            for host in filter(is_installed, ("scipy", *_EXTRAS)):
                _register(host, default)
        except BaseException:
            uninstall()
            raise


def uninstall() -> None:
    """Undo ``install``. Does nothing if that was not called."""
    with _lock:
        _undo.close()


def _register(host: str, default: bool) -> None:
    try:
        adapter = load_adapter(host, "register")
    except ImportError as error:  # a broken or old host must not cost the user the others
        warnings.warn(f"dropin_lp is not registered with {host}: {error}", RuntimeWarning, 3)
    else:
        adapter.register(_undo, default)
