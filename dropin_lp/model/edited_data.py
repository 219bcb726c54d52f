"""A model's data between edits: fields that its editor may hold, and the warm start."""

from __future__ import annotations

import copy
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core import inputs
from dropin_lp.core.model_data import ModelData
from dropin_lp.core.wording import rows_and_columns
from dropin_lp.solve.warm_start import WarmStart

if TYPE_CHECKING:
    from dropin_lp.model.editor import Editor
    from dropin_lp.model.names import NameList

Indices = NDArray[np.int32]
_LENT = "c matrix row_lower row_upper col_lower col_upper integrality row_names col_names".split()


class _Lent:
    """Python asks this only for a field that is missing from the model: see ``editor.py``."""

    def __init__(self, part: str) -> None:
        self._part = part

    def __get__(self, model: EditedData | None, owner: type) -> Any:
        if model is None:
            return self
        getattr(model._editor, self._part).publish(model.__dict__)
        return model.__dict__["_" + self._part]


class _FirstEdit:
    """Makes a model's editor when it is first needed."""

    def __get__(self, model: EditedData, owner: type) -> Editor:
        if model is None:
            return self
        from dropin_lp.model.editor import Editor

        return model.__dict__.setdefault("_editor", Editor(model._lock.is_held))


class EditedData(ModelData):
    _editor = _FirstEdit()
    _warm: WarmStart | None = None  # from the last LP solve; read it by ``_current_warm``

    def __getstate__(self) -> dict[str, Any]:
        """A copy or pickle takes the basis along, but neither the solver nor the editor."""
        fields = {"_" + part: getattr(self, "_" + part) for part in _LENT}
        if warm := copy.copy(self._warm):
            warm.grow_to(self._n_rows, self._n_cols)
        state = {**super().__getstate__(), **fields, "_warm": warm}
        state.pop("_editor", None)
        return state

    def _current_warm(self) -> WarmStart | None:
        """Tell the warm start of the rows, columns and entries that are new. Hold the lock."""
        fields = self.__dict__
        if "_editor" in fields:
            fields["_editor"].publish(fields)
        return self._warm

    def _pairs(self, rows: Any, cols: Any) -> tuple[Indices, Indices]:
        i, j = self._rows(rows), self._cols(cols)
        if i.size == j.size:
            return i, j
        if 1 not in (i.size, j.size):
            raise ValueError(f"got {rows_and_columns(i.size, j.size)}; they must pair up")
        return (i.repeat(j.size), j) if i.size == 1 else (i, j.repeat(i.size))

    def _rows(self, indices: Any) -> Indices:
        return self._numbers(indices, self._editor.row_names, "row", self._n_rows)

    def _cols(self, indices: Any) -> Indices:
        return self._numbers(indices, self._editor.col_names, "column", self._n_cols)

    def _numbers(self, indices: Any, names: NameList, what: str, limit: int) -> Indices:
        array = np.asarray(indices)
        if array.dtype.kind == "b" and array.shape == (limit,):
            array = np.flatnonzero(array)
        elif array.dtype.kind in "UOT" and all(isinstance(name, str) for name in array.flat):
            given = array.ravel().tolist()
            found = [names.find(self.__dict__, name) for name in given]
            if -1 in found:
                raise KeyError(f"the model has no {what} named {str(given[found.index(-1)])!r}")
            array = np.array(found, np.int32)
        return inputs.index_vector(array, f"{what} indices", limit)


for _part in _LENT:
    setattr(EditedData, "_" + _part, _Lent(_part))
