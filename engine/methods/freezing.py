"""Freezing formulas. Each gives the stages of a slab, to be divided by a shape factor."""

from dataclasses import replace

import numpy as np

from ..arrays import Array, Values, as_array
from .conditions import Conditions, Stage

Stages = tuple[Stage, ...]


def log_mean(first: Values, second: Values) -> Array:
    """The logarithmic mean of two different temperature differences.

    >>> round(float(log_mean(28.5 + 20.9, -2.1 + 20.9)), 1)
    31.7
    """
    return as_array((first - second) / np.log(first / second))


def mean_final_c(final_c: Values, medium_c: Values, biot: Values) -> Values:
    """Pham's mean temperature of the item when its centre reaches the final one."""
    return final_c - (final_c - medium_c) / (2 + 4 / biot)


def pham_1984(c: Conditions) -> Stages:
    """Pham (1984), Int. J. Refrig. 7, 377, as corrected in the journal's erratum."""
    return _three_stages(c, cooled_to_c=mean_final_c(c.final_c, c.medium_c, c.biot_frozen))


def pham_2014(c: Conditions) -> Stages:
    """Pham (2014), J. Food Eng. 127, 85: a factor for low freezing points."""
    return _with_low_freezing_point_factor(pham_1984(c), c, c.biot_frozen / 2)


def biglia_2016(c: Conditions) -> Stages:
    """Biglia et al. (2016), Energy Procedia, read so as to reproduce their figures."""
    return _with_low_freezing_point_factor(_three_stages(c, cooled_to_c=c.final_c), c, c.biot_frozen)


def _three_stages(c: Conditions, cooled_to_c: Values) -> Stages:
    food, bs = c.constants, c.biot_frozen
    start, change = c.initial_c - c.medium_c, c.mean_freezing_c - c.medium_c
    end = mean_final_c(c.final_c, c.medium_c, bs) - c.medium_c

    def stage(name: str, heat: Values, difference_k: Values, inner_resistance: Values) -> Stage:
        return Stage(name, c.body.half_m / c.h * heat / difference_k * (1 + inner_resistance), heat)

    precooling = food.c_unfrozen * (c.initial_c - c.mean_freezing_c)
    subcooling = food.c_frozen * (c.mean_freezing_c - cooled_to_c)
    return (
        stage("precooling", precooling, log_mean(start, change), (c.biot_unfrozen + bs) / 12),
        stage("phase change", food.latent_heat, change, bs / 4),
        stage("subcooling", subcooling, log_mean(change, end), bs / 6),
    )


def _with_low_freezing_point_factor(stages: Stages, c: Conditions, biot: Values) -> Stages:
    # The ratio is of temperatures in °C, as published.
    factor = 1 + 0.41 * np.sqrt(c.freezing_point_c / c.medium_c) * (1 - np.exp(-biot))
    return tuple(replace(stage, time_s=stage.time_s * factor) for stage in stages)
