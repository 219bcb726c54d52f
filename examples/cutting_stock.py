"""Cut rolls to order by column generation: each new pattern is one more column of the LP."""

import numpy as np

from dropin_lp import Model

ROLL = 100
widths = np.array([45, 36, 31, 14])
orders = np.array([97, 610, 395, 211])

# A column is a pattern: how many pieces of each width one roll gives. Start with one width a roll.
master = Model(np.ones(4), np.diag(ROLL // widths), row_lower=orders)
pricing = Model(np.zeros(4), [widths], row_upper=ROLL, integrality=1)

while True:
    plan = master.solve()  # goes on from the last basis
    assert plan.row_duals is not None, plan.status
    pricing.set_objective(plan.row_duals, maximize=True)
    pattern = pricing.solve(mip_rel_gap=0)
    assert pattern.x is not None, pattern.status
    if plan.row_duals @ pattern.x <= 1 + 1e-6:  # no pattern is worth more than its roll
        break
    master.add_cols(1, pattern.x[:, None])

print(f"no plan needs fewer than {plan.objective:g} rolls")
master.set_integrality(range(master.n_cols), 1)
print(f"in whole rolls: {master.solve().objective:g}")
