"""Choose the task of ``qp``, and its instances."""

from __future__ import annotations

import importlib.util
from argparse import Namespace

from compat_suite.errors import UsageError
from compat_suite.instances import catalogue
from compat_suite.instances.catalogue import QP_SETS, Instance
from compat_suite.quadratic import benchmark, campaign, check
from compat_suite.quadratic.instances import DENSE, dense_instances
from compat_suite.report import Report

_NEEDS = {
    "bench": ("piqp", "daqp"),
    "memory": ("piqp",),
    "cvxpy-bench": ("cvxpy",),
    "cvxpy-campaign": ("cvxpy",),
}


def run(arguments: Namespace) -> Report:
    for name in _NEEDS.get(arguments.task, ()):
        if importlib.util.find_spec(name) is None:
            raise UsageError(f"this needs {name}; run `python -m pip install {name}`")
    match arguments.task:
        case "check":
            return check.run(_chosen(arguments, (*QP_SETS, DENSE)))
        case "bench":
            return benchmark.run(_chosen(arguments, ("maros-meszaros", "control", DENSE)))
        case "memory":
            return benchmark.run_memory(_chosen(arguments, ("maros-meszaros",)))
    if arguments.sets or arguments.exclude:
        raise UsageError(f"`qp {arguments.task}` takes no sets")
    if arguments.task == "campaign":
        return campaign.run(arguments.seed, arguments.count)
    from compat_suite.quadratic import cvxpy_bench, cvxpy_campaign

    if arguments.task == "cvxpy-bench":
        return cvxpy_bench.run(arguments.only)
    return cvxpy_campaign.run(arguments.seed, arguments.count)


def _chosen(arguments: Namespace, allowed: tuple[str, ...]) -> list[Instance]:
    sets = arguments.sets or allowed
    if not set(sets) <= set(allowed):
        raise UsageError(f"the sets of `qp {arguments.task}` are {', '.join(allowed)}")
    chosen = []
    if public := [name for name in sets if name != DENSE]:
        folder = catalogue.data_folder(arguments.data)
        chosen = catalogue.select(public, folder, arguments.only, arguments.exclude)
        catalogue.require_files(chosen)
    chosen += dense_instances() if DENSE in sets and not arguments.only else []
    return [instance for instance in chosen if not instance.name.startswith("portef")]
