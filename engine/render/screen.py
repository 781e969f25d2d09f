"""A chart as Plotly's plain data, which is several times quicker to build than its figure objects."""

import html
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import as_array
from ..charts.model import Area, Axis, Chart, Curve, Film, Note, Numbers, Points
from ..units import shown_in
from .layout import Canvas, Label, Layout, Plot, lay_out
from .layout.measure import share_along, strokes
from .layout.ticks import Ticks
from .palette import LIGHT, Palette

Spec = dict[str, Any]
CONFIG = {"displayModeBar": False, "scrollZoom": False, "doubleClick": False, "responsive": True}
FONTS = '"Source Sans", "Source Sans Pro", "Segoe UI", Helvetica, Arial, sans-serif'
USUAL_FONT_PX = 13.0
_DASHES = {"solid": "solid", "dashed": "7px,4px", "dotted": "2px,3px", "dash-dot": "10px,3px,2px,3px"}
_FRAME_MS, _CONTROLS_PX = 120, 70


@dataclass(frozen=True)
class Screen:
    """`width` is the least that the chart will get: labels are placed for it, and have more room beyond."""

    width: float = 860
    height: float = 480
    font: float = USUAL_FONT_PX
    columns: int | None = None
    palette: Palette = LIGHT

    @property
    def line(self) -> float:
        return 1.6 * math.pow(self.font / USUAL_FONT_PX, 1.5)


def figure(chart: Chart, screen: Screen) -> Spec:
    """The trace of a panel's targets has the panel's number as its `meta`."""
    canvas = Canvas(
        screen.width,
        screen.height,
        screen.font,
        0.7 * screen.font,
        columns=screen.columns,
        key_in_columns=True,
    )
    layout = lay_out(chart, canvas)
    with shown_in(chart.system):
        return {"data": _traces(chart, layout, screen), "layout": _layout(chart, layout, screen)}


def film_figure(film: Film, screen: Screen) -> Spec:
    """It plays in the browser, with no call to the server."""
    first, start = film.frames[0], len(film.frames) // 2
    layout = lay_out(first, Canvas(screen.width, screen.height, screen.font, screen.font))
    with shown_in(first.system):
        frames = [{"name": str(at), "data": _traces(c, layout, screen)} for at, c in enumerate(film.frames)]
        spec = _layout(first, layout, screen)
    still = {"mode": "immediate", "frame": {"duration": 0, "redraw": True}, "transition": {"duration": 0}}
    playing = still | {"frame": {"duration": _FRAME_MS, "redraw": True}}
    steps = [
        {"label": plain(caption), "method": "animate", "args": [[str(at)], still]}
        for at, caption in enumerate(film.captions)
    ]
    buttons = [
        {"label": "Play", "method": "animate", "args": [None, playing]},
        {"label": "Pause", "method": "animate", "args": [[None], still]},
    ]
    above = {"y": 1, "yanchor": "bottom", "xanchor": "left"}
    spec["height"] += _CONTROLS_PX
    spec["margin"]["t"] += _CONTROLS_PX
    spec["sliders"] = [
        above
        | {
            "steps": steps,
            "active": start,
            "x": 0,
            "pad": {"b": 4, "l": 11 * screen.font},
            "ticklen": 0,
            "minorticklen": 0,
        }
        | {"font": {"color": "rgba(0,0,0,0)"}, "currentvalue": {"font": {"color": screen.palette.text}}}
    ]
    spec["updatemenus"] = [
        above
        | {"type": "buttons", "direction": "left", "x": 0, "pad": {"b": 30}, "showactive": False}
        | {"buttons": buttons, "bgcolor": LIGHT.fine_grid, "font": {"color": LIGHT.text}}
    ]
    return {"data": frames[start]["data"], "layout": spec, "frames": frames}


def plain(text: str) -> str:
    """Text that Plotly reads neither as markup, nor as TeX, nor as a template."""
    return html.escape(text, quote=False).replace("$", "&#36;").replace("%{", "%&#123;")


def _traces(chart: Chart, layout: Layout, screen: Screen) -> list[Spec]:
    traces, unlisted = [], [entry.layer.label for entry in layout.key]
    for at, panel in enumerate(chart.panels):
        common = {"type": "scatter", "xaxis": _name("x", at), "yaxis": _name("y", at), "showlegend": False}
        for kind in (Area, Curve, Points):
            for layer in panel.layers:
                if not isinstance(layer, kind):
                    continue
                assert isinstance(layer, Area | Curve | Points)
                for trace in _drawn(layer, panel.x, panel.y, screen):
                    if layer.label in unlisted:
                        unlisted.remove(layer.label)
                        trace |= {"showlegend": True, "name": plain(layer.label)}
                    traces.append(common | trace)
        # An axis is drawn only if it has a trace.
        if all(isinstance(layer, Note) for layer in panel.layers):
            traces.append(common | {"x": [], "y": []})
        if panel.top:
            traces.append(common | {"xaxis": _name("x", len(chart.panels) + at), "x": [], "y": []})
        if targets := panel.targets:
            traces.append(
                common
                | {"x": _shown(panel.x, targets.x), "y": _shown(panel.y, targets.y), "mode": "markers"}
                | {"marker": {"color": "rgba(0,0,0,0)"}, "meta": at}
                | _hover(targets.hover)
            )
    return traces


def _drawn(layer: Area | Curve | Points, x: Axis, y: Axis, screen: Screen) -> Iterator[Spec]:
    colour, across = screen.palette.tones[layer.tone], _shown(x, layer.x)
    points: Spec = {"x": across, "y": _shown(y, layer.y), "hoverinfo": "skip"}
    if isinstance(layer, Area):
        fill: Spec = {"fill": "toself", "fillcolor": _translucent(colour, layer.shade), "mode": "none"}
        if layer.hatch:
            pattern = {"shape": layer.hatch, "fgcolor": _translucent(colour, 0.5), "solidity": 0.12}
            fill["fillpattern"] = pattern | {"bgcolor": fill["fillcolor"], "size": 9}
        # An empty trace would lose its place in the key.
        yield points | fill | ({} if across else {"x": [None], "y": [None]})
    elif isinstance(layer, Points):
        marker = {
            "symbol": layer.symbol.replace("triangle", "triangle-up"),
            "size": 0.75 * screen.font * layer.size,
            "color": colour if layer.filled else screen.palette.background,
            "line": {"color": colour, "width": screen.line},
        }
        # A marker on the frame is drawn whole, but none may stray outside it.
        shares = np.r_[share_along(x, layer.x), share_along(y, layer.y)]
        points["cliponaxis"] = bool(np.any(np.abs(shares - 0.5) > 0.5 + 1e-9))
        yield points | {"mode": "markers", "marker": marker} | (_hover(layer.hover) if layer.hover else {})
    else:
        if layer.label:
            values = f"%{{x:.4~r}} {x.unit.symbol}, %{{y:.3~r}} {y.unit.symbol}"
            shows = plain(layer.label) + ("" if x.hidden or y.names else f"<br>{values}")
            points |= {"hoverinfo": "all", "hovertemplate": f"{shows}<extra></extra>"}
        for values_y, dash in strokes(layer):
            line = {"color": colour, "width": screen.line * layer.weight, "dash": _DASHES[dash]}
            trace = points | {"y": _shown(y, values_y), "mode": "lines", "line": line}
            if layer.arrow:
                sizes = [0.0] * (len(across) - 1) + [0.9 * screen.font]
                head = {"symbol": "arrow", "angleref": "previous", "size": sizes, "color": colour}
                trace |= {"mode": "lines+markers", "marker": head | {"opacity": 1, "line": {"width": 0}}}
            yield trace


def _layout(chart: Chart, layout: Layout, screen: Screen) -> Spec:
    plots, palette = layout.plots, screen.palette
    left, right = min(p.left for p in plots), max(p.left + p.width for p in plots)
    bottom, top = min(p.bottom for p in plots), max(p.bottom + p.height for p in plots)

    def across(x: float) -> float:
        return min(max((x - left) / (right - left), 0.0), 1.0)

    def upwards(y: float) -> float:
        return min(max((y - bottom) / (top - bottom), 0.0), 1.0)

    spec: Spec = {
        "template": {},
        "height": screen.height,
        "margin": {"l": left, "r": screen.width - right, "b": bottom, "t": screen.height - top},
        "paper_bgcolor": palette.background,
        "plot_bgcolor": palette.background,
        "font": {"family": FONTS, "size": screen.font, "color": palette.text},
        "hovermode": "closest",
        "hoverdistance": 40,
        "hoverlabel": {"bgcolor": palette.background, "font": {"color": palette.text, "size": screen.font}},
        "dragmode": False,
        "showlegend": bool(layout.key),
        "legend": {"orientation": "h", "x": 0, "xref": "container", "y": 0, "yref": "container"}
        | {"yanchor": "bottom", "itemclick": False, "itemdoubleclick": False, "traceorder": "normal"},
        "annotations": [note for at, plot in enumerate(plots) for note in _annotations(plot, at, screen)],
    }
    spec["margin"]["autoexpand"] = False
    for at, plot in enumerate(plots):
        panel, x, y = plot.panel, _name("x", at), _name("y", at)
        wide: Spec = {"domain": [across(plot.left), across(plot.left + plot.width)], "anchor": y}
        high: Spec = {"domain": [upwards(plot.bottom), upwards(plot.bottom + plot.height)], "anchor": x}
        if panel.to_scale:
            wide["constrain"] = "domain"
            high |= {"scaleanchor": x, "constrain": "domain"}
        if plot.y_on_right:
            high |= {"side": "right", "title": {"text": ""}}
        spec[_name("xaxis", at)] = _axis(panel.x, plot.x, screen) | wide
        spec[_name("yaxis", at)] = _axis(panel.y, plot.y, screen) | high
        if panel.top:
            spec[_name("xaxis", at)]["mirror"] = False
            second = {"overlaying": x, "anchor": y, "side": "top", "showgrid": False, "mirror": False}
            axis: Spec = _axis(panel.top, plot.top, screen) | second
            spec[_name("xaxis", len(plots) + at)] = axis
            axis["minor"] |= {"showgrid": False, "ticks": "outside", "ticklen": 2.5}
    spec["shapes"] = [
        {"type": "line", "xref": "paper", "yref": "y"}
        | {"x0": across(plots[0].left + plots[0].width), "x1": across(plots[1].left)}
        | dict.fromkeys(("y0", "y1"), plots[0].panel.y.unit.shown(bridge.y))
        | {
            "line": {
                "color": palette.tones[bridge.tone],
                "width": 1.3 * screen.line,
                "dash": _DASHES[bridge.dash],
            }
        }
        for bridge in (chart.bridges if layout.joined else ())
    ]
    return spec


def _axis(axis: Axis, ticks: Ticks, screen: Screen) -> Spec:
    ends, palette = axis.unit.shown(as_array([axis.low, axis.high])), screen.palette
    return {
        "visible": not axis.hidden,
        "type": "log" if axis.log else "linear",
        "range": (np.log10(ends) if axis.log else ends).tolist(),
        "fixedrange": True,
        "title": {"text": plain(axis.unit.titled(axis.label)), "standoff": 6, "font": {"size": screen.font}},
        "tickvals": _shown(axis, ticks.major),
        "ticktext": [plain(label) for label in ticks.labels],
        "tickangle": 0,
        "ticks": "outside",
        "ticklen": 4,
        "tickcolor": palette.text,
        "gridcolor": palette.grid,
        "minor": {"tickvals": _shown(axis, ticks.minor), "showgrid": bool(ticks.minor)}
        | {"gridcolor": palette.fine_grid},
        "zeroline": False,
        "showline": True,
        "mirror": True,
        "linecolor": palette.text,
        "automargin": False,
    }


def _annotations(plot: Plot, at: int, screen: Screen) -> Iterator[Spec]:
    inside = {"xref": f"{_name('x', at)} domain", "yref": f"{_name('y', at)} domain", "yanchor": "middle"}
    if plot.panel.title:
        yield inside | {
            "text": f"<b>{plain(plot.panel.title)}</b>",
            **{"x": 0, "y": 1, "yshift": plot.title_offset, "xanchor": "left", "showarrow": False},
        }
    for label in plot.labels:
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
        spec["bgcolor"] = _translucent(palette.background, 0.85)
    if label.leader:
        return spec | {"ax": label.dx, "ay": -label.dy, "arrowhead": 0, "arrowwidth": 1, "arrowcolor": colour}
    return spec | {"xshift": label.dx, "yshift": label.dy}


def _hover(texts: Sequence[str]) -> Spec:
    return {"hoverinfo": "text", "text": [plain(text) for text in texts]}


def _shown(axis: Axis, values: Numbers) -> list[float | None]:
    shown = axis.unit.shown(as_array(values)).tolist()
    return [float(f"{value:.5g}") if value == value else None for value in shown]


def _name(stem: str, index: int) -> str:
    return f"{stem}{index + 1}" if index else stem


def _translucent(colour: str, alpha: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{alpha:.3g})"
