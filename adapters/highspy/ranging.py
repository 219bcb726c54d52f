"""Our ranging as a ``HighsRanging``. HiGHS never takes one back, so its lists can wait."""

from __future__ import annotations

from typing import Any

from highspy import HighsRanging, HighsRangingRecord, HighsStatus

from dropin_lp.core.solution import Solution, Status, Vector
from dropin_lp.explain.pivots import Ranging
from dropin_lp.model.model import Model


class _Field:
    """Gives a new list each time, as highspy does, until the program assigns one."""

    def __init__(self, place: int, kind: type) -> None:
        self._place, self._kind = place, kind

    def __get__(self, record: _Record | None, owner: type) -> Any:
        if record is None:
            return self
        return record.ends[:, self._place].astype(self._kind, copy=False).tolist()


class _Record(HighsRangingRecord):  # type: ignore[misc]
    ends: Vector
    value_, objective_ = _Field(0, float), _Field(1, float)
    in_var_, ou_var_ = _Field(2, int), _Field(3, int)


class _Part:
    def __init__(self, part: int, side: int) -> None:
        self._part, self._side = part, side

    def __get__(self, ranging: _Ranging | None, owner: type) -> Any:
        if ranging is None:
            return self
        record = _Record()
        record.ends = ranging.parts[self._part][:, self._side]
        setattr(ranging, self._name, record)
        return record

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name


class _Ranging(HighsRanging):  # type: ignore[misc]
    parts: tuple[Vector, Vector, Vector]
    col_cost_dn, col_cost_up = _Part(0, 0), _Part(0, 1)
    col_bound_dn, col_bound_up = _Part(1, 0), _Part(1, 1)
    row_bound_dn, row_bound_up = _Part(2, 0), _Part(2, 1)


def ranging(model: Model, solution: Solution) -> tuple[Any, Any]:
    if solution.status is not Status.OPTIMAL or solution.basis is None:
        return HighsStatus.kError, HighsRanging()
    ours, result = Ranging(model, solution), _Ranging()
    of_values, n = ours.of_values(), model.n_cols
    result.parts, result.valid = (ours.of_costs(), of_values[:n], of_values[n:]), True
    return HighsStatus.kOk, result
