"""The visitor's case. The draft holds the fields as typed, valid or not, so that no input is ever lost."""

from collections.abc import Mapping
from contextlib import AbstractContextManager
from functools import cache
from typing import Any

import streamlit as st

from engine.calculation.estimate import check_problem
from engine.calculation.problem import problem_of
from engine.case import Case, load_case, rules
from engine.case.files import EXAMPLES, FIRST_EXAMPLE
from engine.case.foods import BASIS, FOOD_FIELDS, FoodTable, using_foods
from engine.case.model import case_from
from engine.errors import InputError

_DRAFT, _LAST_GOOD, _EXAMPLE = "draft", "last-good-draft", "example"
_LAST_CASE, _OWN_FOODS, _SOLVES = "last-good-case", "own-foods", "needs-solver"


def draft() -> dict[str, Any]:
    """The fields that were given, by their dotted names."""
    if _DRAFT not in st.session_state:
        st.session_state[_DRAFT], st.session_state[_EXAMPLE] = example_fields(FIRST_EXAMPLE), FIRST_EXAMPLE
    fields: dict[str, Any] = st.session_state[_DRAFT]
    return fields


def system() -> str:
    return "us" if draft().get("units") == "us" else "si"


def checked_case() -> tuple[Case | None, dict[str, str]]:
    """The case, or else what is wrong with each field."""
    try:
        case = case_from(draft())
        check_problem(problem := problem_of(case))
    except InputError as error:
        return None, error.problems
    st.session_state[_LAST_GOOD], st.session_state[_LAST_CASE] = draft(), case
    st.session_state[_SOLVES] = problem.method.is_solver
    return case, {}


def needs_solver() -> bool:
    return bool(st.session_state.get(_SOLVES))


def last_good_case() -> Case | None:
    case: Case | None = st.session_state.get(_LAST_CASE)
    return case


def own_foods() -> FoodTable | None:
    table: FoodTable | None = st.session_state.get(_OWN_FOODS)
    return table


def keep_own_foods(table: FoodTable | None) -> None:
    st.session_state[_OWN_FOODS] = table


def visitors_foods() -> AbstractContextManager[None]:
    """The shell opens this for a page. A callback that looks up a food must open it for itself."""
    return using_foods(own_foods())


def food_part(fields: Mapping[str, Any], others: Mapping[str, Any] | None = None) -> dict[str, Any]:
    """The fields that describe the food, in place of those among `others`."""
    names = ("food", *FOOD_FIELDS, BASIS)
    rest = {name: value for name, value in (others or {}).items() if name not in names}
    return rest | {name: fields[name] for name in names if name in fields}


def change(changes: Mapping[str, Any]) -> None:
    """None clears a field."""
    fields = rules.changed(draft(), changes)
    name = example()
    if name and any(fields.get(field) != draft().get(field) for field in ("food", "shape", "medium")):
        fields = without_example_ranges(fields)
        st.session_state[_EXAMPLE] = None
    st.session_state[_DRAFT] = fields


def without_example_ranges(fields: Mapping[str, Any]) -> dict[str, Any]:
    """An example's own ranges and window suit it alone. Those that the visitor set are kept."""
    name = example()
    own = example_fields(name) if name else {}
    return {k: v for k, v in fields.items() if not (k.startswith("chart.") and own.get(k) == v)}


def open_fields(fields: Mapping[str, Any], from_example: str | None = None) -> None:
    """Replace the whole case."""
    st.session_state[_DRAFT], st.session_state[_EXAMPLE] = dict(fields), from_example


def open_example(name: str) -> None:
    open_fields(example_fields(name) | ({"units": "us"} if system() == "us" else {}), name)


def example() -> str | None:
    """The example that the case started from, for as long as it is about the same product."""
    draft()
    name = st.session_state.get(_EXAMPLE)
    return name if name in EXAMPLES else None


def example_fields(name: str) -> dict[str, Any]:
    return _example(name).stated()


def can_undo() -> bool:
    return _LAST_GOOD in st.session_state


def undo() -> None:
    st.session_state[_DRAFT] = st.session_state[_LAST_GOOD]


@cache
def _example(name: str) -> Case:
    return load_case(name)
