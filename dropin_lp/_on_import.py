"""Notice when the program imports a host, for ``install()`` and for ``dropin-lp run``.

``run`` loads this file before dropin_lp and NumPy, so it imports nothing but what Python has
loaded by then.
"""

from __future__ import annotations

import sys
from _thread import _local

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from importlib.machinery import ModuleSpec
    from types import ModuleType
    from typing import Any

# Each folder of adapters/, and the module without which a program cannot call a solver there.
HOSTS = {
    "scipy": "scipy.optimize",
    "pulp": "pulp",
    "cvxpy": "cvxpy",
    "pyomo": "pyomo.opt",
    "highspy": "highspy",
    "linopy": "linopy",
    "optlang": "optlang",
    "cobra": "cobra",
    "qpsolvers": "qpsolvers",
}
_PACKAGES = {*HOSTS, "dropin_lp"}


def hosts_among(modules: Iterable[str]) -> list[str]:
    """Return the hosts whose module is one of these, and has been imported."""
    names = set(modules)
    return [host for host, name in HOSTS.items() if name in names and sys.modules.get(name)]


class _ThreadState(_local):
    def __init__(self) -> None:
        self.is_asking = False
        self.is_importing = False
        self.names: list[str] = []


class Watcher:
    """A finder for ``sys.meta_path`` that lets the others find, and reports what was imported.

    Hosts import each other, and so do the adapters. So that none is only half there, the report
    waits for the end of the thread's outermost import from any of them.
    """

    def __init__(self, report: Callable[[list[str]], None]) -> None:
        self._report = report
        self._thread = _ThreadState()

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        thread = self._thread
        if name.partition(".")[0] not in _PACKAGES or thread.is_asking:
            return None
        if thread.is_importing:
            thread.names.append(name)
            return None
        thread.is_asking = True  # another such finder may ask us in turn
        try:
            finders = [each for each in sys.meta_path if hasattr(each, "find_spec")]
            spec = next(filter(None, (f.find_spec(name, path, target) for f in finders)), None)
        finally:
            thread.is_asking = False
        if spec is not None and hasattr(spec.loader, "exec_module"):
            loader: Any = _Loader(spec, self._execute)
            spec.loader = loader
        return spec

    def _execute(self, loader: Any, module: ModuleType) -> None:
        thread, name = self._thread, module.__name__
        if thread.is_importing:  # it was found earlier, as by a lazy import
            thread.names.append(name)
            loader.exec_module(module)
            return
        thread.is_importing, thread.names = True, []
        try:
            loader.exec_module(module)
            thread.names.append(name)
            _bind_to_parent(name)
        finally:  # a host that fails may have imported one that works
            thread.is_importing = False
            self._report(thread.names)


def _bind_to_parent(name: str) -> None:
    """Python would do so only after the report."""
    parent, _, child = name.rpartition(".")
    if parent in sys.modules and name in sys.modules:
        setattr(sys.modules[parent], child, sys.modules[name])


class _Loader:
    """Stands for a module's loader until the module is executed."""

    def __init__(self, spec: ModuleSpec, execute: Callable[[Any, ModuleType], None]) -> None:
        self._spec, self._execute = spec, execute
        self._loader: Any = spec.loader

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)

    def exec_module(self, module: ModuleType) -> None:
        module.__loader__ = self._spec.loader = self._loader
        self._execute(self._loader, module)
