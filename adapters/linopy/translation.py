"""A linopy model's matrices as a ``Model``. Its indicator rows come after the others."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy.sparse
from linopy import solvers
from linopy.io import get_printers_scalar

from dropin_lp.adapters.bounds import cross_unreachable
from dropin_lp.core.indicators import Indicator
from dropin_lp.core.inputs import Sos
from dropin_lp.model.model import Model


def translate(model: Any, *, named: bool, with_coordinates: bool) -> Model:
    """Names, if any, are those of linopy's own files."""
    M = model.matrices
    blocks = [A for A in (M.A, M.indicator_A) if A is not None]
    b, sense = np.append(M.b, M.indicator_b), np.append(M.sense, M.indicator_sense)
    switches = zip(M.indicator_binvar.tolist(), M.indicator_binval.tolist(), strict=True)
    return Model(
        M.c,
        scipy.sparse.vstack(blocks) if len(blocks) > 1 else next(iter(blocks), None),
        *cross_unreachable(np.where(sense == "<", -np.inf, b), np.where(sense == ">", np.inf, b)),
        *cross_unreachable(M.lb, M.ub),
        integrality=np.isin(M.vtypes, ("B", "I")) + 2 * (M.vtypes == "S"),
        maximize=model.sense == "max",
        Q=M.Q,
        sos=[Sos(*each) for each in solvers._iter_sos_sets(model)],
        indicators=[Indicator(i, *switch) for i, switch in enumerate(switches, len(M.b))],
        **(_names(model, M, with_coordinates) if named else {}),
    )


def row_labels(model: Any) -> Any:
    """Return the label of each row, the indicator rows included."""
    switched = [c.labels.values.ravel() for _, c in model.constraints.items() if c.is_indicator]
    labels = np.concatenate([model.constraints.label_index.clabels, *switched])
    return labels[labels != -1]


def _names(model: Any, M: Any, with_coordinates: bool) -> dict[str, Any]:
    of_cols, of_rows = get_printers_scalar(model, explicit_coordinate_names=with_coordinates)
    rows = row_labels(model)
    return {"col_names": of_cols(M.vlabels), "row_names": of_rows(rows) if rows.size else None}
