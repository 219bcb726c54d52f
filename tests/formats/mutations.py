"""Seeded damage to a file, for the readers of both formats."""

import io
import warnings

from dropin_lp import read
from dropin_lp.formats import FormatError, FormatWarning


def read_mutated(text, pieces, rng):
    """Damage the text in a few places; return whether that gave a "model" or a clear "error"."""
    data = bytearray(text.encode())
    for _ in range(rng.randint(1, 3)):
        place, other = rng.randrange(len(data)), rng.randrange(len(data))
        piece = rng.choice([*pieces, data[other : other + 30]])
        data[place : place + rng.choice([0, 1, 1, 12])] = piece
    try:
        with warnings.catch_warnings(action="ignore", category=FormatWarning):
            model = read(io.BytesIO(data))
    except FormatError as error:
        assert error.cause and 1 <= (error.line or 1) <= data.count(b"\n") + 1
        return "error"
    assert len(set(model.col_names)) == model.n_cols
    return "model"
