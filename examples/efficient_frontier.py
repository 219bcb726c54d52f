"""The least risk for each return, from one model whose right-hand side is edited."""

import matplotlib.pyplot as plt
import numpy as np

from dropin_lp import Model

rng = np.random.default_rng(1)
market = rng.normal(0, 0.02, (260, 1))  # five years of weekly returns of 40 shares
returns = 0.002 + market * rng.uniform(0.3, 1.5, 40) + rng.normal(0, 0.03, (260, 40))
mean, covariance = returns.mean(axis=0), np.cov(returns.T)

# The objective is x @ Q @ x / 2, so Q is twice the covariance.
model = Model(np.zeros(40), [np.ones(40), mean], [1, -np.inf], [1, np.inf], Q=2 * covariance)
safest = model.solve().x
assert safest is not None
print(f"the safest portfolio holds {np.count_nonzero(safest)} of 40 shares")

targets, risks = np.linspace(mean @ safest, mean.max(), 100), []
for target in targets:
    model.set_row_bounds(1, target, None)
    risks.append(np.sqrt(model.solve().objective or 0.0))
print(f"the weekly risk rises from {risks[0]:.2%} to {risks[-1]:.2%}")

figure, ax = plt.subplots(figsize=(6, 3.5), layout="constrained")
ax.plot(100 * np.array(risks), 100 * targets, label="efficient frontier")
ax.plot(100 * np.sqrt(covariance.diagonal()), 100 * mean, ".", label="single shares")
ax.set(xlabel="standard deviation, % a week", ylabel="mean return, % a week")
ax.legend()
figure.savefig("frontier.png")
