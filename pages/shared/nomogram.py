"""What the pages of the thawing nomograms share."""

from functools import partial

import streamlit as st

from engine.calculation.problem import process_of
from engine.case import Case, load_case
from engine.charts import wording
from engine.charts.kinds import KINDS
from engine.charts.model import Chart
from engine.methods.conditions import Process

from . import display, inputs, messages, state

_OWN_SETTINGS = ("chart.masses", "chart.media_", "chart.warmer", "chart.surface", "chart.edge", "units")


def charted_case(case: Case, kind: str) -> Case:
    """The current case if it thaws, or else the chart's classic one with the visitor's settings."""
    if process_of(case) is Process.THAWING:
        return case
    kept = {name: value for name, value in case.stated().items() if name.startswith(_OWN_SETTINGS)}
    return load_case(KINDS[kind].example).replace(**kept)


def offer_own_case(case: Case, kind: str) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        if process_of(case) is Process.FREEZING:
            st.markdown("Your case freezes, so this is the classic chart.")
            own = messages.plain(f"Thaw my product ({wording.food_name(case)})")
            st.button(own, on_click=inputs.change_task, args=(Process.THAWING,))
            st.button("Make this my case", on_click=state.open_example, args=(KINDS[kind].example,))


def downloads_and_text(drawn: Chart, case: Case, kind: str) -> None:
    with st.container(horizontal=True):
        display.chart_downloads(partial(KINDS[kind].build, case), case, kind)
    display.sections(drawn.sections)
