"""Sharing one interpreter and few cores among visitors, and with a browser on the same machine."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

import streamlit as st

_LONGEST_WAIT_S, _FIRST_CHART_S = 0.3, 3.0
_turn = threading.Lock()


@contextmanager
def in_turn() -> Iterator[None]:
    """Short redraws that overlap all end late; one after another, only the last does.

    Nobody waits long for one that turns out to be slow.
    """
    has_turn = _turn.acquire(timeout=_LONGEST_WAIT_S)
    try:
        yield
    finally:
        if has_turn:
            _turn.release()


def let_first_chart_appear() -> None:
    """Loading the solver keeps a core busy for seconds, just when the first visitor's browser needs it."""
    if "numba" not in sys.modules and "Mozilla" in st.context.headers.get("User-Agent", ""):
        time.sleep(max(0.0, _first_chart_sent() + _FIRST_CHART_S - time.monotonic()))


@cache
def _first_chart_sent() -> float:
    return time.monotonic()
