"""The command line's grammar."""

from __future__ import annotations

import argparse
import json
import math
from pathlib import Path
from typing import Any

from compat_suite.instances import GENERATED, LP_SETS, MILP_SETS
from compat_suite.routes import ROUTES
from dropin_lp.core.options import check_option

TIME_LIMIT = 300.0
MILP_TIME_LIMIT = 60.0
PLOT_SUFFIXES = (".png", ".svg", ".pdf")


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m compat_suite",
        description="Compare dropin_lp with HiGHS.",
        epilog="Exit status: 0 if all is well, 1 if an instance failed, 2 for a wrong command.",
    )
    commands = parser.add_subparsers(dest="command", required=True)

    check = commands.add_parser("check", help="compare the answers")
    _add_selection(check, "all that are present")
    _add_solving(check, "for our solver; HiGHS keeps its defaults")
    check.add_argument(
        "--via", choices=ROUTES, help=f"the way to our engine (default: {ROUTES[0]})"
    )
    check.add_argument(
        "--certificates",
        action="store_true",
        help="demand each Farkas vector and ray, and a confirmed IIS; implies --via model",
    )
    check.add_argument(
        "--shuffle", type=_whole_number, metavar="SEED", help="permute rows and columns"
    )

    bench = commands.add_parser(
        "bench",
        help="compare the times",
        description="Time whole solves. Before the sets, `resolve` times an edit and the solve "
        "after it, and `threads` a batch on two threads. `overhead` alone times a tiny call, "
        "and `pulp` alone integer models against CBC.",
    )
    _add_selection(bench, "netlib")
    _add_solving(bench, "for both solvers")
    bench.add_argument("--plot", type=_picture, metavar="FILE", help="draw a performance profile")
    bench.add_argument("--memory", action="store_true", help="also measure peak memory")
    bench.add_argument(
        "--nonzeros",
        nargs=2,
        type=_whole_number,
        metavar=("LEAST", "MOST"),
        help="keep the instances of this size; `resolve` and `threads` have defaults",
    )

    ablation = commands.add_parser("ablation", help="time our solver with one technique off")
    _add_selection(ablation, "netlib")
    _add_solving(ablation, "in the baseline and every variant")
    ablation.add_argument(
        "--vary",
        nargs="+",
        action="extend",
        default=[],
        metavar="OPTION",
        help="vary just these options, and show each instance's ratios",
    )

    campaign = commands.add_parser("campaign", help="check very many small generated problems")
    for flag, default, text in (
        ("--seed", 0, "each gives other problems"),
        ("--count", 100_000, "of problems"),
        ("--jobs", 1, "processes"),
    ):
        campaign.add_argument(
            flag, type=_whole_number, default=default, help=f"{text} (default: {default})"
        )
    campaign.add_argument(
        "--json", type=_output, metavar="FILE", help="also write the results here"
    )

    _add_selection(commands.add_parser("fetch", help="download the instances"), "the LP sets")
    return parser


def native_options(arguments: argparse.Namespace) -> dict[str, Any]:
    default = MILP_TIME_LIMIT if set(arguments.sets) & set(MILP_SETS) else TIME_LIMIT
    options = {"time_limit": arguments.time_limit or default, **dict(arguments.option)}
    return {**options, "presolve": False} if arguments.no_presolve else options


def _add_selection(parser: argparse.ArgumentParser, default: str) -> None:
    add = parser.add_argument
    sets = ", ".join([*LP_SETS, *MILP_SETS, GENERATED])
    add("sets", nargs="*", metavar="SET", help=f"{sets} (default: {default})")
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
    add(
        "--time-limit",
        type=_seconds,
        metavar="SECONDS",
        help=f"for each solve (default: {TIME_LIMIT:g}; {MILP_TIME_LIMIT:g} for integer problems)",
    )
    add("--json", type=_output, metavar="FILE", help="also write the results here")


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


def _whole_number(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"expected a whole number of 0 or more, not {text!r}")
    return int(text)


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
