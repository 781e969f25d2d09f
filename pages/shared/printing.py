"""What the pages that make long PDFs share."""

from collections.abc import Callable, Mapping

import streamlit as st

from engine.render.export import MEDIA_TYPES
from engine.render.options import PAPERS, PrintOptions

from .fields import lasting

_MADE, _ASKED = "made-pdfs", "asked-pdfs"


def print_options(with_reading: bool = True) -> PrintOptions:
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        paper = st.segmented_control(
            "Paper", list(PAPERS), default="a4", required=True, format_func=str.capitalize, **lasting("paper")
        )
        colour = st.toggle("Colour", True, help="Off gives black and white.", **lasting("colour"))
        reading = not with_reading or st.toggle(
            "Worked reading", True, help="Off gives blank charts.", **lasting("reading")
        )
    return PrintOptions(paper, colour, reading)


def make_then_download(
    label: str, choices: object, make: Callable[[], Mapping[str, tuple[str, bytes]]]
) -> None:
    """`make` gives a file's name and content for each button. They last until the `choices` change."""
    if st.session_state.get(_MADE, (None,))[0] != choices:
        st.session_state.pop(_MADE, None)
        slot = st.empty()
        # The request is kept, so that a run that is cut short, as by resizing the window, takes it up again.
        slot.button(label, type="primary", on_click=st.session_state.update, args=({_ASKED: choices},))
        if st.session_state.get(_ASKED) != choices:
            st.session_state.pop(_ASKED, None)
            return
        st.session_state[_MADE] = (choices, make())
        slot.empty()
    with st.container(horizontal=True):
        for text, (name, content) in st.session_state[_MADE][1].items():
            st.download_button(text, content, name, MEDIA_TYPES["pdf"], on_click="ignore", type="primary")
