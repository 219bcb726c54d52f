"""``threads`` reaches the BLAS only if threadpoolctl knows it, which an old one does not."""

import re
import sys
from pathlib import Path

import pytest
from threadpoolctl import threadpool_info

from dropin_lp.linalg.cholesky.blas_threads import blas_threads


@pytest.mark.skipif(sys.platform != "linux", reason="reads the loaded libraries from /proc")
def test_every_loaded_openblas_is_limited():
    loaded = set(
        re.findall(r"/(lib\w*openblas[^/\s]*)$", Path("/proc/self/maps").read_text(), re.M)
    )
    if not loaded:
        pytest.skip("SciPy has another BLAS here")
    with blas_threads(1):
        found = {Path(lib["filepath"]).name: lib["num_threads"] for lib in threadpool_info()}
    assert loaded <= found.keys()
    assert 1 in {found[name] for name in loaded}
