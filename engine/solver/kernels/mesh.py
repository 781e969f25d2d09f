"""Finite volumes from the centre to the surface, with a node on each. Symmetry gives the rest of the body.

Nodes are numbered along the thickness first: the centre comes first and the corner last.
"""

import math

import numpy as np

from ...arrays import Array
from ..records import Run
from .compiling import part

# The rows of a mesh. LINK + axis is the conductance from a node to the next one along that axis.
VOLUME, AREA, LINK = range(3)
_POSITION, _WIDTH, _CONDUCTANCE, _SURFACE = range(4)
# How much faster than its length an axis crowds its cells towards the surface.
_STRETCH = 1.2
_THINNEST_CELL = 0.01


@part
def node_count(cells: float) -> int:
    return math.ceil(cells - _THINNEST_CELL) + 1


@part
def _fill_axis(run: Run, axis: int, rows: Array) -> None:
    """A fraction of a cell makes a thin one at the surface, so that the grid can grow without a jump."""
    cells, length, power = run.cells[axis], run.lengths[axis], run.powers[axis]
    last = node_count(cells) - 1
    if last == 0:
        rows[_WIDTH, 0] = 1.0
        return
    stretch = _STRETCH * math.log(length) + 1e-9
    inner = 0.0
    for i in range(1, last + 1):
        share = i / cells if i < last else 1.0
        share *= run.centre_spacing + (1 - run.centre_spacing) * share
        position = length * math.expm1(-stretch * share) / math.expm1(-stretch)
        face = (position + rows[_POSITION, i - 1]) / 2
        area = face**power
        rows[_POSITION, i] = position
        rows[_CONDUCTANCE, i - 1] = (
            area / (position - rows[_POSITION, i - 1]) / length ** (power + 1) * (power + 1)
        )
        enclosed = area * face / length ** (power + 1)
        rows[_WIDTH, i - 1] = enclosed - inner
        inner = enclosed
    rows[_WIDTH, last] = 1 - inner
    rows[_SURFACE, last] = (power + 1) / length


@part
def build_mesh(run: Run, nx: int, ny: int, nz: int, positions: Array) -> Array:
    """The volumes add up to 1. `positions` receives as many of the first two axes' nodes as it holds."""
    x, y, z = np.zeros((4, nx)), np.zeros((4, ny)), np.zeros((4, nz))
    for axis, rows in enumerate((x, y, z)):
        _fill_axis(run, axis, rows)
    if positions.size:
        for i in range(nx + ny):
            positions[i] = x[_POSITION, i] if i < nx else y[_POSITION, i - nx]
    mesh = np.zeros((LINK + 3, nx * ny * nz))
    node = 0
    for k in range(nz):
        for j in range(ny):
            for i in range(nx):
                dx, dy, dz = x[_WIDTH, i], y[_WIDTH, j], z[_WIDTH, k]
                mesh[VOLUME, node] = dx * dy * dz
                mesh[AREA, node] = (x[_SURFACE, i] * dy + dx * y[_SURFACE, j]) * dz + dx * dy * z[_SURFACE, k]
                mesh[LINK, node] = x[_CONDUCTANCE, i] * dy * dz
                mesh[LINK + 1, node] = dx * y[_CONDUCTANCE, j] * dz
                mesh[LINK + 2, node] = dx * dy * z[_CONDUCTANCE, k]
                node += 1
    return mesh
