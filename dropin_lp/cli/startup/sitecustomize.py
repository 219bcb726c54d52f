"""Python imports this as it starts. So may any Python that the program starts, however old."""

import os
import sys

if sys.version_info >= (3, 11):  # noqa: UP036
    __import__("_dropin_lp_run").start()

# Step aside, and let the sitecustomize that this one hides take its place.
_here = os.path.dirname(os.path.abspath(__file__))
sys.path[:] = [_entry for _entry in sys.path if os.path.abspath(_entry) != _here]
_this = sys.modules.pop("sitecustomize")
try:
    __import__("sitecustomize")
except ImportError as _error:
    if "sitecustomize" not in str(_error):
        raise
    sys.modules["sitecustomize"] = _this
