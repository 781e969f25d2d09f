"""What a reader does with a ruler, done to an SVG file: only the ink is used, never the data behind it."""

import re
from itertools import pairwise
from xml.etree import ElementTree

import numpy as np

SVG = "{http://www.w3.org/2000/svg}"
NUMBER = r"-?\d+\.?\d*(?:e[-+]?\d+)?"


def value_of(text):
    return float(text.replace("−", "-").replace(",", ""))


class Paper:
    """`texts` are (words, x, y of their middle height), and `lines` are (id, points) for each unbroken
    stroke."""

    def __init__(self, svg):
        self.texts, self.lines = [], []
        for group in ElementTree.fromstring(svg).iter(f"{SVG}g"):
            for text in group.findall(f"{SVG}text"):
                size = float(re.search(r"([\d.]+)px", text.get("style"))[1])
                x, y = (
                    (text.get("x"), text.get("y"))
                    if text.get("x")
                    else re.findall(NUMBER, text.get("transform"))[:2]
                )
                self.texts.append((text.text.replace("\u00a0", " "), float(x), float(y) - 0.365 * size))
            for path in group.findall(f"{SVG}path"):
                for stroke in path.get("d", "").split("M")[1:]:
                    points = np.array(re.findall(NUMBER, stroke), dtype=float).reshape(-1, 2)
                    self.lines += [(group.get("id"), points)] if len(points) > 1 else []

    def strokes(self, name):
        return [points for ident, points in self.lines if ident.startswith(name)]

    def number_near(self, x, y, within=14):
        numbers = [t for t in self.texts if re.fullmatch(NUMBER, t[0].replace("−", "-").replace(",", ""))]
        words, at_x, at_y = min(numbers, key=lambda t: np.hypot(t[1] - x, t[2] - y))
        assert np.hypot(at_x - x, at_y - y) < within
        return value_of(words)

    def axis(self, panel, name, log):
        """The scale that the labelled ticks of one side make."""
        tips = np.array([points[-1] for points in self.strokes(f"panel{panel}-{name}-ticks")])
        return Scale(tips[:, int(name == "y")], [self.number_near(*tip) for tip in tips], log)

    def curve(self, panel, label):
        """The strokes of the curve that passes nearest to a label. A curve may be part solid and part
        dashed."""
        spots = np.array([(x, y) for words, x, y in self.texts if words == label])
        curves = {}
        for ident, points in self.lines:
            if ident.startswith(f"panel{panel}-curve"):
                curves.setdefault(ident.rsplit("-", 1)[0], []).append(points)
        whole = [np.concatenate(parts) for parts in curves.values()]
        return min(whole, key=lambda points: _distance(spots, points))


class Scale:
    """Reads between the two nearest graduations."""

    def __init__(self, places, values, log):
        order = np.argsort(places)
        self.places, self.log = np.array(places)[order], log
        self.values = np.log(np.array(values)[order]) if log else np.array(values)[order]

    def read(self, place):
        value = _between(place, self.places, self.values)
        return np.exp(value) if self.log else value

    def find(self, value):
        order = np.argsort(self.values)
        return _between(np.log(value) if self.log else value, self.values[order], self.places[order])


def height_at(curve, x):
    order = np.argsort(curve[:, 0])
    return np.interp(x, curve[order, 0], curve[order, 1])


def _between(x, xs, ys):
    at = int(np.clip(np.searchsorted(xs, x), 1, len(xs) - 1))
    return ys[at - 1] + (x - xs[at - 1]) * (ys[at] - ys[at - 1]) / (xs[at] - xs[at - 1])


def _distance(spots, points):
    dense = np.concatenate([np.linspace(a, b, 20) for a, b in pairwise(points)])
    return np.hypot(*(dense[:, None] - spots).T).min()
