"""The record that describes one method."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum

from ..arrays import Values
from ..limits import Check, Range
from ..properties import Constants, Material, freezing_constants, thawing_constants
from .conditions import Conditions, Process, Stage
from .needs import Need

ConstantsRule = Callable[[Material, Values, Values, Values], Constants]
USUAL_CONSTANTS: dict[Process, ConstantsRule] = {
    Process.FREEZING: freezing_constants,
    Process.THAWING: thawing_constants,
}


class Standing(StrEnum):
    """How well a formula is known."""

    COMPUTED = "computed from the heat equation, and checked against its exact solutions"
    PRINTED = "as printed in its source or in a review"
    SECOND_HAND = "from an abstract, an erratum or another's transcription"
    RECALLED = "recalled, not checked against print"
    UNCERTAIN = "uncertain: the print is damaged, and this is the most plausible reading"


@dataclass(frozen=True)
class Method:
    key: str
    process: Process
    title: str
    source: str
    standing: Standing
    # A slab's stages. The solver has none: it works on the real shape.
    function: Callable[[Conditions], tuple[Stage, ...]] | None
    needs: tuple[Need, ...] = ()
    # Each range's `what` names an attribute of Conditions.
    ranges: tuple[Range, ...] = ()
    own_constants: ConstantsRule | None = None
    own_shape_factor: str | None = None
    # It repeats a paper's own choices, surface included, and is watched against the default.
    reproduces_paper: bool = False

    @property
    def is_solver(self) -> bool:
        return self.function is None

    @property
    def constants(self) -> ConstantsRule:
        return self.own_constants or USUAL_CONSTANTS[self.process]

    def unmet_need(self, conditions: Conditions) -> str | None:
        return next((unmet for need in self.needs if (unmet := need(conditions))), None)

    def checks(self, conditions: Conditions) -> tuple[Check, ...]:
        owner = f"the range in which {self.key} was tested"
        return tuple(Check(span, getattr(conditions, span.what), owner) for span in self.ranges)
