"""Labels on screen. An annotation takes the browser many times as long as a point of a text trace, so only
those with a leader, or beyond the axes' reach, are annotations."""

from collections.abc import Iterator

from ...charts.model import Axis
from ..layout import Label, Plot
from ..palette import Palette
from .base import Screen, Spec, axis_name, plain, shown_values, translucent

_POSITIONS = {"left": "middle right", "center": "middle center", "right": "middle left"}
_SPACE_EM = 0.22


def halo_css(palette: Palette) -> str:
    """For the page that holds a figure. The halo stands in for a label's box."""
    halo = f"paint-order: stroke; stroke: {palette.background}; stroke-width: 0.45em; stroke-linejoin: round"
    return f".js-plotly-plot .textpoint text {{ {halo} }}"


def text_traces(plot: Plot, screen: Screen) -> Iterator[Spec]:
    palette, panel = screen.palette, plot.panel
    placed = [(label, *spot) for label in plot.labels if (spot := _as_text(label, plot))]
    if placed:
        labels, texts, u, v = zip(*placed, strict=True)
        yield {
            "mode": "text",
            "x": shown_values(panel.x, [_value_at(panel.x, share) for share in u], rounded=False),
            "y": shown_values(panel.y, [_value_at(panel.y, share) for share in v], rounded=False),
            "text": list(texts),
            "textposition": [_POSITIONS[label.align] for label in labels],
            "textfont": {
                "color": [palette.tones[label.tone] for label in labels],
                "size": [label.font for label in labels],
                "weight": [700 if label.bold else 400 for label in labels],
            },
            "cliponaxis": False,
            "hoverinfo": "skip",
        }


def _as_text(label: Label, plot: Plot) -> tuple[str, float, float] | None:
    """Its text and its place in shares of the panel. Plotly hides a point that is outside the axes."""
    text, u, v = plain(label.text), label.u + label.dx / plot.width, label.v + label.dy / plot.height
    if label.u == 1 and label.align == "left":
        text, u = "\u00a0" * round(label.dx / label.font / _SPACE_EM) + text, 1 - 1e-6
    return None if label.leader or not (0 < u < 1 and 0 < v < 1) else (text, u, v)


def _value_at(axis: Axis, share: float) -> float:
    return (
        float(axis.low * (axis.high / axis.low) ** share)
        if axis.log
        else axis.low + share * (axis.high - axis.low)
    )


def annotations(plot: Plot, at: int, screen: Screen) -> Iterator[Spec]:
    inside = {
        "xref": f"{axis_name('x', at)} domain",
        "yref": f"{axis_name('y', at)} domain",
        "yanchor": "middle",
    }
    if plot.panel.title:
        yield inside | {
            "text": f"<b>{plain(plot.panel.title)}</b>",
            **{"x": 0, "y": 1, "yshift": plot.title_offset, "xanchor": "left", "showarrow": False},
        }
    for label in plot.labels:
        if _as_text(label, plot) is None:
            yield inside | _annotation(label, screen.palette)


def _annotation(label: Label, palette: Palette) -> Spec:
    colour = palette.tones[label.tone]
    spec: Spec = {
        "text": f"<b>{plain(label.text)}</b>" if label.bold else plain(label.text),
        "x": round(label.u, 5),
        "y": round(label.v, 5),
        "xanchor": label.align,
        "font": {"color": colour, "size": label.font},
        "borderpad": 0,
        "showarrow": label.leader,
    }
    if label.boxed:
        spec["bgcolor"] = translucent(palette.background, 0.85)
    if label.leader:
        return spec | {"ax": label.dx, "ay": -label.dy, "arrowhead": 0, "arrowwidth": 1, "arrowcolor": colour}
    return spec | {"xshift": label.dx, "yshift": label.dy}
