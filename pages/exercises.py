"""Exercises for a class."""

import streamlit as st

from engine.case import Case
from engine.render.export import as_pdf
from engine.teaching.exercises import check_class_size, exercise_set
from pages.shared import display, messages, printing, shell
from pages.shared.fields import lasting


def show(case: Case) -> None:
    messages.title("A different problem for each student")
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        students = st.number_input("Class size", value=20, step=1, width=150, **lasting("students"))
        seed = st.number_input(
            "Seed", value=1, step=1, width=150, help="The same seed gives the same set.", **lasting("seed")
        )
        own = st.toggle(
            "All about the current product", help="Off gives a mix of products.", **lasting("own-product")
        )
        options = printing.print_options(with_reading=False)
    product = case if own else None
    check_class_size(students)

    def make() -> dict[str, tuple[str, bytes]]:
        with display.progress("Setting the problems") as progress:
            made = exercise_set(seed, students, product, case.units, progress)
        with display.progress("Printing the exercises") as progress:
            sheets = as_pdf(made.sheets, options, progress)
        with display.progress("Printing the key") as progress:
            key = as_pdf(made.key, options, progress)
        return {
            "Download the exercises": (f"exercises-{seed}.pdf", sheets),
            "Download the answer key": (f"exercises-{seed}-key.pdf", key),
        }

    buttons = st.container()
    first = exercise_set(seed, 1, product, case.units).sheets[0]
    messages.heading(first.title)
    messages.bullets(first.sections[0].lines, numbered=True)
    display.chart(first, "exercise", 430)
    with buttons:
        printing.make_then_download("Make the set", (seed, students, product, case.units, options), make)


shell.case_page(show)
