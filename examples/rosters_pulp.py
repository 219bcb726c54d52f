"""The five best rosters, for a planner to choose from."""

import itertools

import pulp

from dropin_lp import DropinSolver

days = ["Mon", "Tue", "Wed", "Thu", "Fri"]
dislike = {"Ada": [1, 9, 4, 14, 3], "Ben": [6, 2, 12, 5, 20], "Cai": [16, 7, 1, 8, 10]}

prob = pulp.LpProblem("roster")
works = {
    (who, day): prob.add_variable(f"{who}_{day}", cat=pulp.LpBinary)
    for who in dislike
    for day in days
}
prob += pulp.lpSum(dislike[who][days.index(day)] * shift for (who, day), shift in works.items())
for day in days:
    prob += pulp.lpSum(works[who, day] for who in dislike) == 1
for who in dislike:
    prob += pulp.lpSum(works[who, day] for day in days) <= 2
    for day, next_day in itertools.pairwise(days):
        prob += works[who, day] + works[who, next_day] <= 1

rosters = DropinSolver(msg=False).best_solutions(prob, 5)
for roster in rosters:
    on_duty = [who for day in days for who in dislike if roster[works[who, day]] == 1]
    print(f"dislike {roster.objective:g}:", *on_duty)
if rosters.status != "optimal":
    print(f"the list may be incomplete: {rosters.status}")
