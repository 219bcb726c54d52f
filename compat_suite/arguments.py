"""The command line's grammar."""

from __future__ import annotations

import argparse
import json
import math
from pathlib import Path
from typing import Any

from compat_suite.benchmarks.milp.solvers import PEERS
from compat_suite.checks.routes import ROUTES
from compat_suite.hosts.programs.driver import HOSTS
from compat_suite.instances.catalogue import GENERATED, LARGE_SETS, LP_SETS, MILP_SETS, QP_SETS
from compat_suite.instances.shapes import SHAPES
from dropin_lp.core.options import check_option

TIME_LIMIT = 300.0
MILP_TIME_LIMIT = 60.0
LARGE_TIME_LIMIT = 90.0
EXACT_TIME_LIMIT = 60.0
EXACT_SETS = ("netlib", "infeasible")
LIMITS_SETS = ("netlib", "kennington", "miplib3")
FILES_SETS = (*LP_SETS, "miplib3")
AUTO_CHOICE_SETS = ("netlib", "kennington", "meszaros")
PLOT_SUFFIXES = (".png", ".svg", ".pdf")


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m compat_suite",
        description="Check and time dropin_lp against other solvers.",
        epilog="Exit status: 0 if all is well, 1 if an instance failed, 2 for a wrong command.",
    )
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, text, add_arguments in (
        ("check", "compare the answers with HiGHS's", _add_check),
        ("exact", "check and time the exact answers", _add_exact),
        ("doubts", "hold default solves of ill-conditioned LPs against exact ones", _add_doubts),
        ("campaign", "check very many small generated problems", _add_problems),
        ("programs", "check random programs for SciPy, PuLP, CVXPY and Pyomo", _add_programs),
        ("qp", "check or time quadratic objectives", _add_qp),
        ("files", "check or time the readers and writers", _add_files),
        ("limits", "check that a time limit and Ctrl-C stop a solve promptly", _add_limits),
        ("footprint", "check the time of the import, and that memory does not grow", None),
        ("bench", "compare the times", _add_bench),
        ("highspy", "time whole programs of highspy, with our engine and with HiGHS's", None),
        ("ablation", "time our solver with one technique off", _add_ablation),
        ("auto-choice", "time algorithm=auto against our better method", _add_auto_choice),
        ("growth", "time models of extreme shape at two sizes, and stop them", _add_growth),
        ("presolve-growth", "time presolve on a problem of two sizes", _add_presolve_growth),
    ):
        command = commands.add_parser(name, help=text)
        if add_arguments:
            add_arguments(command)
        command.add_argument(
            "--json", type=_output, metavar="FILE", help="also write the results here"
        )
    _add_selection(commands.add_parser("fetch", help="download the instances"), "the LP sets")
    return parser


def native_options(arguments: argparse.Namespace) -> dict[str, Any]:
    default = MILP_TIME_LIMIT if set(arguments.sets) & {*MILP_SETS, "pulp", "tree"} else TIME_LIMIT
    if arguments.command == "bench" and set(arguments.sets) & set(LARGE_SETS):
        default = LARGE_TIME_LIMIT
    options = {"time_limit": arguments.time_limit or default, **dict(arguments.option)}
    return {**options, "presolve": False} if arguments.no_presolve else options


def _add_check(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    _add_selection(parser, "all that are present")
    _add_solving(parser, "for our solver; HiGHS keeps its defaults")
    add("--via", choices=ROUTES, help=f"the way to our engine (default: {ROUTES[0]})")
    add(
        "--certificates",
        action="store_true",
        help="demand each Farkas vector and ray, and a confirmed IIS; implies --via model",
    )
    add("--shuffle", type=_nonnegative_integer, metavar="SEED", help="permute rows and columns")
    _add_contest(parser)


def _add_contest(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("integer problems").add_argument
    peers = [name.lower() for name in PEERS]
    add("--peers", nargs="+", type=str.lower, choices=[*peers, "none"], help="default: all")
    add("--seeds", nargs="+", type=_seed, metavar="SEED", help="solve once with each (default: 0)")
    add("--jobs", type=_nonnegative_integer, help="solves at once (default: 1)")
    add("--cache", type=_output, metavar="FILE", help="reuse the peers' runs here, and add to them")
    add("--results", type=_output, metavar="FILE", help="append a JSON line as each instance ends")


def _add_campaign(parser: argparse.ArgumentParser, count: int = 100_000) -> None:
    for flag, default, text in (
        ("--seed", 0, "each gives other problems"),
        ("--count", count, "of problems"),
        ("--jobs", 1, "processes"),
    ):
        parser.add_argument(
            flag, type=_nonnegative_integer, default=default, help=f"{text} (default: {default})"
        )


def _add_problems(parser: argparse.ArgumentParser) -> None:
    _add_campaign(parser)
    parser.add_argument(
        "--units", action="store_true", help="solve each in other units, and judge it exactly"
    )


def _add_programs(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    _add_campaign(parser, count=20_000)
    add("--hosts", nargs="+", choices=HOSTS, default=HOSTS, help="default: all")
    add("--reproduce", metavar="HOST:SEED:NUMBER", help="run just this program, and print it")


def _add_qp(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    tasks = ("check", "bench", "memory", "campaign", "cvxpy-bench", "cvxpy-campaign")
    add("task", choices=tasks)
    add("sets", nargs="*", metavar="SET", help=f"{', '.join(QP_SETS)} or dense (default: all)")
    _add_filters(parser)
    add("--seed", type=_nonnegative_integer, default=0, help="of a campaign (default: 0)")
    add(
        "--count",
        type=_nonnegative_integer,
        default=20_000,
        help="of its problems (default: 20000)",
    )


def _add_files(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("task", nargs="?", choices=("check", "bench"), default="check")
    add(
        "--sets",
        nargs="+",
        default=FILES_SETS,
        metavar="SET",
        help=f"default: {', '.join(FILES_SETS)}",
    )
    _add_filters(parser)


def _add_exact(parser: argparse.ArgumentParser) -> None:
    _add_selection(parser, ", ".join(EXACT_SETS))
    _add_time_limit(parser, f"{EXACT_TIME_LIMIT:g}")
    parser.set_defaults(sets=EXACT_SETS, time_limit=EXACT_TIME_LIMIT)


def _add_doubts(parser: argparse.ArgumentParser) -> None:
    text = "of problems in each family (default: %(default)s)"
    parser.add_argument("--count", type=_nonnegative_integer, default=1000, help=text)


def _add_limits(parser: argparse.ArgumentParser) -> None:
    _add_selection(parser, ", ".join(LIMITS_SETS))
    parser.set_defaults(sets=LIMITS_SETS)


def _add_bench(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    parser.description = (
        "Time whole solves. `pyomo` alone times Pyomo's calls under the names that we take. "
        "Before the sets, `resolve` times an edit and the solve after it, and "
        "`threads` a batch on two threads. `overhead` alone times a tiny call, and `pulp` alone "
        "small integer models against CBC, and then the set `user`. `networks` alone times us "
        "against POT and OR-Tools. `large` and `modelled` meet the quickest of HiGHS's methods, "
        "unless `--peers none` is given. `tree` times the search on two threads against one, by "
        "default on miplib2017, and `tours` alone lazy subtours against the re-solve loop. "
        "`by-name` alone times whole calls of COBRApy and PyPSA, and `edits` single edits."
    )
    _add_selection(parser, "netlib")
    _add_solving(parser, "for both solvers")
    add("--plot", type=_picture, metavar="FILE", help="draw a performance profile")
    add("--memory", action="store_true", help="also measure peak memory")
    add(
        "--nonzeros",
        nargs=2,
        type=_nonnegative_integer,
        metavar=("LEAST", "MOST"),
        help="keep the instances of this size; `resolve` and `threads` have defaults",
    )
    _add_contest(parser)


def _add_ablation(parser: argparse.ArgumentParser) -> None:
    _add_selection(parser, "netlib")
    _add_solving(parser, "in the baseline and every variant")
    parser.add_argument(
        "--vary",
        nargs="+",
        action="extend",
        default=[],
        metavar="OPTION",
        help="vary just these options, and show each instance's ratios; for integer problems, "
        "parameters as GROUP.FIELD=VALUE",
    )
    _add_contest(parser)


def _add_auto_choice(parser: argparse.ArgumentParser) -> None:
    _add_selection(parser, ", ".join(AUTO_CHOICE_SETS))
    _add_time_limit(parser, f"{TIME_LIMIT:g}")
    parser.set_defaults(sets=AUTO_CHOICE_SETS, time_limit=TIME_LIMIT)


def _add_growth(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("shapes", nargs="*", metavar="SHAPE", help=f"{', '.join(SHAPES)} (default: all)")
    text = "the size of the smaller model (default: %(default)s)"
    add("--size", type=_nonnegative_integer, default=30_000, help=text)
    text = "the method (default: %(default)s)"
    add("--algorithm", choices=("auto", "dual", "primal", "ipm"), default="auto", help=text)
    add("--no-presolve", action="store_true", help="solve without presolve")


def _add_presolve_growth(parser: argparse.ArgumentParser) -> None:
    text = "the size of the smaller problem (default: %(default)s)"
    parser.add_argument("--periods", type=_nonnegative_integer, default=5000, help=text)


def _add_selection(parser: argparse.ArgumentParser, default: str) -> None:
    sets = ", ".join([*LP_SETS, *LARGE_SETS, *MILP_SETS, GENERATED])
    parser.add_argument("sets", nargs="*", metavar="SET", help=f"{sets} (default: {default})")
    _add_filters(parser)


def _add_filters(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--data", type=Path, metavar="DIR", help="default: DROPIN_LP_DATA, or else the cache")
    for flag, text in (("--only", "run just these"), ("--exclude", "leave these out")):
        add(flag, nargs="+", action="extend", default=[], metavar="NAME", help=text)


def _add_solving(parser: argparse.ArgumentParser, presolve_scope: str) -> None:
    add = parser.add_argument
    add("--no-presolve", action="store_true", help=f"turn presolve off {presolve_scope}")
    add(
        "--option",
        type=_option,
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="a native option of our solver; may be repeated",
    )
    others = f"{MILP_TIME_LIMIT:g} for integer problems, {LARGE_TIME_LIMIT:g} for `bench large`"
    _add_time_limit(parser, f"{TIME_LIMIT:g}; {others}")


def _add_time_limit(parser: argparse.ArgumentParser, default: str) -> None:
    text = f"for each solve (default: {default})"
    parser.add_argument("--time-limit", type=_seconds, metavar="SECONDS", help=text)


def _option(text: str) -> tuple[str, Any]:
    name, equals, word = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"expected NAME=VALUE, not {text!r}")
    try:
        value = json.loads(word.lower())
    except ValueError:
        value = word
    try:
        return name, check_option(name, value)
    except (TypeError, ValueError) as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _seconds(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"expected a positive number of seconds, not {text!r}")


def _nonnegative_integer(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"expected a whole number of 0 or more, not {text!r}")
    return int(text)


def _seed(text: str) -> int:
    return _option(f"seed={_nonnegative_integer(text)}")[1]


def _output(text: str) -> Path:
    """Refuse a bad path now, not after an hour of solving."""
    path = Path(text)
    if path.is_dir() or not path.parent.is_dir():
        raise argparse.ArgumentTypeError(f"{text} is not a file in an existing folder")
    return path


def _picture(text: str) -> Path:
    if Path(text).suffix not in PLOT_SUFFIXES:
        raise argparse.ArgumentTypeError(f"{text} must end in one of {', '.join(PLOT_SUFFIXES)}")
    return _output(text)
