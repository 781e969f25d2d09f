"""Thawing formulas. Each gives the stages of a slab, to be divided by a shape factor."""

from .conditions import Conditions, Stage


def cleland_power(c: Conditions) -> tuple[Stage, ...]:
    """Calvelo's form, as fitted by Cleland et al. (1986), Int. J. Refrig. 9, 220."""
    scale_s = c.constants.c_unfrozen * c.body.thickness_m**2 / c.constants.k_unfrozen
    plank_term = (0.5 / c.biot_unfrozen + 0.125) / c.stefan
    time_s = scale_s * 1.4291 * plank_term**1.0248 * c.stefan**0.2712 * c.plank**0.0610
    return (Stage("thawing", time_s, c.food.enthalpy(c.final_c) - c.food.enthalpy(c.initial_c)),)
