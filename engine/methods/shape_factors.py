"""The register of shape factors: time = slab time / E."""

from collections.abc import Callable
from dataclasses import dataclass

from ..arrays import Values
from ..geometry.hossain import hossain
from ..limits import Check, Range
from .conditions import Conditions

DEFAULT_SHAPE_FACTOR = "hossain"


@dataclass(frozen=True)
class ShapeFactor:
    key: str
    title: str
    function: Callable[[Conditions], Values]
    checks: Callable[[Conditions], tuple[Check, ...]] = lambda conditions: ()


def _hossain(c: Conditions) -> Values:
    return hossain(c.body, c.biot / 2)


def _volume_area(c: Conditions) -> Values:
    return c.body.area_ratio


def _volume_area_checks(c: Conditions) -> tuple[Check, ...]:
    """It is exact only for a small Biot number, and errs on the unsafe side."""
    excess = Range("shape_factor_ratio", "A·r/V over the exact shape factor", high=1.1)
    advice = "The time is too short by as much: use hossain."
    return (Check(excess, _volume_area(c) / _hossain(c), "volume-area", advice),)


SHAPE_FACTORS = {
    factor.key: factor
    for factor in (
        ShapeFactor("hossain", "Hossain's exact factor", _hossain),
        ShapeFactor("volume-area", "Area over volume", _volume_area, _volume_area_checks),
    )
}
