"""Run a command: choose its instances, write its files and set the exit status."""

from __future__ import annotations

import importlib.util
import json
import platform
import sys
from argparse import Namespace
from collections.abc import Sequence
from importlib.metadata import version
from typing import Any

import dropin_lp
from compat_suite.arguments import make_parser, native_options
from compat_suite.benchmarks import (
    ablation,
    auto_choice,
    by_name,
    contest,
    growth,
    highspy_door,
    large,
    networks,
    overhead,
    plot,
    presolve_growth,
    pulp_bench,
    pyomo_bench,
    reading,
    resolve,
    single_edits,
    solves,
    threads,
    tours,
)
from compat_suite.benchmarks.milp import ablation as milp_ablation
from compat_suite.benchmarks.milp import tree_threads
from compat_suite.benchmarks.milp.solvers import PEERS
from compat_suite.checks import answers, campaign, doubts, exact, files, footprint, limits, programs
from compat_suite.checks.routes import ROUTES
from compat_suite.errors import UsageError
from compat_suite.instances import catalogue, registry
from compat_suite.instances.catalogue import (
    GENERATED,
    INDICATORS,
    LARGE_SETS,
    LP_SETS,
    MILP_SETS,
    QP_SETS,
    USER,
    Instance,
    MissingInstances,
)
from compat_suite.quadratic import command as quadratic
from compat_suite.report import Report
from dropin_lp.core.options import DEFAULTS

_FOR_INSTANCES = "option no_presolve time_limit plot memory nonzeros exclude"
_FOR_CONTESTS = "peers seeds jobs cache results"
_SIZED_BENCHES = {
    "resolve": (resolve.run, resolve.NONZEROS),
    "threads": (threads.run, threads.NONZEROS),
}


def main(argv: Sequence[str] | None = None) -> int:
    arguments = make_parser().parse_args(argv)
    try:
        if arguments.command == "fetch":
            return _fetch(arguments)
        report = _run(arguments)
    except UsageError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    if arguments.json:
        _write_json(arguments, report)
    if getattr(arguments, "plot", None):
        plot.draw_profile(report.rows, arguments.plot)
    return 0 if report.passed else 1


def _run(arguments: Namespace) -> Report:
    match arguments.command:
        case "campaign":
            _require_positive(arguments, "count jobs")
            return campaign.run(arguments.seed, arguments.count, arguments.jobs, arguments.units)
        case "exact":
            return exact.run(_choose(arguments, arguments.sets), arguments.time_limit)
        case "doubts":
            _require_positive(arguments, "count")
            return doubts.run(arguments.count)
        case "programs":
            return _programs(arguments)
        case "files":
            run = files.run if arguments.task == "check" else reading.run
            return run(_choose(arguments, arguments.sets))
        case "limits":
            return limits.run(_choose(arguments, arguments.sets))
        case "qp":
            _require_positive(arguments, "count")
            return quadratic.run(arguments)
        case "highspy":
            return highspy_door.run()
        case "footprint":
            return footprint.run()
        case "auto-choice":
            return auto_choice.run(_choose(arguments, arguments.sets), arguments.time_limit)
        case "growth":
            _require_positive(arguments, "size")
            options = {"algorithm": arguments.algorithm, "presolve": not arguments.no_presolve}
            return growth.run(arguments.size, arguments.shapes, options)
        case "presolve-growth":
            _require_positive(arguments, "periods")
            return presolve_growth.run(arguments.periods)
    return _solve_sets(arguments)


def _require_positive(arguments: Namespace, names: str) -> None:
    for name in names.split():
        if getattr(arguments, name) < 1:
            raise UsageError(f"--{name} must be at least 1")


def _programs(arguments: Namespace) -> Report:
    if arguments.reproduce:
        return programs.run_one(arguments.reproduce)
    _require_positive(arguments, "count jobs")
    return programs.run(arguments.seed, arguments.count, arguments.hosts, arguments.jobs)


def _solve_sets(arguments: Namespace) -> Report:
    """``check``, ``bench`` or ``ablation``."""
    options = native_options(arguments)
    if arguments.command == "bench" and arguments.sets[:1] == ["tree"]:
        return _bench_tree(arguments, options)
    if sets := set(arguments.sets) & set(QP_SETS):
        raise UsageError(f"the set {min(sets)} goes with `qp check` or `qp bench`")
    if INDICATORS in arguments.sets:
        raise UsageError(f"HiGHS cannot read the set {INDICATORS}; run `bench tree {INDICATORS}`")
    if set(arguments.sets) & set(MILP_SETS):
        return _integer_sets(arguments, options)
    if arguments.command == "bench" and arguments.sets == ["pyomo"]:
        _refuse(arguments, "`bench pyomo`", f"{_FOR_INSTANCES} {_FOR_CONTESTS}")
        return pyomo_bench.run(arguments.only)
    if arguments.command == "bench" and arguments.sets == ["pulp"]:
        return _bench_pulp(arguments, options)
    if arguments.command == "bench" and set(arguments.sets) & set(LARGE_SETS):
        return _bench_large(arguments, options)
    _refuse(arguments, "LPs", _FOR_CONTESTS)
    if arguments.command == "check":
        return _check(arguments, options)
    if arguments.command == "ablation":
        chosen = _choose(arguments, arguments.sets or ["netlib"])
        return ablation.run(chosen, options, arguments.vary)
    return _bench(arguments, options)


def _integer_sets(arguments: Namespace, options: dict[str, Any]) -> Report:
    if not set(arguments.sets) <= set(MILP_SETS):
        raise UsageError(f"{', '.join(MILP_SETS)} go with no other set")
    _refuse(arguments, "integer problems", "via certificates shuffle plot memory nonzeros")
    chosen, plan = _choose(arguments, arguments.sets), _plan(arguments, options)
    if arguments.command != "ablation":
        return contest.run(chosen, plan)
    _refuse(arguments, "`ablation`", "peers cache results")
    terms = [plan.terms(seed) for seed in plan.seeds]
    return milp_ablation.run(chosen, options, arguments.vary, terms, plan.jobs)


def _plan(arguments: Namespace, options: dict[str, Any]) -> contest.Plan:
    if arguments.jobs is not None:
        _require_positive(arguments, "jobs")
    if arguments.seeds and "seed" in options:
        raise UsageError("--seeds does not go with --option seed")
    return contest.Plan(
        options,
        is_timed=arguments.command == "bench",
        peers=[name for name in PEERS if not arguments.peers or name.lower() in arguments.peers],
        seeds=list(dict.fromkeys(arguments.seeds or [options.get("seed", DEFAULTS.seed)])),
        jobs=arguments.jobs or 1,
        cache=arguments.cache,
        results=arguments.results,
    )


def _bench_pulp(arguments: Namespace, options: dict[str, Any]) -> Report:
    """The small models, which ``--only`` chooses by family, and then the set ``user``."""
    _refuse(arguments, "`bench pulp`", "plot memory nonzeros")
    folder = catalogue.data_folder(arguments.data)
    families = pulp_bench.families_among(arguments.only)
    names = [name for name in arguments.only if name not in families]
    if families and not names:
        _refuse(arguments, "the small models of `bench pulp`", f"{_FOR_INSTANCES} {_FOR_CONTESTS}")
        return pulp_bench.run(families)
    chosen = catalogue.select([USER], folder, names, arguments.exclude)
    plan = _plan(arguments, options)
    small = pulp_bench.run(families) if families or not names else Report([], {}, True)
    user = contest.run(chosen, plan)
    summary = {**small.summary, USER: user.summary}
    return Report(small.rows + user.rows, summary, small.passed and user.passed)


def _bench_tree(arguments: Namespace, options: dict[str, Any]) -> Report:
    _refuse(arguments, "`bench tree`", f"plot memory nonzeros {_FOR_CONTESTS}")
    if "threads" in options:
        raise UsageError("--option threads does not go with `bench tree`")
    return tree_threads.run(_choose(arguments, arguments.sets[1:] or ["miplib2017"]), options)


def _bench_large(arguments: Namespace, options: dict[str, Any]) -> Report:
    if not set(arguments.sets) <= set(LARGE_SETS):
        raise UsageError(f"in `bench`, {' and '.join(LARGE_SETS)} go with no other set")
    if not set(arguments.peers or ()) <= {"highs", "none"}:
        raise UsageError("the only peer for large LPs is highs")
    _refuse(arguments, "large LPs", "plot nonzeros seeds jobs cache results")
    return large.run(_choose(arguments, arguments.sets), options, arguments.peers != ["none"])


def _refuse(arguments: Namespace, subject: str, names: str) -> None:
    for name in names.split():
        if (value := getattr(arguments, name, None)) is not False and value not in (None, []):
            raise UsageError(f"--{name.replace('_', '-')} does not go with {subject}")


def _check(arguments: Namespace, options: dict[str, Any]) -> Report:
    arguments.via = arguments.via or ("model" if arguments.certificates else ROUTES[0])
    if arguments.certificates and arguments.via != "model":
        raise UsageError("--certificates goes only with --via model")
    chosen = _choose(arguments, arguments.sets or _sets_present(arguments))
    return answers.run(chosen, options, arguments.via, arguments.shuffle, arguments.certificates)


def _bench(arguments: Namespace, options: dict[str, Any]) -> Report:
    sets = arguments.sets
    alone = {
        "overhead": overhead,
        "networks": networks,
        "tours": tours,
        "by-name": by_name,
        "edits": single_edits,
    }
    for name, bench in alone.items():
        if name in sets:
            if len(sets) > 1:
                raise UsageError(f"`bench {name}` takes no other set")
            _refuse(arguments, f"`bench {name}`", f"{_FOR_INSTANCES} only")
            return bench.run()
    if sets and sets[0] in _SIZED_BENCHES:
        _refuse(arguments, f"`bench {sets[0]}`", "plot memory")
        run, sizes = _SIZED_BENCHES[sets[0]]
        chosen = _choose(arguments, sets[1:] or ["netlib"])
        return run(catalogue.of_size(chosen, *(arguments.nonzeros or sizes)), options)
    if arguments.plot and importlib.util.find_spec("matplotlib") is None:
        raise UsageError("--plot needs Matplotlib; run `python -m pip install matplotlib`")
    chosen = _choose(arguments, sets or ["netlib"])
    if arguments.nonzeros:
        chosen = catalogue.of_size(chosen, *arguments.nonzeros)
    return solves.run(chosen, options, arguments.memory)


def _choose(arguments: Namespace, sets: Sequence[str]) -> list[Instance]:
    folder = catalogue.data_folder(arguments.data)
    chosen = catalogue.select(sets, folder, arguments.only, arguments.exclude)
    catalogue.require_files(chosen)
    return chosen


def _sets_present(arguments: Namespace) -> list[str]:
    """Only the cache may lack a set: a folder that the caller names is meant to hold them."""
    folder = catalogue.data_folder(arguments.data)
    sets = []
    for name in LP_SETS:
        try:
            if folder == registry.cache_folder():
                catalogue.require_files(catalogue.members(name, folder))
            sets.append(name)
        except MissingInstances as reason:
            print(f"Skipping {name}: {reason}")
    return [*sets, GENERATED]


def _fetch(arguments: Namespace) -> int:
    folder, sets = catalogue.data_folder(arguments.data), arguments.sets or LP_SETS
    entries = registry.entries()
    if unknown := set(sets) - {entry.set for entry in entries}:
        raise UsageError(f"there is no set {', '.join(sorted(unknown))} to download")
    chosen = catalogue.select(sets, folder, arguments.only, arguments.exclude)
    wanted = [entry for entry in entries if catalogue.registered(entry.file, folder) in chosen]
    n_failed = 0
    for number, (entry, error) in enumerate(registry.fetch(wanted, folder), 1):
        print(f"{number}/{len(wanted)}  {entry.file}  {f'FAILED: {error}' if error else 'ok'}")
        n_failed += error is not None
    print(f"{len(wanted) - n_failed} of {len(wanted)} files are in {folder}.")
    return 1 if n_failed else 0


def _write_json(arguments: Namespace, report: Report) -> None:
    content = {
        "arguments": vars(arguments),
        "versions": {
            "dropin_lp": dropin_lp.__version__,
            "python": platform.python_version(),
            **{name: version(name) for name in ("highspy", "numpy", "scipy")},
        },
        "platform": platform.platform(),
        **report._asdict(),
    }
    arguments.json.write_text(json.dumps(content, indent=1, default=str) + "\n", encoding="utf-8")
