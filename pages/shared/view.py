"""How this visitor sees the pages: the units, the theme, a phone or a projector."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from engine.render.palette import DARK, LIGHT
from engine.render.screen import USUAL_FONT_PX, Screen

from . import state

_PROJECTOR = "projector"


def projecting() -> bool:
    return bool(st.session_state.get(_PROJECTOR))


def on_phone() -> bool:
    return "Mobi" in st.context.headers.get("User-Agent", "")


def inputs_area() -> DeltaGenerator:
    """The sidebar, or for a projector a button that unfolds the inputs."""
    folded = st.container(key="folded-inputs") if projecting() else None
    return folded.popover("Inputs") if folded else st.sidebar


def switches() -> None:
    with st.container(horizontal=True):
        st.session_state["us-units"] = state.system() == "us"
        st.toggle("US units", key="us-units", on_change=_switch_units)
        st.session_state["projector-switch"] = projecting()
        hint = "Large type and thick lines, with the inputs folded away."
        st.toggle("Projector", key="projector-switch", on_change=_switch_projector, help=hint)


def screen(height: float, panels: int, columns: int, narrow: bool) -> Screen:
    """`height` is for a laptop. A narrow screen stacks the panels."""
    palette = DARK if st.context.theme.type == "dark" else LIGHT
    if narrow:
        rows = -(-panels // columns)
        return Screen(340, max(330, min(height / rows, 520) * 0.85) * panels, 11.5, 1, palette)
    if projecting():
        return Screen(1180, height * 1.1, 19, palette=palette)
    return Screen(820, height, USUAL_FONT_PX, palette=palette)


def _switch_units() -> None:
    state.change({"units": "us" if st.session_state["us-units"] else None})


def _switch_projector() -> None:
    st.session_state[_PROJECTOR] = st.session_state["projector-switch"]
