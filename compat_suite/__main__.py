"""``python -m compat_suite``."""

import os
import sys

# One thread for each solver. BLAS reads these when NumPy is first imported.
for _variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(_variable, "1")

try:
    from compat_suite.cli import main
except ModuleNotFoundError as error:
    if error.name not in ("highspy", "pooch"):
        raise
    sys.exit(f'error: {error.name} is missing; run `python -m pip install -e ".[compat]"`')

sys.exit(main())
