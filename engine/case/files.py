"""Reading case files, and the built-in examples."""

import codecs
import os
import tomllib
from pathlib import Path
from typing import Any

from ..errors import InputError, quoted, refuse, suggestion
from ..paths import DATA
from .model import Case, case_from
from .table import flattened

FORMAT = 1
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
PAPER_EXAMPLES = ("sausage", "pea", "pineapple")


def example_names() -> tuple[str, ...]:
    return tuple(EXAMPLES)


def load_case(source: str | os.PathLike[str]) -> Case:
    """A case from a built-in example's name or from a TOML file."""
    return case_from(load_fields(source))


def load_fields(source: str | os.PathLike[str]) -> dict[str, Any]:
    """Its fields by their dotted names, not yet checked."""
    path = DATA / "examples" / f"{source}.toml" if source in EXAMPLES else Path(source)
    try:
        with path.open("rb") as file:
            return fields_from_toml(file.read(LARGEST_FILE_BYTES + 1))
    except FileNotFoundError:
        hint = suggestion(str(source), EXAMPLES)
        raise refuse("case", f"{quoted(source, 200)} is neither a file nor an example. {hint}") from None
    except OSError as error:
        raise refuse("case", f"{quoted(source, 200)} cannot be read: {error.strerror}.") from None


def fields_from_toml(content: bytes) -> dict[str, Any]:
    if len(content) > LARGEST_FILE_BYTES:
        raise refuse("case", f"A case file may hold {LARGEST_FILE_BYTES // 1000} kB; this one is larger.")
    try:
        fields = tomllib.loads(_decoded(content))
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise refuse("case", f"The file is not valid TOML: {error}.") from None
    version = fields.pop("format", FORMAT)
    if version != FORMAT:
        raise refuse(
            "format", f"The file has format {quoted(version)}; this frostchart reads format {FORMAT}."
        )
    return flattened(fields)


def _decoded(content: bytes) -> str:
    marked_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return content.decode("utf-16" if marked_utf16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise refuse("case", f"Line {line} is not UTF-8 text. Save the file as UTF-8.") from None
