"""Axes and series of values that are round in the reader's units."""

import math
from collections.abc import Sequence

import numpy as np

from ..arrays import as_array
from ..units import Unit
from .model import Axis, Numbers

ONE_TWO_FIVE = (1.0, 2.0, 5.0)
_LOG_ENDS = (1.0, 1.5, 2.0, 3.0, 5.0, 7.0)
_SLACK = 1e-9


def round_values(low: float, high: float, mantissas: Sequence[float] = ONE_TWO_FIVE) -> list[float]:
    """
    >>> round_values(0.15, 10)
    [0.2, 0.5, 1.0, 2.0, 5.0, 10.0]
    """
    decades = range(math.floor(math.log10(low)) - 1, math.ceil(math.log10(high)) + 1)
    values = (float(f"{mantissa}e{decade}") for decade in decades for mantissa in mantissas)
    return [value for value in values if low * (1 - _SLACK) <= value <= high * (1 + _SLACK)]


def round_step(least: float) -> float:
    """The smallest of 1, 2, 5, 10 and so on that is at least this."""
    return round_values(least, 10 * least)[0]


def multiples(low: float, high: float, step: float) -> list[float]:
    first, last = math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6)
    return [float(f"{count * step:.12g}") for count in range(first, last + 1)]


def fitted_axis(label: str, unit: Unit, values: Numbers, log: bool = False, from_zero: bool = False) -> Axis:
    """The shortest axis with round ends that holds the values."""
    shown = unit.shown(as_array(values))
    low, high = float(np.nanmin(shown)), float(np.nanmax(shown))
    if log:
        low, high = (low / 1.1, high * 1.1) if high < 1.01 * low else (low, high)
        low, high = round_values(low / 10, low, _LOG_ENDS)[-1], round_values(high, 10 * high, _LOG_ENDS)[0]
    else:
        low = min(low, 0.0) if from_zero else low
        if high - low <= _SLACK * max(abs(high), 1.0):
            low, high = low - (0 if from_zero else 1), high + 1
        step = round_step((high - low) / 12)
        low, high = math.floor(low / step + _SLACK) * step, math.ceil(high / step - _SLACK) * step
    return Axis(label, unit, unit.stored(low), unit.stored(high), log)
