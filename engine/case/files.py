"""Reading case files, and the built-in examples."""

import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ..errors import quoted, refuse, suggestion
from ..paths import DATA
from .model import Case, case_from
from .saving import FORMAT, reopened
from .toml_text import parsed_toml

LARGEST_FILE_BYTES = 100_000
EXAMPLES = {
    "sausage": "Sausage (Biglia et al.)",
    "pea": "Pea (Biglia et al.)",
    "pineapple": "Pineapple slice (Biglia et al.)",
    "beef-patty": "Beef patty",
    "beef-carton": "Carton of beef",
    "fish-block": "Fish block",
    "pork-leg": "Pork leg, thawed in air",
    "whole-fish": "Whole fish, thawed in water",
    "lamb-shoulder": "Lamb shoulder, thawed in air",
}
FIRST_EXAMPLE = "sausage"
PAPER_EXAMPLES = ("sausage", "pea", "pineapple")


def example_names() -> tuple[str, ...]:
    return tuple(EXAMPLES)


def load_case(source: str | os.PathLike[str]) -> Case:
    """A case from a built-in example's name or from a TOML file."""
    return case_from(load_fields(source))


def load_fields(source: str | os.PathLike[str], tell: Callable[[str], None] | None = None) -> dict[str, Any]:
    """Its fields by their dotted names, not yet checked."""
    path = DATA / "examples" / f"{source}.toml" if source in EXAMPLES else Path(source)
    try:
        with path.open("rb") as file:
            return fields_from_toml(file.read(LARGEST_FILE_BYTES + 1), tell)
    except FileNotFoundError:
        hint = suggestion(str(source), EXAMPLES)
        raise refuse("case", f"{quoted(source, 200)} is neither a file nor an example. {hint}") from None
    except OSError as error:
        raise refuse("case", f"{quoted(source, 200)} cannot be read: {error.strerror}.") from None


def fields_from_toml(content: bytes, tell: Callable[[str], None] | None = None) -> dict[str, Any]:
    if len(content) > LARGEST_FILE_BYTES:
        raise refuse("case", f"A case file may hold {LARGEST_FILE_BYTES // 1000} kB; this one is larger.")
    fields: dict[str, Any] = {}
    for outer, content_or_table in parsed_toml(content, tell).items():
        is_table = isinstance(content_or_table, dict)
        for inner, value in content_or_table.items() if is_table else [("", content_or_table)]:
            name = f"{field_name(outer)}.{field_name(inner)}" if is_table else field_name(outer)
            if name in fields:
                raise refuse(name[:60], f"The file gives {quoted(name)} twice. Keep one of them.")
            fields[name] = value
    if problem := format_problem(fields.pop("format", FORMAT), "file"):
        raise refuse("format", problem)
    if not fields:
        raise refuse("case", "The file holds no fields.")
    return reopened(fields)


def field_name(written: str) -> str:
    """
    >>> field_name(" Medium-C")
    'medium_c'
    """
    return re.sub(r"[-\s]+", "_", written.strip().casefold())


def format_problem(version: object, what: str) -> str | None:
    if str(version).strip() in (str(FORMAT), f"{FORMAT}.0"):
        return None
    return f"The {what} has format {quoted(version)}; this frostchart reads format {FORMAT}."
