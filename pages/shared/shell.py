"""What surrounds every page: the menu, the case's inputs, the units, and errors turned into messages."""

import gc
from collections.abc import Callable, Mapping
from contextlib import nullcontext
from contextvars import ContextVar
from functools import cache, partial
from pathlib import Path
from typing import Any

import streamlit as st

from engine.case import Case
from engine.errors import InputError
from engine.render.screen import halo_css
from engine.units import shown_in

from . import fields, inputs, messages, pacing, sharing, state, view
from .menu import MENU

HERE = Path(__file__).parent
SIDEBAR_PX = 330
_inside: ContextVar[bool] = ContextVar("inside_shell", default=False)


def run() -> None:
    """Draw the menu, and run the page that it points to."""
    projector = _asset("projector.css") if view.projecting() else ""
    st.html(f"<style>{_asset('style.css')}{projector}{halo_css(view.theme_palette())}</style>")
    page = st.navigation(_menu(), position="top")
    st.set_page_config(f"{page.title} · frostchart", _asset("icon.svg"), "wide", SIDEBAR_PX)
    view.watch_window()
    sharing.open_link()
    token = _inside.set(True)
    try:
        with shown_in(state.system()), state.visitors_foods():
            page.run()
    finally:
        _inside.reset(token)


def case_page(
    show: Callable[[Case], None], more_inputs: Callable[[], None] | None = None, chart_first: bool = False
) -> None:
    """A page about the current case. `more_inputs` adds the page's own to the sidebar.

    With `chart_first`, a redraw by a formula leaves the sidebar until the page's first chart is on its way.
    """

    def body(case: Case | None, problems: Mapping[str, str]) -> None:
        if case is not None:
            show(case)
            return
        messages.problems(problems)
        fields.stray_faults()
        st.button("Undo the last change", on_click=state.undo, disabled=not state.can_undo())

    _page(body, [inputs.case_inputs, *([more_inputs] if more_inputs else [])], chart_first)


def plain_page(show: Callable[[], None], own_inputs: Callable[[], None] | None = None) -> None:
    """A page that does without the case's inputs."""
    _page(lambda case, problems: show(), [own_inputs] if own_inputs else [])


def _page(
    body: Callable[[Case | None, Mapping[str, str]], None],
    sidebar: list[Callable[[], None]],
    chart_first: bool = False,
) -> None:
    if not _entered():
        return
    case, problems = state.checked_case()
    sharing.link_notices()
    area = view.inputs_area()
    fields.start_run(problems)

    def draw_inputs() -> None:
        with area:
            for draw in sidebar:
                draw()
            sharing.save_open_share(case)
            view.switches()

    is_quick = chart_first and case is not None and not state.needs_solver()
    with pacing.in_turn() if is_quick else nullcontext(), view.inputs_drawn(draw_inputs, may_wait=is_quick):
        try:
            body(case, problems)
        except InputError as error:
            messages.problems(error.problems)
    # Last, since a new address makes the browser go over the whole page.
    sharing.follow(case)
    fields.end_run()
    _settle_memory()


def _menu() -> dict[str, list[Any]]:
    if "menu" not in st.session_state:
        st.session_state["menu"] = {
            group: [page for stem, title in pages.items() for page in _addresses(stem, title)]
            for group, pages in MENU.items()
        }
    menu: dict[str, list[Any]] = st.session_state["menu"]
    return menu


def _addresses(stem: str, title: str) -> list[Any]:
    """Streamlit gives the default page no address but the root, so /home is a hidden page of its own."""
    page = partial(st.Page, HERE.parent / f"{stem}.py", title=title)
    if stem != "home":
        return [page(url_path=stem)]
    return [page(url_path="root", default=True), page(url_path=stem, visibility="hidden")]


def _entered() -> bool:
    """A direct link on a fresh server skips app.py. The shell then runs here, and runs the page again."""
    if _inside.get():
        return True
    run()
    return False


@cache
def _settle_memory() -> None:
    """Once, when the libraries are loaded. Searching them for garbage would stall some visitor now and
    then."""
    gc.freeze()


@cache
def _asset(name: str) -> str:
    return (HERE / name).read_text(encoding="utf-8")
