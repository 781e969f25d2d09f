"""A whole figure, still or in motion."""

from ...charts.model import Chart, Film
from ...units import shown_in
from ..layout import Canvas, lay_out
from ..palette import LIGHT
from .base import Screen, Spec, plain
from .frame import layout_of
from .traces import traces_of

_FRAME_MS, _CONTROLS_PX = 120, 70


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
        return {"data": traces_of(chart, layout, screen), "layout": layout_of(chart, layout, screen)}


def film_figure(film: Film, screen: Screen) -> Spec:
    """It plays in the browser, with no call to the server."""
    first, start = film.frames[0], len(film.frames) // 2
    layout = lay_out(first, Canvas(screen.width, screen.height, screen.font, screen.font))
    with shown_in(first.system):
        frames = [{"name": str(at), "data": traces_of(c, layout, screen)} for at, c in enumerate(film.frames)]
        spec = layout_of(first, layout, screen)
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
