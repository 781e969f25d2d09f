"""Salvadori and Mascheroni's variable X, against which the centre temperatures of all thawing runs nearly
fall on one curve. The constants are from Góral et al. (2016), Table 3."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from ..arrays import Array, Values, as_array
from ..geometry import Body, Form
from ..properties import Measured
from ..solver import solve_times

# The fit takes this as the freezing point of every food.
ASSUMED_FREEZING_POINT_C = -1.0
# Lean beef as Becker and Fricke (1999) give it in Table 6. Its density does not enter.
REFERENCE_FOOD = Measured(1000.0, 0.50, 1.55, 3.65e6, 1.90e6, 209e6, ASSUMED_FREEZING_POINT_C)
_RUNS_PER_RANGE = 4


@dataclass(frozen=True)
class Fit:
    """The exponents and the constant, with the ranges that they were fitted over.

    The Biot number is h·r/kl, on the half thickness.
    """

    n: float
    p: float
    c: float
    initial_c: tuple[float, float]
    medium_c: tuple[float, float]
    biot: tuple[float, float]


FITS = {
    Form.SLAB: Fit(0.74, 0.03, 0.45, (-31, -10), (5, 35), (1, 151)),
    Form.ENDLESS_CYLINDER: Fit(0.74, 0.05, 0.47, (-35, -10), (5, 45), (1, 44)),
    Form.SPHERE: Fit(0.715, 0.03, 0.45, (-35, -10), (5, 45), (1, 44)),
}


def x_per_second(
    form: Form,
    k_unfrozen: Values,
    c_unfrozen: Values,
    half_m: Values,
    h: Values,
    initial_c: Values,
    medium_c: Values,
) -> Array:
    """X = (kl·t/(Cl·r²))·(Ta + 1)^n / ((kl/(h·r) + c)·(−1 − Ti)^p), for t = 1 s. It needs Ti < −1 °C < Ta."""
    fit = FITS[form]
    fourier = k_unfrozen / (c_unfrozen * half_m**2)
    warmth = (medium_c - ASSUMED_FREEZING_POINT_C) ** fit.n
    cold = (ASSUMED_FREEZING_POINT_C - initial_c) ** fit.p
    return as_array(fourier * warmth / ((k_unfrozen / (h * half_m) + fit.c) * cold))


@cache
def x_when_thawed(form: Form) -> float:
    """X with the centre at 0 °C: the geometric mean of solver runs on lean beef, across the fit's ranges."""
    fit, food, body = FITS[form], REFERENCE_FOOD, Body(form, 0.1)
    initial_c = np.linspace(*fit.initial_c, _RUNS_PER_RANGE)[:, None, None]
    medium_c = np.linspace(*fit.medium_c, _RUNS_PER_RANGE)[:, None]
    h = as_array(np.geomspace(*fit.biot, _RUNS_PER_RANGE) * food.k_unfrozen / body.half_m)
    rate = x_per_second(form, food.k_unfrozen, food.c_unfrozen, body.half_m, h, initial_c, medium_c)
    return float(np.exp(np.log(rate * solve_times(food, body, initial_c, 0.0, medium_c, h)).mean()))
