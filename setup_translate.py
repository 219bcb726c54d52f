"""Translate the compiled modules to C, reading each ``.pxd`` file only once.

``cythonize`` starts afresh for every module, and spends most of its time reading the same fifty or
so declaration files again. Here one process reads them all, and each module is translated in a fork
of it. The C differs only in declarations and imports that the module does not use.

This leans on Cython's ``Context``, so ``pyproject.toml`` holds Cython to one minor version.
"""

from __future__ import annotations

import gc
import multiprocessing
import sys
from collections.abc import Sequence
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import Any

from Cython.Build.Dependencies import create_dependency_tree
from Cython.Compiler import Errors
from Cython.Compiler.Main import CompilationOptions, Context, compile_single, default_options
from Cython.Compiler.Scanning import FileSourceDescriptor
from Cython.Utils import file_generated_by_this_cython


def module_name(source: Path) -> str:
    return ".".join(source.with_suffix("").parts)


def translate(sources: Sequence[Path], folder: Path, jobs: int, **settings: Any) -> None:
    """Write the C files where ``cythonize`` will find them. It does whatever is left undone."""
    if "fork" not in multiprocessing.get_all_start_methods():
        gc.set_threshold(200_000)  # Cython makes many objects, and is a tenth quicker so
        return
    options = CompilationOptions(default_options, include_path=["."], **settings)
    options.configure_language_defaults("py")
    tree = create_dependency_tree(Context.from_options(options), quiet=True)
    targets = {source: folder / source.with_suffix(".c") for source in sources}
    stale = [source for source in sources if _is_stale(source, targets[source], tree)]
    if not stale:
        return
    gc.disable()  # a collection in a fork would copy every page of the declarations
    first = stale.pop()  # translated here, so that the forks inherit Cython's loaded templates
    _translate_one(first, targets[first], Context.from_options(options))
    context = _read_declarations(stale, options)
    running: dict[int, BaseProcess] = {}
    for source in stale:
        _wait_until(running, jobs - 1)
        process = multiprocessing.get_context("fork").Process(
            target=_translate_one, args=(source, targets[source], context)
        )
        process.start()
        running[process.sentinel] = process
    _wait_until(running, 0)
    gc.enable()


def _is_stale(source: Path, target: Path, tree: Any) -> bool:
    if not file_generated_by_this_cython(str(target)):
        return True
    changed, _ = tree.newest_dependency(source.as_posix())
    return target.stat().st_mtime < changed


def _read_declarations(sources: Sequence[Path], options: Any) -> Any:
    context = Context.from_options(options)
    Errors.init_thread()
    Errors.open_listing_file(None)
    for source in sources:
        start = FileSourceDescriptor(str(source.resolve()), source.as_posix()), 1, 0
        context.find_module(module_name(source), pos=start)
    if Errors.get_errors_count():
        sys.exit("Cython could not read a .pxd file")
    return context


def _translate_one(source: Path, target: Path, context: Any) -> None:
    """Spoils ``context`` for any other module."""
    name = module_name(source)
    if name in context.pxds:
        # Cython copies in the inline functions of every file that it has read.
        _, scope = context.pxds[name]
        wanted = {scope, *scope.cimported_modules}
        context.pxds = {key: pxd for key, pxd in context.pxds.items() if pxd[1] in wanted}
    target.parent.mkdir(parents=True, exist_ok=True)
    context.options.output_file = str(target)
    if compile_single(source.as_posix(), context.options, name, context=context).num_errors:
        sys.exit(f"Cython could not translate {source}")


def _wait_until(running: dict[int, BaseProcess], at_most: int) -> None:
    while len(running) > at_most:
        ended = wait(list(running))
        for process in [running.pop(sentinel) for sentinel in list(running) if sentinel in ended]:
            process.join()
            if process.exitcode:
                sys.exit("The translation to C failed")
