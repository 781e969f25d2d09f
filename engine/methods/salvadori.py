"""Salvadori and Mascheroni's variable X, against which the centre temperatures of all thawing runs nearly
fall on one curve. The constants are from Góral et al. (2016), Table 3."""

from dataclasses import dataclass

from ..arrays import Array, Values, as_array
from ..geometry import Form

# The fit takes this as the freezing point of every food.
ASSUMED_FREEZING_POINT_C = -1.0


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
