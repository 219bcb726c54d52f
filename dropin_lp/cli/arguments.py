"""The flags and their help. Scripts rely on the flags, so none may be abbreviated or renamed."""

from __future__ import annotations

import argparse
import difflib
import functools
import sys
from collections.abc import Sequence
from typing import Any, Literal, NoReturn, get_args, get_origin, get_type_hints

from dropin_lp import __version__
from dropin_lp.cli.exits import Exit
from dropin_lp.core.options import DEFAULTS, OPTION_NAMES, Options, check_option
from dropin_lp.formats.results.point_text import STYLES

_OVERVIEW = """\
examples:
  dropin-lp solve diet.mps --report     solve, and print each row and column
  dropin-lp info diet.mps --picture     look at a model without solving it
  dropin-lp convert diet.mps diet.lp    write it in a form that is easy to read
  dropin-lp verify diet.mps diet.json   check an exact answer, or any solver's point
  dropin-lp run plan.py                 take the solves of an unchanged program

Models are MPS or CPLEX LP files, plain or packed with gzip, bzip2 or xz.
'dropin-lp solve --help' has more examples, and the exit codes."""

_SOLVE_EXAMPLES = """\
examples:
  dropin-lp solve diet.mps --report --ranging
      the optimum, its prices, and how far the data can move
  dropin-lp solve models/*.mps.gz --time-limit 60 --csv answers.csv
      a minute for each, and all the answers in one table
  dropin-lp solve roster.lp --best 5 --within 0.02 --csv rosters.csv
      the five best solutions, if they are within 2% of the optimum
  dropin-lp solve roster.lp --read-solution monday.sol --write-solution tuesday.sol
      start from a known point, and save the answer for Gurobi or the next run
  dropin-lp solve big.mps --write-basis big.bas
  dropin-lp solve big.mps --write-basis big.bas --read-basis big.bas
      a long solve, and going on with it after Ctrl-C or a crash

exit codes (of several problems: 1 if any has it, or else the highest):
  0 optimal           3 infeasible    5 a limit was reached
  1 a file is bad     4 unbounded     6 numerical trouble
  2 a flag is wrong                 130 Ctrl-C"""

SET_SECTIONS = ("rhs", "ranges", "bounds")
_START_WITH = "start with solve, info, convert, verify or run"

_MAIN_OPTIONS = {
    "algorithm": "the method for an LP",
    "exact": "prove the answer in rational arithmetic",
    "presolve": "simplify the model first",
    "time_limit": "seconds for each problem",
    "iteration_limit": "iterations for each problem",
    "node_limit": "nodes of a MILP's tree",
    "threads": "the most to use, as for a MILP's tree; the same number gives the same answer",
    "mip_rel_gap": "a MILP is optimal within this share of its objective",
    "mip_abs_gap": "or within this amount",
    "primal_tolerance": "by how much a limit may be passed",
    "dual_tolerance": "by how much a dual may have the wrong sign",
    "integer_tolerance": "how near a whole number counts as whole",
    "verbose": "write the solver's whole log to standard error",
}


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        formatter = argparse.RawDescriptionHelpFormatter
        super().__init__(allow_abbrev=False, formatter_class=formatter, **settings)

    def error(self, message: str) -> NoReturn:
        self.exit(Exit.USAGE, f"dropin-lp: error: {message}\nTry '{self.prog} --help'.\n")

    def parse_command(self, words: Sequence[str]) -> argparse.Namespace:
        """Take flags between the files too, and suggest a flag for one that is unknown."""
        # The intermixed parser of older Pythons does not honour "--".
        parse = self.parse_known_args if "--" in words else self.parse_known_intermixed_args
        arguments, unknown = parse(words)
        if unknown:
            flags = [flag for action in self._actions for flag in action.option_strings]
            close = difflib.get_close_matches(unknown[0].partition("=")[0], flags, n=1)
            hint = f"; did you mean {close[0]}?" if close else ""
            self.error(f"unknown argument {unknown[0]}{hint}")
        return arguments


def parse(argv: Sequence[str] | None) -> argparse.Namespace:
    words = list(sys.argv[1:] if argv is None else argv)
    parser = _Parser(
        prog="dropin-lp",
        description="Solve linear and mixed-integer programs from files.",
        epilog=_OVERVIEW,
    )
    parser.add_argument("--version", action="version", version=f"dropin-lp {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    parsers = {"solve": _solve(commands), "info": _info(commands), "convert": _convert(commands)}
    parsers |= {"verify": _verify(commands), "run": _run(commands)}
    if not words:
        parser.exit(Exit.USAGE, parser.format_help())
    if words[0] not in parsers:
        if not words[0].startswith("-"):
            parser.error(f"{words[0]!r} is no command; {_START_WITH}")
        parser.parse_args(words[:1])  # help, the version or a complaint
        parser.error(_START_WITH)
    if words[0] == "run":
        takes_all = words[1:2] == ["--all"]
        program = _program(parsers["run"], words[1 + takes_all :])
        return argparse.Namespace(command="run", program=program, all=takes_all)
    arguments = parsers[words[0]].parse_command(words[1:])
    arguments.command = words[0]
    return arguments


def given_options(arguments: argparse.Namespace) -> dict[str, Any]:
    """Return the native options that have a flag in ``arguments``."""
    return {name: getattr(arguments, name) for name in OPTION_NAMES if name in arguments}


def _solve(commands: Any) -> _Parser:
    parser = commands.add_parser(
        "solve",
        help="solve models, and report the answers",
        usage="%(prog)s FILE... [flags]",
        description="Solve each model in each FILE, and print a summary line for it.",
        epilog=_SOLVE_EXAMPLES,
    )
    _add_files(parser)
    _add_sense(parser)
    parser.add_argument("--control", metavar="FILE", help="obey a LINPROG control file")
    _add_encoding(parser, "--control-encoding", "the control file")
    _add_answers(parser.add_argument_group("the answer", "A FILE of - is standard output."))
    _add_best(parser.add_argument_group("several solutions of a MILP"))
    _add_points(
        parser.add_argument_group(
            "solution and start files", "In FILE, {name} stands for the name of the model's file."
        )
    )
    _add_restart(
        parser.add_argument_group(
            "dump and restart of an LP", "In FILE, {name} stands for the name of the model's file."
        )
    )
    main = parser.add_argument_group("the solver")
    others = parser.add_argument_group("the solver's other options")
    for name in (*_MAIN_OPTIONS, *(name for name in OPTION_NAMES if name not in _MAIN_OPTIONS)):
        _add_option(main if name in _MAIN_OPTIONS else others, name)
    return parser


def _add_sense(parser: _Parser) -> None:
    sense = parser.add_mutually_exclusive_group()
    for stem, maximize in (("maximi", True), ("minimi", False)):
        sense.add_argument(
            f"--{stem}ze",
            f"--{stem}se",
            dest="maximize",
            action="store_const",
            const=maximize,
            help=f"{stem}se, whatever the file says",
        )


def _add_answers(group: Any) -> None:
    add = group.add_argument
    add("--report", action="store_true", help="print each row and column, or else the conflict")
    add("--ranging", action="store_true", help="add how far each cost and limit can move")
    add("--json", metavar="FILE", type=_output, help="write the reports in full precision")
    add(
        "--csv", metavar="FILE", type=_output, help="write the reports as a table for a spreadsheet"
    )
    add("-q", "--quiet", action="store_true", help="show no progress")


def _add_best(group: Any) -> None:
    add = group.add_argument
    add(
        "--best",
        metavar="K",
        type=_count,
        help="find the K best solutions that differ in their integers, each with its report",
    )
    add(
        "--within",
        metavar="GAP",
        type=functools.partial(_option_value, "mip_rel_gap", False),
        help="only those within this share of the optimum, such as 0.02",
    )


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"must be a whole number of at least 1, not {text!r}")
    return int(text)


def _output(path: str) -> str:
    return "-" if path == "/dev/stdout" else path


def _add_points(group: Any) -> None:
    add = group.add_argument
    add(
        "--read-solution",
        metavar="FILE",
        help="start from this point, which may be partial: a .sol or .mst of HiGHS or Gurobi",
    )
    _add_encoding(group, "--solution-encoding", "the point that is read")
    add(
        "--write-solution",
        metavar="FILE",
        type=_output,
        help="save the point, also on Ctrl-C; if FILE ends in .mst, only its discrete columns",
    )
    add(
        "--solution-style",
        choices=STYLES,
        default=STYLES[0],
        help="whose form to write; neither reads the other's (default: gurobi)",
    )


def _add_restart(group: Any) -> None:
    add = group.add_argument
    add("--read-basis", metavar="FILE", help="start from this basis, in MPS basis format")
    _add_encoding(group, "--basis-encoding", "the basis that is read")
    add(
        "--write-basis",
        metavar="FILE",
        help="save the basis at intervals, on Ctrl-C and at the end. This turns presolve off; "
        "with --presolve, only the last basis is saved",
    )
    add(
        "--basis-interval",
        metavar="SECONDS",
        type=_seconds,
        default=10.0,
        help="between those saves (default: 10)",
    )


def _add_option(group: Any, name: str) -> None:
    kind, default = _option_types()[name], getattr(DEFAULTS, name)
    settings: dict[str, Any]
    if kind is bool:
        settings, shown = {"action": argparse.BooleanOptionalAction}, "on" if default else "off"
    elif get_origin(kind) is Literal:
        settings, shown = {"choices": get_args(kind)}, default
    else:
        is_integer = kind is not float
        convert = functools.partial(_option_value, name, is_integer)
        settings = {"type": convert, "metavar": "N" if is_integer else "X"}
        shown = "none" if default in (None, float("inf")) else f"{default:g}"
    text = f"{_MAIN_OPTIONS.get(name, '')} (default: {shown})".lstrip()
    flags = ["-v"] * (name == "verbose") + ["--" + name.replace("_", "-")]
    group.add_argument(*flags, default=argparse.SUPPRESS, help=text, **settings)


@functools.cache
def _option_types() -> dict[str, Any]:
    return get_type_hints(Options)


def _option_value(name: str, is_integer: bool, text: str) -> Any:
    try:
        number = int(text) if is_integer else float(text)
    except ValueError:
        wanted = "a whole number" if is_integer else "a number"
        raise argparse.ArgumentTypeError(f"must be {wanted}, not {text!r}") from None
    try:
        return check_option(name, number)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error).removeprefix(f"option {name} ")) from None


def _seconds(text: str) -> float:
    return _option_value("time_limit", False, text)


def _info(commands: Any) -> _Parser:
    parser = commands.add_parser(
        "info",
        help="describe models without solving them",
        usage="%(prog)s FILE... [flags]",
        description="Print each model's sizes, its kinds of rows and columns, and the ranges\n"
        "of its numbers, with a warning if it is badly scaled.",
    )
    _add_files(parser)
    add = parser.add_argument
    add("--counts", action="store_true", help="list the nonzeros of each row and column")
    add("--picture", action="store_true", help="draw where the nonzeros are")
    add("--echo", action="store_true", help="print the model as it was read, in MPS")
    return parser


def _convert(commands: Any) -> _Parser:
    parser = commands.add_parser(
        "convert",
        help="write a model in another format",
        usage="%(prog)s INPUT OUTPUT [flags]",
        description="Write the model in INPUT to OUTPUT, whose name gives the format (.mps or\n"
        ".lp) and any packing (.gz, .bz2 or .xz).",
        epilog="examples:\n  dropin-lp convert diet.lp diet.mps.gz\n"
        "  dropin-lp convert diet.mps - --to lp",
    )
    add = parser.add_argument
    add("input", metavar="INPUT", help="a model file, or - for standard input")
    add("output", metavar="OUTPUT", help="the file to write, or - for standard output")
    add("--to", choices=("mps", "fixed-mps", "lp"), help="the format of OUTPUT")
    _add_reading(parser)
    return parser


def _verify(commands: Any) -> _Parser:
    parser = commands.add_parser(
        "verify",
        help="check a stored answer",
        usage="%(prog)s MODEL SOLUTION [flags]",
        description="Check an exact answer against its model in rational arithmetic, with a\n"
        "small checker that shares no code with the solver. Or check that the point\n"
        "in a .sol file is feasible, within a tolerance.",
        epilog="example:\n  dropin-lp solve diet.mps --exact --json diet.json\n"
        "  dropin-lp verify diet.mps diet.json\n\n"
        "exit codes: 0 verified, 7 rejected, 1 a file is bad or has no answer to check",
    )
    add = parser.add_argument
    add("model", metavar="MODEL", help="a model file, or - for standard input")
    add("solution", metavar="SOLUTION", help="what 'solve --exact --json' wrote, a .sol, or -")
    add(
        "--tolerance",
        metavar="X",
        type=functools.partial(_option_value, "mip_abs_gap", False),
        default=1e-6,
        help="by how much the point of a .sol may pass a limit (default: 1e-06)",
    )
    _add_reading(parser)
    _add_encoding(parser, "--solution-encoding", "SOLUTION")
    _add_sense(parser)
    return parser


def _run(commands: Any) -> _Parser:
    parser = commands.add_parser(
        "run",
        help="run a Python program, and take its solves",
        usage="%(prog)s [--all] SCRIPT [ARG...]\n       %(prog)s [--all] -m MODULE [ARG...]",
        description="Run an unchanged Python program as 'python' would. dropin_lp takes the LPs,\n"
        "MILPs and convex QPs that it and its workers give to HiGHS, CBC or GLPK.\n"
        "A last line on standard error says how many, and their time.",
        epilog="examples:\n  dropin-lp run plan.py --week 12\n  dropin-lp run -m pytest tests\n\n"
        "The exit code is the program's.",
    )
    text = "also take CVXPY's LPs and QPs that name Clarabel, OSQP, ECOS or SCS"
    parser.add_argument("--all", action="store_true", help=text)
    return parser


def _program(parser: _Parser, words: list[str]) -> list[str]:
    """Return the arguments for Python. All after the program's name are the program's own."""
    match words:
        case [] | ["--"] | ["-m"]:
            parser.error("name a script, or a module after -m")
        case ["-h" | "--help", *_]:
            parser.parse_args(words[:1])
        case [flag, *_] if flag.startswith("-") and flag not in ("-m", "--"):
            parser.error(f"unknown argument {flag}; the script's own arguments follow its name")
    return words


def _add_files(parser: _Parser) -> None:
    parser.add_argument(
        "files", nargs="+", metavar="FILE", help="an MPS or LP file, or - for standard input"
    )
    _add_reading(parser)


def _add_reading(parser: _Parser) -> None:
    add = parser.add_argument
    add("--format", choices=("mps", "lp"), help="of the input (default: found from the content)")
    _add_encoding(parser, "--encoding", "the model, such as cp1252")
    for section in SET_SECTIONS:
        text = f"the {section.upper()} set of an MPS file (default: the first)"
        add(f"--{section}", metavar="NAME", help=text)


def _add_encoding(group: Any, flag: str, file: str) -> None:
    group.add_argument(flag, metavar="NAME", type=_encoding, help=f"of {file} (default: UTF-8)")


def _encoding(name: str) -> str:
    try:
        "".encode(name)
    except (LookupError, ValueError):
        raise argparse.ArgumentTypeError(f"{name!r} is no text encoding") from None
    return name
