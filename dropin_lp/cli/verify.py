"""``dropin-lp verify``: check a stored answer against its model, without solving."""

from __future__ import annotations

import argparse
import sys

import numpy as np

from dropin_lp import checker
from dropin_lp.cli.console import Console
from dropin_lp.cli.exits import Exit, UsageError, worst
from dropin_lp.cli.feasibility import first_fault
from dropin_lp.cli.files import STANDARD, DataSet, read_data_sets, stem
from dropin_lp.core.model_data import objective_at
from dropin_lp.core.objectives import refuse_priorities
from dropin_lp.core.rationals import quotient
from dropin_lp.core.solution import Status
from dropin_lp.core.wording import counted, printable
from dropin_lp.formats.errors import quoted
from dropin_lp.formats.results.points import parse_point
from dropin_lp.formats.results.report import Report, objective_text
from dropin_lp.formats.results.solution_json import is_json, parse_solutions
from dropin_lp.formats.source import Text, load
from dropin_lp.formats.spelling import names_of


def run(arguments: argparse.Namespace, console: Console) -> Exit:
    if arguments.model == arguments.solution == STANDARD:
        raise UsageError("only one of the two files can be standard input")
    data_sets = read_data_sets(arguments.model, arguments)
    source = sys.stdin.buffer if arguments.solution == STANDARD else arguments.solution
    text = load(source, arguments.solution_encoding, "--solution-encoding")
    if not is_json(text):
        return _verify_point(data_sets, text, arguments.tolerance, console)
    codes, reports = [], _reports_of(data_sets, parse_solutions(text), arguments.solution)
    for data, report in zip(data_sets, reports, strict=True):
        if report.exact is None:
            raise ValueError(
                f"{arguments.solution} has no exact answer for {data.label}; "
                + (report.doubt or "solve it with --exact")
            )
        refuse_priorities(data.model.objectives, "an exact answer")
        data.set_sense(arguments.maximize)
        try:
            _check_labels(data, report)
            checker.check(data.model, report.exact)
            _check_rounded(report)
        except checker.Rejected as fault:
            console.print(printable(f"{data.label}: REJECTED: {fault}"))
            codes.append(Exit.REJECTED)
        else:
            console.print(printable(f"{data.label}: verified: {report.exact}"))
    return worst(codes)


def _verify_point(data_sets: list[DataSet], text: Text, tolerance: float, console: Console) -> Exit:
    (model, file, _), *others = data_sets
    if others:
        models = counted(len(data_sets), "model")
        raise ValueError(f"{file} holds {models}, but {text.file} is for one")
    x = parse_point(text, model)
    is_implied = np.isnan(x) & (model.col_lower == model.col_upper) & (model.integrality < 2)
    x[is_implied] = model.col_lower[is_implied]  # such as the column Constant of Gurobi's LP files
    if (left_open := np.flatnonzero(np.isnan(x))).size:
        name = quoted(names_of(model)[1][left_open[0]])
        raise ValueError(
            f"{text.file} lacks {counted(left_open.size, 'column')}, such as {name}; "
            "'solve --read-solution' completes it"
        )
    if fault := first_fault(model, x, tolerance):
        console.print(printable(f"{file}: REJECTED: {fault}"))
        return Exit.REJECTED
    value = objective_text(model, x, objective_at(model, x))
    console.print(printable(f"{file}: verified: feasible within {tolerance:g}, {value}"))
    return Exit.OK


def _reports_of(data_sets: list[DataSet], reports: list[Report], path: str) -> list[Report]:
    """A file with the answers of a whole run is searched for those of the model's file."""
    file = data_sets[0].file
    by_path = [report for report in reports if report.file == file]
    by_name = [report for report in reports if stem(report.file) == stem(file)]
    for chosen in (by_path, by_name, reports):
        if len(chosen) == len(data_sets):
            return chosen
    raise ValueError(
        f"{file} holds {counted(len(data_sets), 'model')}, but {path} has "
        f"{counted(len(by_name), 'answer')} for it, of {len(reports)} in all"
    )


def _check_labels(data: DataSet, report: Report) -> None:
    stored = [[entry.name for entry in entries] for entries in (report.rows, report.columns)]
    if stored != list(map(list, names_of(data.model))):
        raise checker.Rejected("the answer has other rows or columns than the model")
    if report.maximize != data.model.maximize:
        sense = "maximize" if report.maximize else "minimize"
        raise checker.Rejected(f"the answer has the other sense; if that is meant, give --{sense}")


def _check_rounded(report: Report) -> None:
    """Most readers take the file's ordinary fields, so those must say what has been proven."""
    exact = report.exact
    assert exact is not None
    if exact.status == "feasible":
        agrees = report.nodes is not None and report.status != Status.INFEASIBLE
    else:
        agrees = report.status == exact.status
    if not agrees:
        raise checker.Rejected(f"the status is {report.status}, but {exact.status} is proven")
    for name, stored, proven in (
        ("objective", [report.objective], exact.objective is not None and [exact.objective]),
        ("column activities", [column.activity for column in report.columns], exact.x),
        ("row activities", [row.activity for row in report.rows], exact.row_activity),
        ("reduced costs", [column.dual for column in report.columns], exact.reduced_costs),
        ("row duals", [row.dual for row in report.rows], exact.row_duals),
    ):
        if proven and stored != [quotient(*value.as_integer_ratio()) for value in proven]:
            raise checker.Rejected(f"the rounded and the exact {name} differ")
