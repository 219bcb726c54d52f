"""Find the problems that a command is to run on, and load each for both solvers."""

from __future__ import annotations

import importlib.util
import os
import re
import warnings
from collections.abc import Sequence
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any, NamedTuple

from compat_suite.errors import UsageError
from compat_suite.instances import large_generators, registry
from compat_suite.instances.lp_generators import FAMILIES, generate
from compat_suite.instances.transforms import relaxed
from compat_suite.judge import referee
from dropin_lp import Model
from dropin_lp.formats import FormatWarning, read

GENERATED = "generated"
LP_SETS = ("netlib", "kennington", "infeasible", "meszaros")
MODELLED = "modelled"
LARGE_SETS = ("large", MODELLED)
USER = "user"
MILP_SETS = (
    *("miplib3", "miplib2017", "miplib2017-check", "wide", "wide-check"),
    *("families", "energy", "timing", USER),
)
INDICATORS = "indicators"
QP_SETS = ("maros-meszaros", "control", "portfolio")
GENERATED_SIZES = (4,) * 5 + (12,) * 10 + (40,) * 7 + (150,) * 3  # for each family, by seed


class MissingInstances(UsageError):
    """Files of a public set are not in the data folder."""


class Instance(NamedTuple):
    set: str
    name: str
    path: Path | None = None  # None if generated

    @property
    def label(self) -> str:
        return f"{self.set}/{self.name}"


def data_folder(given: Path | None = None) -> Path:
    return given or Path(os.environ.get("DROPIN_LP_DATA") or registry.cache_folder())


def registered(file: str, folder: Path) -> Instance:
    path = folder / file
    return Instance(
        path.parent.name, re.sub(r"\.(mps(?!.*\.mps).*|lp|QPS|npz|txt)$", "", path.name), path
    )


def family_of(label: str) -> str | None:
    """In the set ``families``, a name starts with its family."""
    set_name, _, name = label.partition("/")
    return name.partition("_")[0] if set_name == "families" else None


def members(set_name: str, folder: Path) -> list[Instance]:
    """Return a set's instances, present or not. Any folder of MPS files in ``folder`` is a set."""
    if set_name == GENERATED:
        seeds = range(len(GENERATED_SIZES))
        return [Instance(GENERATED, f"{family}-{seed}") for family in FAMILIES for seed in seeds]
    if set_name == MODELLED:
        return [Instance(MODELLED, name) for name in large_generators.NAMES]
    if set_name == USER:
        return [Instance(USER, name) for name in _user_models().NAMES]
    files = [entry.file for entry in registry.entries() if entry.set == set_name]
    files = files or sorted(f"{set_name}/{p.name}" for p in (folder / set_name).glob("*.mps*"))
    if not files:
        known = ", ".join([*LP_SETS, *LARGE_SETS, *MILP_SETS, *QP_SETS, INDICATORS, GENERATED])
        raise UsageError(f"unknown set {set_name!r}: not one of {known}, nor a folder in {folder}")
    return [registered(file, folder) for file in files]


def select(
    sets: Sequence[str], folder: Path, only: Sequence[str] = (), exclude: Sequence[str] = ()
) -> list[Instance]:
    """``only`` and ``exclude`` hold names or ``set/name``, with shell wildcards."""
    found = [instance for name in dict.fromkeys(sets) for instance in members(name, folder)]
    public = [registered(entry.file, folder) for entry in registry.entries()]
    for patterns, pool in ((only, found), (exclude, found + public)):
        for pattern in patterns:
            if not any(_matches(instance, [pattern]) for instance in pool):
                raise UsageError(f"no instance of {', '.join(sets)} is called {pattern!r}")
    chosen = [i for i in found if (not only or _matches(i, only)) and not _matches(i, exclude)]
    if not chosen:
        raise UsageError("every instance is excluded")
    return chosen


def require_files(instances: Sequence[Instance]) -> None:
    missing = [i.path for i in instances if i.path is not None and not i.path.is_file()]
    if missing:
        raise MissingInstances(
            f"{len(missing)} instance files are missing, the first being {missing[0]}; run "
            "`python -m compat_suite fetch`, or give their folder in --data or DROPIN_LP_DATA"
        )


def of_size(instances: Sequence[Instance], least: int, most: int) -> list[Instance]:
    """Keep the instances whose count of nonzeros is in this range."""
    chosen = [i for i in instances if least <= read_model(i).n_nonzeros <= most]
    if not chosen:
        raise UsageError(f"no instance has from {least} to {most} nonzeros; see --nonzeros")
    return chosen


def load(instance: Instance) -> tuple[Model, Any]:
    """As ``load_integer``, but without the integer markers."""
    model, lp = load_integer(instance)
    lp.integrality_ = []
    return relaxed(model), lp


def load_integer(instance: Instance) -> tuple[Model, Any]:
    """Return our ``Model`` and a ``HighsLp``, each from its own solver's reader."""
    model = read_model(instance)
    if instance.path is None:
        return model, referee.as_lp(model)
    lp = referee.read_lp(instance.path)
    differences = referee.model_differences(model, referee.as_model(lp))
    if instance.path.suffix == ".lp":  # each reader has its own names for unnamed rows
        differences = [part for part in differences if part != "row_names"]
    if differences:
        raise ValueError(f"HiGHS reads the file differently: {', '.join(differences)}")
    return model, lp


def read_model(instance: Instance) -> Model:
    """Return our ``Model`` alone, with its integers."""
    if instance.set == USER:
        return _user_models().as_model(instance.name)
    if instance.set == MODELLED:
        return large_generators.build(instance.name)
    if instance.path is None:
        family, _, seed = instance.name.rpartition("-")
        return generate(family, int(seed), GENERATED_SIZES[int(seed)])
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FormatWarning)  # HiGHS's reading settles any doubt
        return read(instance.path)


def _user_models() -> Any:
    if importlib.util.find_spec("pulp") is None:
        raise UsageError(f"the set {USER} needs PuLP; run `python -m pip install pulp`")
    from compat_suite.instances.user_models import listing

    return listing


def _matches(instance: Instance, patterns: Sequence[str]) -> bool:
    return any(fnmatchcase(instance.name, p) or fnmatchcase(instance.label, p) for p in patterns)
