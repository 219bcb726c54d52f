"""A workshop's profit for several stocks of boards, solved as one batch."""

from collections.abc import Iterator

from dropin_lp import Model, solve_many

STOCKS = [5, 15, 25, 35, 45, 55]

model = Model(
    [30, 50],
    [[1, 3], [2, 2], [1, 1]],
    row_lower=[0, 0, 8],
    row_upper=[25, 30, 100],
    maximize=True,
    row_names=["boards", "hours", "orders"],
    col_names=["chairs", "tables"],
)
model.solve()  # every scenario starts from this basis


def scenarios() -> Iterator[Model]:
    for stock in STOCKS:
        model.set_row_bounds("boards", 0, stock)
        yield model  # solve_many takes a copy


for stock, plan in zip(STOCKS, solve_many(scenarios()), strict=True):
    if isinstance(plan, Exception):
        raise plan
    print(f"{stock} boards:", plan.status if plan.x is None else f"profit {plan.objective:g}")
