"""Compile every module of dropin_lp that has a ``.pxd`` file beside it.

``DROPIN_LP_CHECKED=1`` builds with assertions, bounds checks and the address and
undefined-behaviour sanitizers, and ``DROPIN_LP_CHECKED=threads`` with the thread sanitizer in their
place; docs/internals/development.md says how to run such a build.
``DROPIN_LP_QUICK_BUILD=1`` optimises less, for a build that is only to be tested.
"""

import gc
import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

CHECKED = os.environ.get("DROPIN_LP_CHECKED", "0") != "0"
THREADS_CHECKED = os.environ.get("DROPIN_LP_CHECKED") == "threads"
QUICK = os.environ.get("DROPIN_LP_QUICK_BUILD", "0") != "0"
MSVC = sys.platform == "win32"
JOBS = os.cpu_count() or 1
BUILD_FOLDER = (
    "build/threads" if THREADS_CHECKED else "build/checked" if CHECKED else "build/release"
)

DIRECTIVES = {
    "language_level": 3,
    # C types come from the .pxd files and from inference; the annotations are for mypy.
    "annotation_typing": False,
    "infer_types": True,
    "cdivision": True,
    "boundscheck": CHECKED,
    "wraparound": False,
    "auto_pickle": False,
    "binding": False,
}
MACROS = [
    ("DROPIN_CHECKED", str(int(CHECKED))),
    ("DROPIN_LOWEST_BIT", "_tzcnt_u64" if MSVC else "__builtin_ctzll"),
    ("DROPIN_LEADING_ZEROS", "__lzcnt64" if MSVC else "__builtin_clzll"),
    *([] if CHECKED else [("CYTHON_WITHOUT_ASSERTIONS", "1")]),
]
if THREADS_CHECKED:
    SANITIZERS = ["-fsanitize=thread"]
else:
    SANITIZERS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=undefined"]
if MSVC:
    COMPILE_FLAGS = ["/O2", "/FIintrin.h"]
elif CHECKED:
    COMPILE_FLAGS = ["-O1", "-g1", *SANITIZERS]
else:
    # No contraction to fused multiply-adds, so that every platform makes the same pivots.
    COMPILE_FLAGS = [
        "-O1" if QUICK else "-O3",
        "-g0",
        "-fno-wrapv",
        "-fno-math-errno",
        "-fno-trapping-math",
        "-ffp-contract=off",
    ]


def extension(source: Path) -> Extension:
    return Extension(
        ".".join(source.with_suffix("").parts),
        [source.as_posix()],
        define_macros=MACROS,
        extra_compile_args=COMPILE_FLAGS,
        extra_link_args=SANITIZERS if CHECKED and not MSVC else [],
    )


if __name__ == "__main__":
    gc.set_threshold(200_000)  # Cython makes many objects, and is a tenth quicker so
    sources = [pxd.with_suffix(".py") for pxd in sorted(Path("dropin_lp").rglob("*.pxd"))]
    adapters = [f"dropin_lp.{name}" for name in find_packages(include=["adapters*"])]
    setup(
        packages=find_packages(include=["dropin_lp*"]) + adapters,
        package_dir={"dropin_lp": "dropin_lp", "dropin_lp.adapters": "adapters"},
        ext_modules=cythonize(
            [extension(source) for source in sources if source.exists()],
            build_dir=f"{BUILD_FOLDER}/c",
            compiler_directives=DIRECTIVES,
            nthreads=JOBS,
        ),
        options={"build": {"build_base": BUILD_FOLDER}, "build_ext": {"parallel": JOBS}},
    )
