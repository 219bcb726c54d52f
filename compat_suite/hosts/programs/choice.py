"""A random choice among Python objects, which NumPy's own would turn into an array."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from numpy.random import Generator


def pick(rng: Generator, choices: Sequence[Any]) -> Any:
    return choices[int(rng.integers(len(choices)))]
