"""Refuse to run from sources that were never compiled for this interpreter."""

import os
from importlib.machinery import EXTENSION_SUFFIXES

_PACKAGE = os.path.dirname(__file__)
_MODULE = os.path.join(_PACKAGE, "linalg", "arena")

if not any(os.path.exists(_MODULE + suffix) for suffix in EXTENSION_SUFFIXES):
    raise ImportError(
        f"dropin_lp in {_PACKAGE} has not been compiled for this Python. Run "
        f"`python -m pip install -e .` in {os.path.dirname(_PACKAGE)}, or, to use a copy that is "
        "already installed, start Python in another folder."
    )
