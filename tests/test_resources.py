"""A solve shares its process: with other threads, and with a limited memory."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

from compat_suite.checks import campaign

measures_memory = pytest.mark.skipif(
    sys.platform != "linux" or "asan" in os.environ.get("LD_PRELOAD", ""),
    reason="needs Linux, and an allocator that is not the sanitizer's",
)

STARVED = """
import resource, sys
import numpy as np, scipy.sparse as sp
from dropin_lp import Model

def model_of(n):
    bands = sp.diags_array([1.0, 2.0, 3.0], offsets=[0, 1, 7], shape=(n, n))
    return Model(1.0 + np.arange(n) % 5, bands, 1.5, integrality=int(sys.argv[2]))

model, options = model_of(20_000), {"algorithm": sys.argv[1], "iteration_limit": 30}
expected = model.solve(warm_start=False, **options).status
before = resource.getrlimit(resource.RLIMIT_AS)
for spare in range(0, 2**40, 3 * 2**19):
    size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (size + spare, before[1]))
    try:
        # Simplex takes over from an interior-point method that has no room.
        assert model.solve(warm_start=False, **options).status in (expected, "iteration_limit")
        break
    except MemoryError:
        print("starved")
    finally:
        resource.setrlimit(resource.RLIMIT_AS, before)
"""


def run(code, *arguments):
    # With a fixed threshold, freed arrays go back to the system, so that a limit is felt.
    environment = {**os.environ, "MALLOC_MMAP_THRESHOLD_": "65536"}
    command, root = [sys.executable, "-c", code, *arguments], Path(__file__).parents[1]
    return subprocess.check_output(command, cwd=root, env=environment, text=True, timeout=200)


@measures_memory
@pytest.mark.parametrize(
    ("algorithm", "kind"), [("dual", 0), ("primal", 0), ("ipm", 0), ("auto", 1)]
)
def test_running_out_of_memory_anywhere_is_a_memory_error(algorithm, kind):
    assert run(STARVED, algorithm, str(kind)).count("starved") >= 3


@measures_memory
def test_memory_is_flat():
    code = "from compat_suite.checks.footprint import memory_growth; print(memory_growth(8000))"
    assert float(run(code)) < 1.0


def test_separate_models_give_the_same_answers_in_parallel_threads():
    def solve(number):
        algorithm = campaign.ALGORITHMS[number % len(campaign.ALGORITHMS)]
        solution = campaign.problem(number).solve(algorithm=algorithm)
        return solution.status, solution.iterations, np.asarray(solution.x, float).tobytes()

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(solve, range(600))) == list(map(solve, range(600)))
