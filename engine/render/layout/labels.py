"""Placing a panel's labels so that they cover neither each other nor the reading."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from ...arrays import Array, as_array
from ...charts.model import Curve, Note, Numbers, Panel, Points, Side, Tone
from .measure import share_along, text_width
from .spreading import spread

LINE_HEIGHT = 1.2
END_GAP = 0.8  # between a curve's end and its label, in fonts
_SIDES: dict[Side, tuple[int, int]] = {
    "right": (1, 0),
    "left": (-1, 0),
    "above": (0, 1),
    "below": (0, -1),
    "centre": (0, 0),
}
_DIRECTIONS = ((1, 1), (-1, 1), (1, -1), (-1, -1), (1, 0), (-1, 0), (0, 1), (0, -1))
_DISTANCES = (0.45, 1.3, 2.4, 4.0, 6.0, 9.0)
_ALIGNMENTS: dict[int, Literal["left", "center", "right"]] = {1: "left", 0: "center", -1: "right"}
_SHARES_ALONG = tuple(sorted(np.linspace(0.04, 0.96, 24).tolist(), key=lambda share: abs(share - 0.7)))


@dataclass(frozen=True)
class Label:
    """It belongs to the point (u, v), in shares of the panel. Its middle line starts (dx, dy) from there."""

    text: str
    u: float
    v: float
    font: float
    tone: Tone
    dx: float = 0.0
    dy: float = 0.0
    align: Literal["left", "center", "right"] = "center"
    angle: float = 0.0
    bold: bool = False
    boxed: bool = True
    leader: bool = False

    def box(self, width: float, height: float) -> tuple[Array, Array]:
        """Its centre, and half its size along and across the text."""
        half = as_array([text_width(self.text, self.font, self.bold), LINE_HEIGHT * self.font]) / 2
        shift = {"left": half[0], "center": 0.0, "right": -half[0]}[self.align]
        return as_array([self.u * width + self.dx + shift, self.v * height + self.dy]), half


class Placer:
    """Keeps clouds of points that a label must not cover, and that it had better not cover."""

    def __init__(self, panel: Panel, width: float, height: float, font: float, rotate: bool) -> None:
        self.panel, self.size, self.font, self.rotate = panel, as_array([width, height]), font, rotate
        self.curves = [layer for layer in panel.layers if isinstance(layer, Curve)]
        self.labels: list[Label] = []
        self._taken: list[Array] = []

    def place_all(self, crossings: Sequence[float]) -> tuple[Label, ...]:
        """`crossings` are the heights, in shares, at which lines pass through the right margin."""
        at_end = [curve for curve in self.curves if labelled_at_end(self.panel, curve)]
        self._place_at_ends(at_end, crossings)
        for note in sorted(
            (layer for layer in self.panel.layers if isinstance(layer, Note)), key=lambda n: n.side is None
        ):
            self._place_note(note)
        for index, curve in enumerate(self.curves):
            if curve.label and curve.place in ("end", "along") and not any(curve is end for end in at_end):
                self._place_along(index, curve)
        return tuple(self.labels)

    def _place_at_ends(self, curves: list[Curve], crossings: Sequence[float]) -> None:
        height, spacing = float(self.size[1]), LINE_HEIGHT * self.font
        ends = [float(share_along(self.panel.y, curve.y[-1])) for curve in curves]
        heights = spread([end * height for end in ends], [v * height for v in crossings], height, spacing)
        for curve, end, placed in zip(curves, ends, heights, strict=True):
            dy, bold = placed - end * height, curve.weight > 1.2
            offset = (END_GAP * self.font, dy)
            moved = abs(dy) > 0.25 * self.font
            self.labels.append(
                Label(curve.label, 1, end, self.font, curve.tone, *offset, "left", 0, bold, False, moved)
            )

    def _place_note(self, note: Note) -> None:
        u, v = float(share_along(self.panel.x, note.x)), float(share_along(self.panel.y, note.y))
        font = self.font * note.size

        def towards(east: int, north: int, distance: float) -> Label:
            offset = (east * distance * font, north * (distance * 0.7 + LINE_HEIGHT / 2) * font)
            style = (note.bold, note.boxed or note.side is None, distance > 2)
            return Label(note.text, u, v, font, note.tone, *offset, _ALIGNMENTS[east], 0.0, *style)

        if note.side is not None:
            self._take(towards(*_SIDES[note.side], 0.3))
        elif -1e-6 <= u <= 1 + 1e-6 and -1e-6 <= v <= 1 + 1e-6:
            candidates = [towards(*way, distance) for distance in _DISTANCES for way in _DIRECTIONS]
            self._take(self._best(candidates, self._lines) or candidates[0])

    def _place_along(self, index: int, curve: Curve) -> None:
        others = np.concatenate([np.empty((0, 2)), *self._tracks[:index], *self._tracks[index + 1 :]])
        if best := self._best(list(self._spots_along(curve, self._tracks[index])), others):
            self._take(best)

    def _spots_along(self, curve: Curve, track: Array) -> Iterator[Label]:
        for share in _SHARES_ALONG if len(track) > 4 else ():
            at = min(max(round(share * (len(track) - 1)), 2), len(track) - 3)
            run, rise = track[at + 2] - track[at - 2]
            angle = (math.degrees(math.atan2(rise, run)) + 90) % 180 - 90 if self.rotate else 0.0
            u, v = (track[at] / self.size).tolist()
            yield Label(curve.label, u, v, 0.92 * self.font, curve.tone, angle=angle)

    def _best(self, candidates: list[Label], lines: Array) -> Label | None:
        """The earliest that is inside and free, unless a later one crosses fewer lines."""
        taken, best, least = np.concatenate([self._guarded, *self._taken]), None, math.inf
        for rank, label in enumerate(candidates):
            if 0.25 * rank >= least:
                break
            centre, half = label.box(*self.size)
            turn = _turn(label.angle)
            reach = np.abs(turn) @ half
            if np.any(centre - reach < 1) or np.any(centre + reach > self.size - 1):
                continue
            if _count_inside(taken, centre, half + 0.12 * self.font, turn):
                continue
            if (cost := 0.25 * rank + 0.2 * _count_inside(lines, centre, half, turn)) < least:
                best, least = label, cost
        return best

    def _take(self, label: Label) -> None:
        self.labels.append(label)
        centre, half = label.box(*self.size)
        along = np.linspace(-half[0], half[0], 2 + int(4 * half[0] / self.font))
        outline = np.stack([np.tile(along, 3), np.repeat([-half[1], 0, half[1]], along.size)], axis=1)
        self._taken.append(outline @ _turn(label.angle).T + centre)

    @cached_property
    def _tracks(self) -> list[Array]:
        """Each curve as evenly spaced points, where it is inside the panel."""
        return [_track(self._at(curve.x, curve.y), self.size, self.font / 3) for curve in self.curves]

    @cached_property
    def _lines(self) -> Array:
        return np.concatenate([np.empty((0, 2)), *self._tracks])

    @cached_property
    def _guarded(self) -> Array:
        pairs = zip(self.curves, self._tracks, strict=True)
        clouds = [track for curve, track in pairs if curve.guarded or curve.tone is Tone.READING]
        rim = 0.3 * self.font * as_array([[0, 0], [1, 0], [-1, 0], [0, 1], [0, -1]])
        for layer in self.panel.layers:
            if isinstance(layer, Points):
                clouds.append((self._at(layer.x, layer.y)[:, None] + layer.size * rim).reshape(-1, 2))
        return np.concatenate([np.empty((0, 2)), *clouds])

    def _at(self, x: Numbers, y: Numbers) -> Array:
        return np.stack([share_along(self.panel.x, x), share_along(self.panel.y, y)], axis=1) * self.size


def labelled_at_end(panel: Panel, curve: Curve) -> bool:
    """A curve that leaves by the top or the bottom is labelled along its length instead."""
    if not curve.label or curve.place != "end" or not len(curve.x):
        return False
    return bool(
        share_along(panel.x, curve.x[-1]) > 0.97 and 0 <= share_along(panel.y, curve.y[-1]) <= 1 + 1e-9
    )


def _track(points: Array, size: Array, step: float) -> Array:
    points = np.clip(points, -20 * size, 20 * size)
    lengths = np.hypot(*np.diff(points, axis=0).T)
    whole = np.isfinite(lengths)
    starts, moves, lengths = points[:-1][whole], np.diff(points, axis=0)[whole], lengths[whole]
    ends = np.cumsum(lengths)
    distances = np.arange(0.0, ends[-1] if ends.size else 0.0, step)
    piece = np.searchsorted(ends, distances, side="right")
    track = starts[piece] + moves[piece] * (1 - (ends[piece] - distances) / lengths[piece])[:, None]
    return as_array(track[np.all((track >= -1) & (track <= size + 1), axis=1)])


def _turn(angle: float) -> Array:
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return as_array([[cos, -sin], [sin, cos]])


def _count_inside(points: Array, centre: Array, half: Array, turn: Array) -> int:
    local = np.abs((points - centre) @ turn)
    return int(np.count_nonzero((local[:, 0] < half[0]) & (local[:, 1] < half[1])))
