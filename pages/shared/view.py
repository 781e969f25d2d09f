"""How this visitor sees the pages: the units, the theme, a phone or a projector."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from engine.render.palette import DARK, LIGHT, Palette
from engine.render.screen import USUAL_FONT_PX, Screen

from . import fields, state

# The least width at which panels stand side by side.
WIDE_PX = 820
_PHONE_PX, _LONE_PANEL_FONT_PX, _LARGEST_FONT_PX = 340, 18, 26
_PROJECTOR, _SHOWN, _WIDTH = "projector", "inputs-shown", "chart-width"
_window = st.components.v2.component(
    "window", js=Path(__file__).with_name("window.js").read_text(encoding="utf-8"), isolate_styles=False
)
_waiting: ContextVar[Callable[[], None] | None] = ContextVar("waiting_inputs", default=None)


def projecting() -> bool:
    return bool(st.session_state.get(_PROJECTOR))


def watch_window() -> None:
    """Has the browser report its width. Streamlit draws a chart of unknown width twice."""

    def keep() -> None:
        fields.resend_values()
        width = st.session_state["window"].get("width")
        st.session_state[_WIDTH] = min(max(width, 200), 8000) if isinstance(width, int) else None

    _window(key="window", data={"width": chart_width()}, on_width_change=keep)


def chart_width() -> int | None:
    width: int | None = st.session_state.get(_WIDTH)
    return width


def on_phone() -> bool:
    width = chart_width()
    return width < 600 if width else "Mobi" in st.context.headers.get("User-Agent", "")


def is_narrow() -> bool:
    return (chart_width() or WIDE_PX) < WIDE_PX or on_phone()


def theme_palette() -> Palette:
    return DARK if st.context.theme.type == "dark" else LIGHT


def inputs_area() -> DeltaGenerator:
    """The sidebar, or for a projector a button that unfolds the inputs."""
    if not projecting():
        return st.sidebar
    folded = st.container(key="folded-inputs").popover("Inputs", key="inputs", on_change=fields.resend_values)
    if not folded.open:
        # The browser takes in no value for a widget that is out of sight.
        fields.resend_values()
    return folded


@contextmanager
def inputs_drawn(draw: Callable[[], None], may_wait: bool) -> Iterator[None]:
    """Inputs that are on screen already may wait for `draw_waiting_inputs`, or else for the page's end."""
    token = _waiting.set(draw)
    try:
        if not (may_wait and st.session_state.get(_SHOWN)):
            draw_waiting_inputs()
        yield
        draw_waiting_inputs()
    finally:
        _waiting.reset(token)


def draw_waiting_inputs() -> None:
    if draw := _waiting.get():
        _waiting.set(None)
        draw()
        st.session_state[_SHOWN] = True


def switches() -> None:
    with st.container(horizontal=True):
        st.session_state["us-units"] = state.system() == "us"
        st.toggle("US units", key="us-units", on_change=_switch_units)
        st.session_state["projector-switch"] = projecting()
        hint = "Large type and thick lines, with the inputs folded away."
        st.toggle("Projector", key="projector-switch", on_change=_switch_projector, help=hint)


def screen(height: float, panels: int, columns: int, keep_wide: bool = False) -> Screen:
    """`height` is for a laptop. A narrow window stacks the panels, or with `keep_wide` scrolls them."""
    palette, width = theme_palette(), chart_width() or (_PHONE_PX if on_phone() else WIDE_PX)
    if width < WIDE_PX and not keep_wide:
        each = max(min(330, 1.3 * height), min(height / -(-panels // columns), 520) * 0.85)
        return Screen(width, each * panels, 11.5 if on_phone() else USUAL_FONT_PX, 1, palette)
    width = max(width, WIDE_PX)
    if projecting():
        # As large as leaves the labels the room that they have on a laptop.
        font = min(USUAL_FONT_PX * width / WIDE_PX, _LARGEST_FONT_PX)
        if panels == 1 and not keep_wide:
            font = max(font, _LONE_PANEL_FONT_PX)
        return Screen(width, max(height * max(1, font / 19), 11 * font), round(font), palette=palette)
    return Screen(width, height * min(max(width / 1100, 1), 1.4), USUAL_FONT_PX, palette=palette)


def _switch_units() -> None:
    state.change({"units": "us" if st.session_state["us-units"] else None})


def _switch_projector() -> None:
    st.session_state[_PROJECTOR] = st.session_state["projector-switch"]
