"""Colours, from Okabe and Ito's set for colour-blind viewers."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..charts.model import Tone


@dataclass(frozen=True)
class Palette:
    background: str
    text: str
    grid: str
    fine_grid: str
    tones: Mapping[Tone, str]


def _tones(*colours: str) -> dict[Tone, str]:
    return dict(zip(Tone, colours, strict=True))


# In the order of Tone: ink, muted, reading, blue, orange, green, purple, sky.
LIGHT = Palette(
    "#ffffff",
    "#1b2433",
    "#c3c8d0",
    "#e8eaee",
    _tones("#1b2a47", "#66707f", "#c44a00", "#0072b2", "#b87a00", "#007f5c", "#ad5688", "#3d9bd1"),
)
# The background is that of Streamlit's dark theme.
DARK = Palette(
    "#171614",
    "#e8ebf0",
    "#47464a",
    "#282727",
    _tones("#d5deef", "#98a2b3", "#ff8a4a", "#56b4e9", "#e6c245", "#2fc79c", "#e09bc2", "#a5dcf8"),
)
BLACK_AND_WHITE = Palette(
    "#ffffff",
    "#000000",
    "#a8a8a8",
    "#dcdcdc",
    _tones("#000000", "#5a5a5a", "#000000", "#000000", "#4a4a4a", "#2a2a2a", "#3a3a3a", "#5a5a5a"),
)
