"""The `[plant]` table: planning figures and limits."""

from typing import Annotated

from ..units import M_S
from .specs import Number
from .table import Table


class PlantSettings(Table):
    max_velocity_m_s: Annotated[
        float,
        Number(
            "Highest velocity",
            "Fast air dries the food. Blast freezers usually keep to 1 to 6 m/s (Biglia et al. 2016).",
            unit=M_S,
            low=0.1,
            high=100,
            step=0.5,
        ),
    ] = 6.0
