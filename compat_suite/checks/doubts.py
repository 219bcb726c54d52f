"""The ``doubts`` command: is a default solve near the exact answer, or else in doubt?"""

from __future__ import annotations

import warnings
from collections import Counter

import numpy as np

from compat_suite import report
from compat_suite.instances.ill_conditioned import FAMILIES
from compat_suite.judge.agreement import CONCLUSIVE, difference_of
from compat_suite.judge.exact import proven_solution
from compat_suite.report import Record, Report, Table
from dropin_lp import AccuracyWarning, Model, Solution

OUTCOMES = RIGHT, RIGHT_IN_DOUBT, WRONG_IN_DOUBT, NO_ANSWER, WRONG = (
    "right",
    "right, in doubt",
    "wrong, in doubt",
    "no answer",
    "silently wrong",
)


def run(count: int) -> Report:
    table = Table(("family", "family", "<12", ""), *((name, name, ">15", "d") for name in OUTCOMES))
    rows: list[Record] = []
    summary = {}
    for family, generate in FAMILIES.items():
        counts = Counter(dict.fromkeys(OUTCOMES, 0))
        for seed in range(count):
            model = generate(np.random.default_rng(seed))
            counts[found := outcome(model, proven_solution(model))] += 1
            if found == WRONG:
                rows.append({"instance": f"{family}, seed {seed}", **report.outcome([WRONG])})
        table.add({"family": family, **counts})
        summary[family] = dict(counts)
    return Report(rows, summary, not report.failures(rows))


def outcome(model: Model, exact: Solution) -> str:
    with warnings.catch_warnings(action="ignore", category=AccuracyWarning):
        ours = model.solve(warm_start=False)
    if ours.status not in CONCLUSIVE:
        return NO_ANSWER
    if difference_of(ours, exact):
        return WRONG_IN_DOUBT if ours.doubt else WRONG
    return RIGHT_IN_DOUBT if ours.doubt else RIGHT
