"""Salvadori and Mascheroni's chart: the centre's temperature against X, from solver runs over their
ranges."""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array, as_array
from ..calculation.memory import remembered
from ..geometry import Body, Form
from ..methods.salvadori import FITS, x_per_second
from ..properties import Material, thawing_constants
from ..solver import solve_times

# Every run starts below the first of these, and has a medium above the last.
CENTRE_C = as_array([*np.geomspace(-9, -1.1, 22).round(2), -0.9, -0.5, 0, 0.5, 1, 2, 3, 4])
_ANY_HALF_M = 0.05


@dataclass(frozen=True)
class Runs:
    """X for each run (rows) when its centre reaches each of CENTRE_C."""

    x: Array

    @property
    def middle(self) -> Array:
        return as_array(np.median(self.x, axis=0))

    @property
    def least(self) -> Array:
        return as_array(self.x.min(axis=0))

    @property
    def most(self) -> Array:
        return as_array(self.x.max(axis=0))


def runs_of(food: Material, form: Form) -> Runs:
    """Three starts, three media and four Biot numbers, from end to end of the published ranges."""
    fit = FITS[form]
    axes = np.linspace(*fit.initial_c, 3), np.geomspace(*fit.medium_c, 3), np.geomspace(*fit.biot, 4)
    initial_c, medium_c, biot = (as_array(part).reshape(-1, 1) for part in np.meshgrid(*axes))
    constants = thawing_constants(food, initial_c, 0.0, medium_c)
    h = biot * constants.k_unfrozen / _ANY_HALF_M
    time_s = remembered(solve_times)(food, Body(form, 2 * _ANY_HALF_M), initial_c, CENTRE_C, medium_c, h)
    return Runs(
        time_s
        * x_per_second(form, constants.k_unfrozen, constants.c_unfrozen, _ANY_HALF_M, h, initial_c, medium_c)
    )
