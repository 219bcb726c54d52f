"""Load a host's adapter, and register with every host that is installed."""

from __future__ import annotations

import sys
import threading
import warnings
from contextlib import ExitStack
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

_EXTRAS = {"pulp": "PuLP 3.3", "cvxpy": "CVXPY 1.9"}
_undo = ExitStack()
_lock = threading.RLock()


def is_installed(host: str) -> bool:
    """Whether the host can be found. It is not imported."""
    try:
        return sys.modules.get(host) is not None or find_spec(host) is not None
    except ImportError:
        return False


def load_adapter(host: str, module: str) -> ModuleType:
    """Import a module of a host's adapter, or say which extra is missing."""
    try:
        return import_module(f"dropin_lp.adapters.{host}.{module}")
    except ImportError as error:
        if host not in _EXTRAS:
            raise
        raise type(error)(
            f"{_EXTRAS[host]} or later is needed, but importing it failed ({error}). "
            f'Install it with: python -m pip install "dropin_lp[{host}]"',
            name=host,
        ) from error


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
    except ImportError as error:  # a broken host must not cost the user the others
        warnings.warn(f"dropin_lp is not registered with {host}: {error}", RuntimeWarning, 3)
    else:
        adapter.register(_undo, default)
