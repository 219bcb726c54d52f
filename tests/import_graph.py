"""Who imports whom, read from the sources: at any depth, in .py, .pyi and .pxd files alike."""

import ast
import graphlib
import re

SUFFIXES = (".py", ".pyi", ".pxd")
_CIMPORT = re.compile(r"(?m)^[ \t]*((?:from[ \t]+\S+[ \t]+)?)cimport[ \t]+(\([^)]*\)|.*)")


def import_graph(folders):
    """Return the modules of ours that each one imports. ``folders`` gives each package's path."""
    sources = {}
    for package, folder in folders.items():
        for path in sorted(folder.rglob("*")):
            if path.suffix in SUFFIXES:
                parts = (package, *path.relative_to(folder).with_suffix("").parts)
                sources.setdefault(".".join(parts).removesuffix(".__init__"), {})[path] = parts
    graph = {module: set() for module in sources}
    for module, files in sources.items():
        for path, parts in files.items():
            for name in _imported_names(path, ".".join(parts[:-1]).split(".")):
                graph[module].add(_module_of(name, graph))
        graph[module] -= {module, None}
    return graph


def upward_imports(graph, layers):
    """``layers`` holds patterns, the highest first. A module is in the first that it matches."""

    def layer(module):
        for number, pattern in enumerate(layers):
            if re.fullmatch(pattern, module):
                return number
        raise LookupError(f"{module} is in no layer")

    layer_of = {module: layer(module) for module in graph}
    return sorted(f"{a} -> {b}" for a in graph for b in graph[a] if layer_of[b] < layer_of[a])


def find_cycle(graph):
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        return error.args[1][::-1]
    return None


def _imported_names(path, package):
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".pxd":
        text = "\n".join(f"{source}import {names}" for source, names in _CIMPORT.findall(text))
    for node in ast.walk(ast.parse(text, str(path))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) + 1 - node.level] if node.level else []
            source = ".".join([*base, *filter(None, [node.module])])
            yield from (f"{source}.{alias.name}" for alias in node.names)


def _module_of(name, modules):
    """Return the module that is or defines ``name``, or None if it is not ours."""
    name = name.removeprefix("cython.cimports.")
    while name and name not in modules:
        name = name.rpartition(".")[0]
    return name or None
