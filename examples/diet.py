"""The cheapest mix of three foods that meets three daily needs, through dropin_lp's own API."""

from dropin_lp import Model

FOODS = ["oats", "milk", "beans"]
PRICES = [0.25, 0.12, 0.30]  # for 100 g
NEEDS = {"energy": 2000, "protein": 60, "calcium": 900}
CONTENTS = [[380, 60, 340], [13, 3.3, 22], [50, 120, 140]]


def main() -> None:
    model = Model(PRICES, CONTENTS, list(NEEDS.values()), col_upper=[4, 10, 2])
    solution = model.solve()
    assert solution.x is not None and solution.row_duals is not None, solution.status
    print(f"{solution.status}: {solution.objective:.2f} a day")
    for food, amount in zip(FOODS, solution.x, strict=True):
        print(f"  {100 * amount:4.0f} g of {food}")
    for need, dual in zip(NEEDS, solution.row_duals, strict=True):
        print(f"  100 more units of {need} would cost {100 * dual:.3f}")


if __name__ == "__main__":
    main()
