"""Compile every module of dropin_lp that has a ``.pxd`` file beside it.

``DROPIN_LP_CHECKED=1`` builds with assertions, bounds checks and the address and
undefined-behaviour sanitizers, and ``DROPIN_LP_CHECKED=threads`` with the thread sanitizer in their
place; docs/internals/development.md says how to run such a build.
``DROPIN_LP_QUICK_BUILD=1`` optimises less, for a build that is only to be tested.
"""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, find_packages, setup

sys.path.insert(0, str(Path(__file__).parent))  # pip runs this file from elsewhere
from setup_translate import module_name, translate

CHECKED = os.environ.get("DROPIN_LP_CHECKED", "0") != "0"
THREADS_CHECKED = os.environ.get("DROPIN_LP_CHECKED") == "threads"
QUICK = os.environ.get("DROPIN_LP_QUICK_BUILD", "0") != "0"
MSVC = sys.platform == "win32"
JOBS = os.cpu_count() or 1
BUILD_FOLDER = (
    "build/threads" if THREADS_CHECKED else "build/checked" if CHECKED else "build/release"
)

# Cython's helpers for arguments, imports and exceptions are compiled once, into this module.
SUPPORT_MODULE = "dropin_lp._cython_support"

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
    # Cython's short cuts through Python's internals: slow to compile, and no loop of ours has any.
    ("CYTHON_COMPRESS_STRINGS", "0"),
    ("CYTHON_FAST_THREAD_STATE", "0"),
    ("CYTHON_UNPACK_METHODS", "0"),
    ("CYTHON_USE_DICT_VERSIONS", "0"),
    ("CYTHON_USE_PYLONG_INTERNALS", "0"),
    ("CYTHON_VECTORCALL_TPNEW", "0"),
]
if not MSVC:
    # Cython's code that sets a module up runs once, and is about half of all the C.
    PLAINLY = 'cold,noinline,optimize("O0"),no_sanitize("address","undefined","thread")'
    MACROS.append(("CYTHON_SMALL_CODE", f"__attribute__(({PLAINLY}))"))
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
        "-w",  # looking for warnings takes time; the checked builds show them
        "-pipe",
        "-fno-wrapv",
        "-fno-math-errno",
        "-fno-trapping-math",
        "-ffp-contract=off",
    ]


def extension(source: Path) -> Extension:
    return Extension(
        module_name(source),
        [source.as_posix()],
        define_macros=MACROS,
        extra_compile_args=COMPILE_FLAGS,
        extra_link_args=SANITIZERS if CHECKED and not MSVC else [],
    )


def extensions() -> list[Extension]:
    declared = [pxd.with_suffix(".py") for pxd in sorted(Path("dropin_lp").rglob("*.pxd"))]
    sources = [source for source in declared if source.exists()]
    support = Path(*SUPPORT_MODULE.split(".")).with_suffix(".c")  # which Cython writes
    folder = Path(BUILD_FOLDER, "c")
    settings = {"compiler_directives": DIRECTIVES, "shared_utility_qualified_name": SUPPORT_MODULE}
    translate(sources, folder, JOBS, **settings)
    modules = [extension(source) for source in [*sources, support]]
    return cythonize(modules, build_dir=str(folder), nthreads=JOBS, **settings)


if __name__ == "__main__":
    adapters = [f"dropin_lp.{name}" for name in find_packages(include=["adapters*"])]
    setup(
        packages=find_packages(include=["dropin_lp*"]) + adapters,
        package_dir={"dropin_lp": "dropin_lp", "dropin_lp.adapters": "adapters"},
        ext_modules=extensions(),
        options={"build": {"build_base": BUILD_FOLDER}, "build_ext": {"parallel": JOBS}},
    )
