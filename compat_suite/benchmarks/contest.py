"""``check`` and ``bench`` on a set of integer problems: both run the same contest."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from compat_suite import report
from compat_suite.benchmarks.milp import display, solvers, verdict
from compat_suite.benchmarks.milp.cache import PeerCache
from compat_suite.benchmarks.milp.solvers import OURS, PEERS, Peer
from compat_suite.benchmarks.milp.summary import summarise
from compat_suite.instances import optima
from compat_suite.instances.catalogue import Instance, load_integer
from compat_suite.judge.run import Terms
from compat_suite.judge.standing import print_standings
from compat_suite.report import Journal, Record, Report
from dropin_lp.core.options import DEFAULTS


class Plan(NamedTuple):
    options: dict[str, Any]  # of our solver; the peers share its limit and gaps
    is_timed: bool
    peers: Sequence[str] = PEERS
    seeds: Sequence[int] = (DEFAULTS.seed,)
    jobs: int = 1
    cache: Path | None = None
    results: Path | None = None

    def terms(self, seed: int) -> Terms:
        gaps = [self.options.get(n, getattr(DEFAULTS, n)) for n in ("mip_rel_gap", "mip_abs_gap")]
        return Terms(float(self.options["time_limit"]), gaps[0], gaps[1], seed, self.is_timed)


def run(instances: Sequence[Instance], plan: Plan) -> Report:
    peers = solvers.installed(plan.peers)
    names, versions = [peer.name for peer in peers], {peer.name: peer.version for peer in peers}
    print("Peers: " + (", ".join(map(" ".join, versions.items())) or "none"))
    contest = partial(_contest, plan, peers, PeerCache(plan.cache))
    cases = [
        ({"instance": instance.label, "seed": seed}, partial(contest, instance, seed))
        for instance in instances
        for seed in plan.seeds
    ]
    table = display.run_table(names, len(plan.seeds) > 1)
    rows = report.examine_cases(cases, table, plan.jobs, Journal(plan.results))
    print()
    display.print_peer_contradictions(rows, names)
    failed = report.failures(rows)
    print(f"{len(rows) - len(failed)} of {len(rows)} have no wrong point, optimum or bound.")
    if not plan.is_timed and "HiGHS" in names:
        print_standings(rows)
    summary = _summarised(rows, plan.is_timed)
    return Report(rows, {**summary, "peers": versions, "failed": failed}, not failed)


def _contest(
    plan: Plan, peers: list[Peer], cache: PeerCache, instance: Instance, seed: int
) -> Record:
    model, terms = load_integer(instance)[0], plan.terms(seed)
    runs = {OURS: solvers.run_apart(partial(solvers.solve_ours, plan.options), model, terms)}
    runs |= {peer.name: cache.run(peer, instance.label, model, terms) for peer in peers}
    return verdict.record(model, runs, optima.published().get(instance.label), terms)


def _summarised(rows: list[Record], is_timed: bool) -> Record:
    """Print and return the figures of each set, and of all together."""
    sets = {name: summarise(own) for name, own in report.by_set(rows).items()}
    for name, figures in sets.items():
        display.print_summary(name, figures, is_timed)
    together = summarise(rows)
    if len(sets) > 1:
        display.print_summary("All sets", together | {"solved_by_family": {}}, is_timed)
    return {**together, "sets": sets}
