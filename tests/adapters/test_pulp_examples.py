"""The PuLP examples of lazy constraints, indicators and the k best, against enumeration."""

import itertools
import math
from pathlib import Path

from compat_suite.hosts.pulp_versions import as_written_for_this_pulp

EXAMPLES = Path(__file__).parents[2] / "examples"


def run(name, capsys):
    names = {}
    exec(as_written_for_this_pulp((EXAMPLES / name).read_text()), names)
    return names, capsys.readouterr().out.splitlines()


def shortest_tour(places):
    """Held and Karp's recursion over the sets of cities visited."""
    others = range(1, len(places))
    best = {(frozenset([last]), last): math.dist(places[0], places[last]) for last in others}
    for size in range(2, len(places)):
        for visited in map(frozenset, itertools.combinations(others, size)):
            for last in visited:
                rest = visited - {last}
                steps = (best[rest, k] + math.dist(places[k], places[last]) for k in rest)
                best[visited, last] = min(steps)
    return min(best[frozenset(others), k] + math.dist(places[k], places[0]) for k in others)


def test_tour(capsys):
    names, (line,) = run("tour_pulp.py", capsys)
    places, (length, order) = names["places"], line.split(":")
    tour = [places[int(city)] for city in order.split()]
    assert sorted(tour) == sorted(places)
    travelled = sum(map(math.dist, tour, tour[1:] + tour[:1]))
    assert length == f"length {shortest_tour(places):.2f}" == f"length {travelled:.2f}"


def test_schedule(capsys):
    names, lines = run("schedule_pulp.py", capsys)

    def schedule(order):
        now, total, text = 0, 0, []
        for job, (ready, hours, cost) in order:
            now = max(now, ready) + hours
            total += cost * now
            text.append(f"{job} from {now - hours} to {now}")
        return total, text

    total, text = min(map(schedule, itertools.permutations(names["jobs"].items())))
    assert lines == [f"cost {total}", *text]


def test_rosters(capsys):
    names, lines = run("rosters_pulp.py", capsys)
    dislike = names["dislike"]
    rosters = sorted(
        (sum(dislike[who][day] for day, who in enumerate(week)), week)
        for week in itertools.product(dislike, repeat=5)
        if max(map(week.count, week)) <= 2 and all(a != b for a, b in itertools.pairwise(week))
    )
    assert lines == [f"dislike {total}: {' '.join(week)}" for total, week in rosters[:5]]
