"""Changing a model. Every edit checks all its input before it changes anything."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from dropin_lp.core import inputs, matrix_edits
from dropin_lp.core.indicators import Indicator, check_binary, indicator_tuple, of_kept_rows
from dropin_lp.core.inputs import Sos, bound_vector, finite_vector, read_only
from dropin_lp.core.model_data import quadratic_part
from dropin_lp.core.objectives import (
    Objective,
    objective_tuple,
    on_kept_cols,
    stages,
    with_more_costs,
)
from dropin_lp.core.solution import Vector
from dropin_lp.core.wording import counted
from dropin_lp.model.edited_data import EditedData


class EditableModel(EditedData):
    """``indices`` are numbers, names or a mask. Values are vectors, or a scalar for all."""

    def set_col_bounds(
        self, indices: ArrayLike, lower: ArrayLike | None, upper: ArrayLike | None
    ) -> None:
        """Replace both bounds of some columns.

        Parameters
        ----------
        indices : int, str or array_like
            One or several columns, by number or name, or a boolean mask.
        lower : float, array_like or None
            One bound for all, or one for each. ``None`` is no bound: it does not keep the old one.
        upper : float, array_like or None
            The same for the upper bounds.

        Raises
        ------
        KeyError
            If a name is unknown.
        ValueError
            If a number is out of range. Also if a bound is NaN or the sizes differ, or an
            indicator's column would not stay binary.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([30, 50], [[1, 3], [2, 2]], row_upper=[25, 30], maximize=True,
        ...               row_names=["boards", "hours"], col_names=["chairs", "tables"])
        >>> model.set_col_bounds("tables", 0, 4)
        >>> model.solve().objective
        530.0
        """
        if self._editor.try_col_bounds(self.__dict__, indices, lower, upper):
            return
        with self._lock:
            cols = self._cols(indices)
            lower, upper = _bounds(lower, upper, cols.size)
            if self._indicators:
                bounds = (
                    _replaced(self._col_lower, cols, lower),
                    _replaced(self._col_upper, cols, upper),
                )
                check_binary(self._indicators, self._integrality, *bounds)
            self._editor.set_col_bounds(self.__dict__, cols, lower, upper)

    def set_row_bounds(
        self, indices: ArrayLike, lower: ArrayLike | None, upper: ArrayLike | None
    ) -> None:
        """Replace both bounds of some rows.

        Parameters
        ----------
        indices : int, str or array_like
            One or several rows, by number or name, or a boolean mask.
        lower : float, array_like or None
            One bound for all, or one for each. ``None`` is no bound: it does not keep the old one.
        upper : float, array_like or None
            The same for the upper bounds.

        Raises
        ------
        KeyError
            If a name is unknown.
        ValueError
            If a number is out of range. Also if a bound is NaN or the sizes differ.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([30, 50], [[1, 3], [2, 2]], row_upper=[25, 30], maximize=True,
        ...               row_names=["boards", "hours"], col_names=["chairs", "tables"])
        >>> model.set_row_bounds("boards", None, 21)
        >>> model.solve().objective
        510.0
        """
        if self._editor.try_row_bounds(self.__dict__, indices, lower, upper):
            return
        with self._lock:
            rows = self._rows(indices)
            self._editor.set_row_bounds(self.__dict__, rows, *_bounds(lower, upper, rows.size))

    def set_costs(self, indices: ArrayLike, costs: ArrayLike) -> None:
        """Change the costs of some columns.

        Parameters
        ----------
        indices : int, str or array_like
            One or several columns, by number or name, or a boolean mask.
        costs : float or array_like
            One cost for all, or one for each.

        Raises
        ------
        KeyError
            If a name is unknown.
        ValueError
            If a number is out of range. Also if a cost is not finite, the sizes differ, or the
            model has ``objectives``.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([1, 2, 3])
        >>> model.set_costs([0, 2], 9)
        >>> model.c.tolist()
        [9.0, 2.0, 9.0]
        """
        if not self._objectives and self._editor.try_cost(self.__dict__, indices, costs):
            return
        with self._lock:
            self._refuse_objectives("set_costs")
            cols = self._cols(indices)
            self._editor.c.put(self.__dict__, cols, finite_vector(costs, "costs", cols.size))

    def set_integrality(self, indices: ArrayLike, integrality: ArrayLike) -> None:
        """Change the kind of some columns.

        Parameters
        ----------
        indices : int, str or array_like
            One or several columns, by number or name, or a boolean mask.
        integrality : int or array_like
            0 continuous, 1 integer, 2 semi-continuous, 3 semi-integer; for all, or for each.

        Raises
        ------
        KeyError
            If a name is unknown.
        ValueError
            If a number is out of range. Also if a code is unknown or the sizes differ, or an
            indicator's column would not be binary.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([1], col_lower=2.5)
        >>> model.set_integrality(0, 1)
        >>> model.solve().objective
        3.0
        """
        if self._editor.try_integrality(self.__dict__, indices, integrality):
            return
        with self._lock:
            cols = self._cols(indices)
            kinds = inputs.integrality_vector(integrality, cols.size)
            if self._indicators:
                changed = _replaced(self._integrality, cols, kinds)
                check_binary(self._indicators, changed, self._col_lower, self._col_upper)
            self._editor.integrality.put(self.__dict__, cols, kinds.astype(np.float64))

    def set_objective(
        self, c: ArrayLike, maximize: bool | None = None, offset: float | None = None
    ) -> None:
        """Replace all the costs, and perhaps the sense and the constant. A ``Q`` stays.

        Parameters
        ----------
        c : array_like
            A cost for each column.
        maximize : bool, optional
            The new sense. By default it stays.
        offset : float, optional
            The new constant. By default it stays.

        Raises
        ------
        ValueError
            If a value is not finite, ``c`` has the wrong size, or the model has ``objectives``.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([1, 1], col_upper=2)
        >>> model.set_objective([3, -1], maximize=True, offset=10)
        >>> model.solve().objective
        16.0
        """
        with self._lock:
            self._refuse_objectives("set_objective")
            self._c, self._maximize, self._offset = (
                read_only(finite_vector(c, "c", self.n_cols)),
                self._maximize if maximize is None else bool(maximize),
                self._offset if offset is None else inputs.finite_number(offset, "offset"),
            )

    def set_quadratic(self, Q: Any) -> None:
        """Replace the matrix of the objective's quadratic part. The costs stay.

        Parameters
        ----------
        Q : array_like, sparse matrix or None
            A symmetric matrix, as in `Model`. ``None`` makes the objective linear.

        Raises
        ------
        ValueError
            If an entry is not finite, the shape is wrong, the matrix is unsymmetric, or the model
            has ``objectives``.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([-4, -4], col_upper=3)
        >>> model.set_quadratic([[4, 0], [0, 1]])
        >>> model.solve().x.tolist()
        [1.0, 3.0]
        """
        with self._lock:
            self._quadratic = quadratic_part(Q, self.n_cols, self._objectives)

    def set_objectives(self, objectives: Iterable[Objective], maximize: bool | None = None) -> None:
        """Replace the objective, or the objectives, by several.

        Parameters
        ----------
        objectives : iterable of Objective
            The new ones. An empty list leaves ``c`` and ``offset`` as the single objective.
        maximize : bool, optional
            The new sense. By default it stays.

        Raises
        ------
        ValueError
            If a value is not finite, a tolerance is negative, a ``c`` has the wrong size, or the
            model has a ``Q``.

        Examples
        --------
        >>> from dropin_lp import Model, Objective
        >>> model = Model([0, 0], [[1, 1]], row_lower=4)
        >>> model.set_objectives([Objective([1, 1], priority=1), Objective([1, 0])])
        >>> model.solve().x.tolist()
        [0.0, 4.0]
        """
        with self._lock:
            sense = self._maximize if maximize is None else bool(maximize)
            self._take_objectives(objective_tuple(objectives, self.n_cols))
            self._maximize = sense

    def set_coefficients(self, rows: ArrayLike, cols: ArrayLike, values: ArrayLike) -> None:
        """Set ``A[rows[k], cols[k]] = values[k]`` for each ``k``.

        Parameters
        ----------
        rows : int, str or array_like
            The row of each entry, by number or name. One row may stand for all.
        cols : int, str or array_like
            The same for the columns.
        values : float or array_like
            One value for all, or one for each. A zero removes the entry.

        Raises
        ------
        KeyError
            If a name is unknown.
        ValueError
            If a number is out of range. Also if a value is not finite, or the sizes do not pair up.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([1, 1], [[1, 3], [2, 2]])
        >>> model.set_coefficients(0, [0, 1], [5, 0])
        >>> model.A.toarray().tolist()
        [[5.0, 0.0], [2.0, 2.0]]
        """
        if self._editor.try_entry(self.__dict__, rows, cols, values):
            return
        with self._lock:
            i, j = self._pairs(rows, cols)
            self._editor.set_entries(self.__dict__, (i, j, finite_vector(values, "values", i.size)))

    def set_indicators(self, rows: ArrayLike, cols: ArrayLike, values: ArrayLike = 1) -> None:
        """Let ``rows[k]`` need to hold only when the binary ``cols[k]`` equals ``values[k]``.

        This replaces any indicator that the row had. See `Indicator`.

        Parameters
        ----------
        rows : int, str or array_like
            The rows, by number or name.
        cols : int, str or array_like
            The binary column of each. One column may stand for all.
        values : int or array_like, default 1
            The value, 0 or 1, at which the row must hold; for all, or for each.

        Raises
        ------
        KeyError
            If a name is unknown.
        ValueError
            If a number is out of range. Also if a column is not binary, a value is not 0 or 1, or
            the sizes do not pair up.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([2, -5], [[1, 0]], row_upper=0, col_upper=[10, 1], integrality=[0, 1])
        >>> model.set_indicators(0, 1, values=0)
        >>> model.indicators
        (Indicator(row=0, col=1, value=0),)
        """
        with self._lock:
            i, j = self._pairs(rows, cols)
            given = zip(i, j, finite_vector(values, "values", i.size).tolist(), strict=True)
            new = indicator_tuple(given, self.n_rows, self.n_cols)
            check_binary(new, self._integrality, self._col_lower, self._col_upper)
            self._indicators = tuple({each.row: each for each in self._indicators + new}.values())

    def delete_indicators(self, rows: ArrayLike) -> None:
        """Make some rows ordinary ones again, which always hold.

        Parameters
        ----------
        rows : int, str or array_like
            One or several rows, by number or name, or a boolean mask.

        Raises
        ------
        KeyError
            If a name is unknown.
        ValueError
            If a number is out of range.
        """
        with self._lock:
            keep = matrix_edits.all_but(self._rows(rows), self.n_rows)
            self._indicators = tuple(each for each in self._indicators if keep[each.row])

    def add_rows(
        self,
        A: Any,
        lower: ArrayLike | None = None,
        upper: ArrayLike | None = None,
        names: Iterable[str] | None = None,
    ) -> range:
        """Append rows.

        Parameters
        ----------
        A : array_like or sparse matrix of shape (count, n_cols)
            Their entries. It is two-dimensional even for one row.
        lower : float or array_like, optional
            Their lower bounds. By default there are none.
        upper : float or array_like, optional
            Their upper bounds. By default there are none.
        names : iterable of str, optional
            Their names. If only the old or only the new rows have names, the others get ``r`` and
            their number.

        Returns
        -------
        range
            The numbers of the new rows.

        Raises
        ------
        ValueError
            If an entry is not finite, a bound is NaN, or a shape is wrong.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([30, 50], [[1, 3], [2, 2]], row_upper=[25, 30], maximize=True)
        >>> model.add_rows([[0, 1]], upper=4)
        range(2, 3)
        >>> model.solve().objective
        530.0
        """
        with self._lock:
            return self._add_rows(A, lower, upper, names)

    def add_row(
        self,
        cols: ArrayLike,
        values: ArrayLike,
        lower: float | None = None,
        upper: float | None = None,
        name: str | None = None,
    ) -> int:
        """Append one row, given by its nonzeros. This is the quickest way to add rows one by one.

        Parameters
        ----------
        cols : int, str or array_like
            The columns of its entries, by number or name. Entries in the same column add up.
        values : float or array_like
            One value for all, or one for each.
        lower : float, optional
            Its lower bound. By default there is none.
        upper : float, optional
            Its upper bound. By default there is none.
        name : str, optional
            Its name, as in `add_rows`.

        Returns
        -------
        int
            The number of the new row.

        Raises
        ------
        KeyError
            If a name is unknown.
        ValueError
            If a number is out of range, a value is not finite, a bound is NaN, or the sizes differ.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([30, 50], [[1, 3], [2, 2]], row_upper=[25, 30], maximize=True)
        >>> model.add_row([1], [1], upper=4)
        2
        >>> model.solve().objective
        530.0
        """
        row = self._editor.try_row(self.__dict__, cols, values, lower, upper, name)
        if row >= 0:
            return row
        with self._lock:
            j = self._cols(cols)
            values = finite_vector(values, "values", j.size)
            A = inputs.Triplets((1, self._n_cols), np.zeros_like(j), j, values)
            return self._add_rows(A, lower, upper, None if name is None else [name])[0]

    def add_cols(
        self,
        c: ArrayLike,
        A: Any = None,
        lower: ArrayLike | None = 0.0,
        upper: ArrayLike | None = None,
        integrality: ArrayLike | None = None,
        names: Iterable[str] | None = None,
    ) -> range:
        """Append columns.

        Parameters
        ----------
        c : array_like
            A cost for each new column. A model with ``objectives`` takes a row of them for each
            objective, unless all are zero.
        A : array_like or sparse matrix of shape (n_rows, count), optional
            Their entries in the rows. By default they have none.
        lower : float, array_like or None, default 0
            Their lower bounds. ``None`` is no bound.
        upper : float or array_like, optional
            Their upper bounds. By default there are none.
        integrality : int or array_like, optional
            Their kinds, as in `Model`. By default they are continuous.
        names : iterable of str, optional
            Their names. If only the old or only the new columns have names, the others get ``x``
            and their number.

        Returns
        -------
        range
            The numbers of the new columns.

        Raises
        ------
        ValueError
            If a cost or an entry is not finite, a bound is NaN, or a shape is wrong.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([30, 50], [[1, 3], [2, 2]], row_upper=[25, 30], maximize=True)
        >>> model.add_cols([25], [[1], [1]])
        range(2, 3)
        >>> model.solve().objective
        650.0
        """
        with self._lock:
            return self._add_cols(c, A, lower, upper, integrality, names)

    def add_col(
        self,
        cost: ArrayLike,
        rows: ArrayLike = (),
        values: ArrayLike = (),
        lower: float | None = 0.0,
        upper: float | None = None,
        integrality: int = 0,
        name: str | None = None,
    ) -> int:
        """Append one column, given by its nonzeros. This is the quickest way to add them singly.

        Parameters
        ----------
        cost : float
            Its cost. A model with ``objectives`` takes one for each objective, or 0 for all.
        rows : int, str or array_like, optional
            The rows of its entries, by number or name. Entries in the same row add up.
        values : float or array_like, optional
            One value for all, or one for each.
        lower : float or None, default 0
            Its lower bound. ``None`` is no bound.
        upper : float, optional
            Its upper bound. By default there is none.
        integrality : int, default 0
            Its kind, as in `Model`.
        name : str, optional
            Its name, as in `add_cols`.

        Returns
        -------
        int
            The number of the new column.

        Raises
        ------
        KeyError
            If a name is unknown.
        ValueError
            If a number is out of range, a value is not finite, a bound is NaN, or the sizes differ.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([30, 50], [[1, 3], [2, 2]], row_upper=[25, 30], maximize=True)
        >>> model.add_col(25, [0, 1], [1, 1])
        2
        >>> model.solve().objective
        650.0
        """
        if not self._objectives:
            col = self._editor.try_col(
                self.__dict__, cost, rows, values, lower, upper, integrality, name
            )
            if col >= 0:
                return col
        with self._lock:
            i = self._rows(rows)
            values = finite_vector(values, "values", i.size)
            A = inputs.Triplets((self._n_rows, 1), i, np.zeros_like(i), values)
            c = np.reshape(cost, (-1, 1)) if self._objectives and np.ndim(cost) else cost
            return self._add_cols(
                c, A, lower, upper, integrality, None if name is None else [name]
            )[0]

    def delete_rows(self, indices: ArrayLike) -> None:
        """Delete rows, with their indicators. The later rows move up.

        Parameters
        ----------
        indices : int, str or array_like
            One or several rows, by number or name, or a boolean mask.

        Raises
        ------
        KeyError
            If a name is unknown.
        ValueError
            If a number is out of range.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([30, 50], [[1, 3], [2, 2]], row_upper=[25, 30], maximize=True,
        ...               row_names=["boards", "hours"], col_names=["chairs", "tables"])
        >>> model.delete_rows("boards")
        >>> model.row_names
        ('hours',)
        """
        if not self._indicators and self._editor.try_delete(self.__dict__, indices, True):
            return
        with self._lock:
            keep = matrix_edits.all_but(self._rows(indices), self._n_rows)
            warm, indicators = self._current_warm(), of_kept_rows(self._indicators, keep)
            matrix = matrix_edits.only_rows(self._matrix, keep)
            self._editor.keep(self.__dict__, keep, True)
            self._matrix, self._indicators = matrix, indicators
            if warm:
                warm.note_kept(keep, np.ones(self._n_cols, bool))

    def delete_cols(self, indices: ArrayLike) -> None:
        """Delete columns, also from ``Q`` and their special ordered sets. The later ones move up.

        Parameters
        ----------
        indices : int, str or array_like
            One or several columns, by number or name, or a boolean mask.

        Raises
        ------
        KeyError
            If a name is unknown.
        ValueError
            If a number is out of range. Also if a column is the indicator of a row.

        Examples
        --------
        >>> from dropin_lp import Model
        >>> model = Model([1, 2, 3])
        >>> model.delete_cols(model.c < 2)
        >>> model.c.tolist()
        [2.0, 3.0]
        """
        has_only_vectors = not (
            self._indicators or self._objectives or self._sos or self._quadratic
        )
        if has_only_vectors and self._editor.try_delete(self.__dict__, indices, False):
            return
        with self._lock:
            keep = matrix_edits.all_but(self._cols(indices), self._n_cols)
            warm, indicators = self._current_warm(), _on_kept_cols(self._indicators, keep)
            matrix = matrix_edits.only_cols(self._matrix, keep)
            objectives = on_kept_cols(self._objectives, keep)
            sos = tuple(_renumbered(sos, keep) for sos in self._sos)
            quadratic = self._quadratic and self._quadratic.on_kept_cols(keep)
            self._editor.keep(self.__dict__, keep, False)
            self._matrix, self._indicators = matrix, indicators
            self._objectives, self._sos, self._quadratic = objectives, sos, quadratic
            if warm:
                warm.note_kept(np.ones(self._n_rows, bool), keep)

    def _add_rows(self, A: Any, lower: Any, upper: Any, names: Iterable[str] | None) -> range:
        first = self._n_rows
        count, entries = inputs.as_entries(A, self._n_cols, {"lower": lower, "upper": upper})
        lower, upper = _bounds(lower, upper, count)
        names = inputs.name_tuple(names, "names", count)
        self._editor.add_rows(self.__dict__, entries, lower, upper, names)
        return range(first, first + count)

    def _add_cols(
        self, c: Any, A: Any, lower: Any, upper: Any, integrality: Any, names: Iterable[str] | None
    ) -> range:
        first, objectives = self._n_cols, with_more_costs(self._objectives, c)
        costs = stages(objectives)[0].c[first:] if objectives else finite_vector(c, "c")
        count = costs.size
        no_entries = inputs.Triplets((self._n_rows, count), (), (), ())
        matrix = inputs.as_triplets(no_entries if A is None else A)
        if (n_rows := matrix.shape[0]) != self._n_rows:
            raise ValueError(f"A must have {counted(self._n_rows, 'row')}, not {n_rows}")
        entries = inputs.as_entries(matrix, count)[1]
        lower, upper = _bounds(lower, upper, count)
        kinds = inputs.integrality_vector(integrality, count).astype(np.float64)
        names = inputs.name_tuple(names, "names", count)
        self._editor.add_cols(self.__dict__, costs, entries, lower, upper, kinds, names)
        self._objectives = objectives
        return range(first, first + count)

    def _take_objectives(self, objectives: tuple[Objective, ...]) -> None:
        if objectives:
            if self._quadratic is not None:
                raise ValueError("objectives must be linear; drop the Q with set_quadratic(None)")
            self._c, self._offset, _ = stages(objectives)[0]
        self._objectives = objectives

    def _refuse_objectives(self, edit: str) -> None:
        if self._objectives:
            raise ValueError(
                f"{edit} would lose the model's objectives; change them with set_objectives, or "
                "drop them with set_objectives([])"
            )


def _bounds(lower: ArrayLike | None, upper: ArrayLike | None, count: int) -> tuple[Vector, Vector]:
    return bound_vector(lower, "lower", count, -np.inf), bound_vector(upper, "upper", count, np.inf)


def _replaced(array: NDArray[Any], places: NDArray[np.int32], values: ArrayLike) -> NDArray[Any]:
    result = array.copy()
    result[places] = values
    return result


def _on_kept_cols(
    indicators: tuple[Indicator, ...], keep: NDArray[np.bool_]
) -> tuple[Indicator, ...]:
    """Without its column, a row could as well be meant to hold always as never."""
    for row, col, _ in indicators:
        if not keep[col]:
            raise ValueError(
                f"column {col} is the indicator of row {row}; first delete that row, or make it "
                "an ordinary one with delete_indicators"
            )
    new_col = (np.cumsum(keep) - 1).tolist() if indicators else []
    return tuple(Indicator(row, new_col[col], value) for row, col, value in indicators)


def _renumbered(sos: Sos, keep: NDArray[np.bool_]) -> Sos:
    cols, weights = np.asarray(sos.cols), np.asarray(sos.weights)
    new_col = np.cumsum(keep, dtype=np.int32) - 1
    return Sos(sos.kind, read_only(new_col[cols[keep[cols]]]), read_only(weights[keep[cols]]))
