"""Where everything on a chart goes. Both renderers follow it, so that they cannot disagree.

Lengths are in the canvas's own unit, pixels or points, from its lower left corner.
"""

from .frames import Canvas, KeyEntry, Layout, Plot, lay_out
from .labels import Label

__all__ = ["Canvas", "KeyEntry", "Label", "Layout", "Plot", "lay_out"]
