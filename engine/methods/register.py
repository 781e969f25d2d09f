"""Every method, for menus, warnings, comparisons, docs and tests. A new formula is one more record."""

from ..errors import quoted, refuse, suggestion
from ..limits import Range
from ..properties.constants import biglia_constants
from ..units import CELSIUS
from . import freezing, needs, thawing
from .conditions import Process
from .record import Method, Standing

SOLVER = "solver"

# Where Pham's three stages were compared with a conduction solver.
_PHAM_RANGES = (
    Range("biot", "The Biot number", 0.1, 20),
    Range("medium_c", "The medium's temperature", -110, -25, CELSIUS),
)

_CLELAND_THAWING_RANGES = (
    Range("biot", "The Biot number", 0.6, 57.3),
    Range("stefan", "The Stefan number", 0.085, 0.768),
    Range("plank", "The Plank number", 0.065, 0.272),
)

_RECORDS = (
    Method(
        "pham-1984",
        Process.FREEZING,
        "Pham's three stages (1984)",
        "Pham (1984), Int. J. Refrig. 7, 377, with its erratum",
        Standing.SECOND_HAND,
        freezing.pham_1984,
        needs.FREEZING,
        _PHAM_RANGES,
    ),
    Method(
        "pham-2014",
        Process.FREEZING,
        "Pham with the low-freezing-point factor (2014)",
        "Pham (2014), J. Food Eng. 127, 85",
        Standing.PRINTED,
        freezing.pham_2014,
        needs.FREEZING,
        _PHAM_RANGES,
    ),
    Method(
        "biglia-2016",
        Process.FREEZING,
        "Biglia et al. as published (2016)",
        "Biglia, Comba, Fabrizio, Gay and Ricauda Aimonino (2016), Energy Procedia",
        Standing.PRINTED,
        freezing.biglia_2016,
        needs.FREEZING,
        (Range("medium_c", "The medium's temperature", -110, -30, CELSIUS),),
        own_constants=biglia_constants,
        own_shape_factor="volume-area",
        reproduces_paper=True,
    ),
    Method(
        "cleland-power",
        Process.THAWING,
        "Cleland's power law (1986)",
        "Cleland, Cleland, Earle and Byrne (1986), Int. J. Refrig. 9, 220",
        Standing.PRINTED,
        thawing.cleland_power,
        needs.THAWING,
        _CLELAND_THAWING_RANGES,
    ),
    *(
        Method(SOLVER, process, "Conduction solver", "docs/solver.md", Standing.COMPUTED, None)
        for process in Process
    ),
)

METHODS = {process: {m.key: m for m in _RECORDS if m.process is process} for process in Process}
DEFAULTS = {Process.FREEZING: "pham-1984", Process.THAWING: "cleland-power"}


def find_method(process: Process, key: str) -> Method:
    if key in METHODS[process]:
        return METHODS[process][key]
    other = any(key in methods for methods in METHODS.values())
    fault = f"is not for {process}" if other else "is not known"
    raise refuse("method", f"Method {quoted(key)} {fault}. {suggestion(key, METHODS[process], 20)}")
