"""Text for the visitor. Streamlit reads all text as Markdown, so every piece goes through `plain`."""

import re
from collections.abc import Iterable, Mapping

import streamlit as st

_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")
# Streamlit turns these into icons, arrows and links even when they are escaped. An unseen joiner prevents it.
_SHORTCUTS = re.compile(r"(:(?=[\w+/-])|-(?=[->])|<(?=[-=])|[>~](?==)|www(?=\.)|@)")


def plain(text: object) -> str:
    return _PUNCTUATION.sub(r"\\\1", _SHORTCUTS.sub("\\1\u2060", str(text)))


def title(text: str) -> None:
    st.subheader(plain(text), anchor=False)


def heading(text: str) -> None:
    st.markdown(f"#### {plain(text)}")


def problems(by_field: Mapping[str, str]) -> None:
    for message in dict.fromkeys(by_field.values()):
        st.error(plain(message))


def warnings(items: Iterable[object]) -> None:
    for item in items:
        st.warning(plain(item))


def bullets(items: Iterable[object], numbered: bool = False) -> None:
    if lines := [f"{'1.' if numbered else '-'} {plain(item)}" for item in items]:
        st.markdown("\n".join(lines))
