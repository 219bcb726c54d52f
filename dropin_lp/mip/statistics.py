"""The table that ends a verbose solve: what each plug-in cost and gave."""

from __future__ import annotations

from collections.abc import Iterator

from dropin_lp.mip.common.plugin import Plugin
from dropin_lp.mip.search.search import Search

_KINDS = ("Propagator", "Separator", "Heuristic")


class Statistics:
    """Adds up the main searches of a solve. A sub-MIP counts as its heuristic's work."""

    def __init__(self) -> None:
        self._totals: dict[str, dict[str, list[float]]] = {kind: {} for kind in _KINDS}

    def add(self, search: Search) -> None:
        for kind, plugin in _plugins(search):
            totals = self._totals[kind].setdefault(plugin.name, [0, 0, 0])
            for k, count in enumerate((plugin.n_calls, plugin.work, plugin.n_successes)):
                totals[k] += count

    def table(self) -> Iterator[str]:
        for kind, totals in self._totals.items():
            if called := {name: counts for name, counts in totals.items() if counts[0]}:
                yield f"{kind:24}{'calls':>12}{'work':>14}{'successes':>12}"
                for name, (calls, work, successes) in called.items():
                    yield f"  {name:22}{calls:12}{work:14.0f}{successes:12}"


def _plugins(search: Search) -> Iterator[tuple[str, Plugin]]:
    loop = search.loop
    propagators = loop.worker.engine, *loop.worker.propagators.plugins
    separators = loop.cuts.roster.made.values() if loop.cuts else ()
    lists = propagators, separators, loop.heuristics.roster.made.values()
    for kind, plugins in zip(_KINDS, lists, strict=True):
        yield from ((kind, plugin) for plugin in plugins)
