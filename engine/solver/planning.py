"""The grid and the pace of each run, chosen from that run alone and without jumps."""

import numpy as np

from ..arrays import Array, Values
from .records import RUN, Runs
from .shapes import Axis
from .tables import Table

# By the number of axes: cells on the half thickness, the most that a hard run multiplies them by, and pace.
_CELLS = {1: 14.0, 2: 10.0, 3: 8.0}
_MOST_DIFFICULTY = {1: 12.0, 2: 5.0, 3: 3.0}
_PACE = {1: 1.0, 2: 0.8, 3: 0.7}
_CENTRE_SPACING = 0.7
# An end this many decay lengths from the centre cannot be felt there.
_REACH = 10.0
_LONGEST_AXIS = 1e6


def plan_to_target(
    table: Table,
    axes: tuple[Axis, ...],
    initial_c: Array,
    final_c: Array,
    medium_c: Array,
    h: Array,
    refine: float,
) -> Runs:
    """The arrays have one shape, which the axes' lengths broadcast to. `h` is h·r."""
    start, target = table.enthalpy(initial_c), table.enthalpy(final_c)
    u_start, u_target, u_medium = (table.potential(t) for t in (initial_c, final_c, medium_c))
    k = (u_start - u_medium) / (initial_c - medium_c)
    drive = np.abs(u_start - u_medium) * h / (h + 2 * k)
    tail = np.log(np.maximum(drive / np.abs(u_target - u_start), 1.0))
    difficulty = np.clip(0.8 * tail, 1.0, _MOST_DIFFICULTY[len(axes)])

    runs = _runs(axes, start, medium_c, h, difficulty, refine)
    runs["target"], runs["duration"] = target, np.inf
    exposure = sum((axis.power + 1) / axis.length for axis in axes)
    transfer = exposure / (1 / h + 1 / (2 * k))
    capacity = (target - start) / (u_target - u_start)
    steady_time = np.abs((target - start) / (initial_c - medium_c)) / transfer
    runs["time_scale"] = steady_time + 0.01 * np.minimum(
        capacity, (table.enthalpy(medium_c) - start) / (u_medium - u_start)
    )
    runs["least_flow"] = 0.01 * transfer * np.abs(final_c - medium_c)
    return runs


def plan_for_duration(
    table: Table,
    axes: tuple[Axis, ...],
    initial_c: float,
    media_c: Array,
    h: float,
    duration: float,
    refine: float,
) -> Runs:
    """One run through a medium that passes through `media_c`. `h` is h·r, and `duration` in s/r²."""
    runs = _runs(axes, table.enthalpy(np.array([initial_c])), float(media_c[0]), h, 1.0, refine)
    runs["target"], runs["duration"], runs["time_scale"] = np.inf, duration, duration
    swing = np.abs(table.enthalpy(media_c) - runs["start"]).max()
    runs["least_flow"] = 0.01 * max(swing, 1.0) / duration
    return runs


def drop_far_ends(runs: Runs, k_highest: Values) -> None:
    """Leaves out each axis whose end is too far away to change the centre's temperature."""
    biot = runs["h"] / k_highest
    # A low estimate of the first eigenvalue across the thickness, which is the rate of decay along a fin.
    decay = np.sqrt(biot / (1 + biot / 2.4))
    runs["cells"][:, 1:][(runs["lengths"][:, 1:] - 1) * decay[:, None] > _REACH] = 0.0


def _runs(
    axes: tuple[Axis, ...], start: Array, medium_c: Values, h: Values, difficulty: Values, refine: float
) -> Runs:
    runs = np.zeros(start.shape, RUN)
    runs["start"], runs["medium_c"], runs["h"] = start, medium_c, h
    runs["pace"] = _PACE[len(axes)] * refine * difficulty
    runs["centre_spacing"] = _CENTRE_SPACING
    for index, axis in enumerate(axes):
        length = np.minimum(axis.length, _LONGEST_AXIS)
        runs["cells"][..., index] = _CELLS[len(axes)] * refine * (1 + (difficulty - 1) / length**2)
        runs["lengths"][..., index], runs["powers"][..., index] = length, axis.power
    return runs
