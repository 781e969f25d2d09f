"""What surrounds every page: the menu, the case's inputs, the units, and errors turned into messages."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

import streamlit as st

from engine.case import Case
from engine.errors import InputError
from engine.units import shown_in

from . import fields, inputs, messages, sharing, state, view
from .menu import MENU

HERE = Path(__file__).parent
SIDEBAR_PX = 330
_inside: ContextVar[bool] = ContextVar("inside_shell", default=False)


def run() -> None:
    """Draw the menu, and run the page that it points to."""
    st.set_page_config(page_icon=_asset("icon.svg"), layout="wide", initial_sidebar_state=SIDEBAR_PX)
    st.html(f"<style>{_asset('style.css')}{_asset('projector.css') if view.projecting() else ''}</style>")
    groups = {
        group: [
            st.Page(HERE.parent / f"{stem}.py", title=title, url_path=stem, default=stem == "home")
            for stem, title in pages.items()
        ]
        for group, pages in MENU.items()
        if pages
    }
    page = st.navigation(groups, position="top")
    st.set_page_config(page_title=f"{page.title} · frostchart")
    sharing.open_link()
    token = _inside.set(True)
    try:
        with shown_in(state.system()), state.visitors_foods():
            page.run()
    finally:
        _inside.reset(token)


def case_page(show: Callable[[Case], None], more_inputs: Callable[[], None] | None = None) -> None:
    """A page about the current case. `more_inputs` adds the page's own to the sidebar."""
    if not _entered():
        return
    case, problems = state.checked_case()
    fields.start_run(problems)
    sharing.follow(case)
    with view.inputs_area():
        inputs.case_inputs()
        if more_inputs:
            more_inputs()
        sharing.save_open_share(case)
        view.switches()
    if case is None:
        messages.problems(problems)
        fields.stray_faults()
        st.button("Undo the last change", on_click=state.undo, disabled=not state.can_undo())
        return
    with _errors_as_messages():
        show(case)


def plain_page(show: Callable[[], None], own_inputs: Callable[[], None] | None = None) -> None:
    """A page that does without the case's inputs."""
    if not _entered():
        return
    case, problems = state.checked_case()
    fields.start_run(problems)
    sharing.follow(case)
    with view.inputs_area():
        if own_inputs:
            own_inputs()
        sharing.save_open_share(case)
        view.switches()
    with _errors_as_messages():
        show()


def _entered() -> bool:
    """A direct link on a fresh server skips app.py. The shell then runs here, and runs the page again."""
    if _inside.get():
        return True
    run()
    return False


@contextmanager
def _errors_as_messages() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        messages.problems(error.problems)


@cache
def _asset(name: str) -> str:
    return (HERE / name).read_text(encoding="utf-8")
