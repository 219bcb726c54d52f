"""The set ``user``: each model's name, builder and size."""

from __future__ import annotations

import tempfile
from collections.abc import Callable
from pathlib import Path
from random import Random
from typing import Any

from compat_suite.instances import pulp_models
from compat_suite.instances.user_models import networks, scheduling, selection
from dropin_lp import Model, read

MODELS: dict[str, tuple[Callable[[Random, int], Any], int]] = {
    "colouring": (selection.colouring, 30),
    "packing_with_conflicts": (selection.packing_with_conflicts, 13),
    "portfolio": (selection.portfolio, 60),
    "equal_machines": (scheduling.equal_machines, 16),
    "nurse_roster": (scheduling.nurse_roster, 20),
    "exam_timetable": (scheduling.exam_timetable, 24),
    "unit_commitment": (scheduling.unit_commitment, 20),
    "set_up_times": (scheduling.lot_sizing_with_set_up_times, 12),
    "p_centre": (networks.p_centre, 50),
    "network_design": (networks.network_design, 15),
    "travelling_salesman": (networks.travelling_salesman, 30),
    "vehicle_routing": (networks.vehicle_routing, 15),
    "job_shop": (pulp_models.job_shop, 20),
    "knapsack": (pulp_models.knapsack, 500),
    "assignment": (pulp_models.assignment, 150),
    "bin_packing": (pulp_models.bin_packing, 60),
    "facility_location": (pulp_models.facility_location, 50),
    "lot_sizing": (pulp_models.lot_sizing, 36),
    "set_cover": (pulp_models.set_cover, 1200),
}
NAMES = [f"{family}-{size}" for family, (_, size) in MODELS.items()]


def build(name: str) -> Any:
    """Return the PuLP problem, which its name seeds."""
    builder, size = MODELS[name.rpartition("-")[0]]
    return builder(Random(name), size)


def as_model(name: str) -> Model:
    """By way of PuLP's own MPS file, as PuLP hands a problem to most solvers."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.mps")
        build(name).writeMPS(str(path), with_objsense=True)
        return read(path)
