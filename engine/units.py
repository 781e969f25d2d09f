"""Units, and how a number is written for a reader."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Unit:
    symbol: str

    def exact(self, value: float) -> str:
        """An input, as it was typed."""
        return self._after(number(value, digits=6, trim=True))

    def rounded(self, value: float) -> str:
        """A result, to three figures."""
        return self._after(number(value))

    def span(self, low: float, high: float) -> str:
        return f"{number(low, digits=6, trim=True)} to {self.exact(high)}"

    def titled(self, label: str) -> str:
        return f"{label} ({self.symbol})" if self.symbol else label

    def _after(self, text: str) -> str:
        # A no-break space keeps the unit beside its number when a line wraps.
        return f"{text}\u00a0{self.symbol}" if self.symbol else text


NONE = Unit("")
PERCENT = Unit("%")
CELSIUS = Unit("°C")
KELVIN = Unit("K")
MM = Unit("mm")
KG = Unit("kg")
KG_H = Unit("kg/h")
KG_M3 = Unit("kg/m³")
M_S = Unit("m/s")
KPA = Unit("kPa")
KW = Unit("kW")
KJ_KG = Unit("kJ/kg")
J_KG = Unit("J/kg")
J_KGK = Unit("J/(kg K)")
W_MK = Unit("W/(m K)")
W_M2K = Unit("W/(m² K)")
M2K_W = Unit("m² K/W")


@dataclass(frozen=True)
class TimeUnit(Unit):
    seconds: float

    def of(self, time_s: float) -> str:
        return self.rounded(time_s / self.seconds)


SECONDS = TimeUnit("s", 1.0)
MINUTES = TimeUnit("min", 60.0)
HOURS = TimeUnit("h", 3600.0)
DAYS = TimeUnit("days", 86400.0)
TIME_UNITS = (SECONDS, MINUTES, HOURS, DAYS)


def time_unit(time_s: float) -> TimeUnit:
    """The unit in which an engineer would quote this time."""
    if time_s < 120:
        return SECONDS
    if time_s < 7200:
        return MINUTES
    return HOURS if time_s < 10 * DAYS.seconds else DAYS


def duration(time_s: float) -> str:
    return time_unit(time_s).of(time_s)


def number(value: float, digits: int = 3, trim: bool = False) -> str:
    """A number to so many significant figures, with a true minus sign.

    >>> number(15.98), number(-0.6, trim=True), number(4287.3), number(123456.0)
    ('16.0', '−0.6', '4290', '123,000')
    """
    value = float(f"{value:.{digits}g}")
    if value == 0:
        return "0"
    if not 1e-6 <= abs(value) < 1e10:
        return f"{value:.{digits}g}".replace("-", "−")
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:{',' if abs(value) >= 10_000 else ''}.{decimals}f}"
    if trim and decimals:
        text = text.rstrip("0").rstrip(".")
    return text.replace("-", "−")


def percent(share: float) -> str:
    """The size of a share, in whole percent unless it is small."""
    size = abs(100 * share)
    return f"{size:.{0 if size >= 10.5 else 1}f}\u00a0%"
