"""Jobs on one machine, where of any two either the first or the second must finish first."""

import itertools

import pulp

from dropin_lp import DropinSolver

# The hour from which a job can start, the hours it takes, and the cost of each hour until it ends
jobs = {"cut": (0, 4, 1), "drill": (1, 2, 3), "weld": (2, 5, 4), "paint": (6, 1, 5)}

prob = pulp.LpProblem("schedule")
start = {job: prob.add_variable(f"start_{job}", ready) for job, (ready, _, _) in jobs.items()}
end = {job: start[job] + hours for job, (_, hours, _) in jobs.items()}
prob += pulp.lpSum(cost * end[job] for job, (_, _, cost) in jobs.items())

# No big M is needed, and the starts have no upper bound.
for a, b in itertools.combinations(jobs, 2):
    a_first = prob.add_variable(f"{a}_before_{b}", cat=pulp.LpBinary)
    DropinSolver.add_indicator(prob, a_first == 1, end[a] <= start[b])
    DropinSolver.add_indicator(prob, a_first == 0, end[b] <= start[a])

prob.solve(DropinSolver(msg=False))
print(f"cost {prob.objective.value():g}")
for job in sorted(jobs, key=lambda job: start[job].value()):
    print(f"{job} from {start[job].value():g} to {end[job].value():g}")
