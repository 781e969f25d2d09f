"""The food library, and the values that a case takes from it."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from ..errors import InputError, quoted, refuse, suggestion
from ..paths import DATA

SUMMED = ("water_pct", "protein_pct", "fat_pct", "carbohydrate_pct", "ash_pct")
COMPOSITION = (
    "water_pct",
    "protein_pct",
    "fat_pct",
    "carbohydrate_pct",
    "fibre_pct",
    "ash_pct",
    "porosity_pct",
)
CONSTANTS = (
    "density_kg_m3",
    "k_unfrozen_w_mk",
    "k_frozen_w_mk",
    "cp_unfrozen_j_kgk",
    "cp_frozen_j_kgk",
    "latent_heat_j_kg",
)
FOOD_FIELDS = (*COMPOSITION, *CONSTANTS, "freezing_point_c")


@dataclass(frozen=True)
class Food:
    id: str
    name: str
    group: str
    values: Mapping[str, float]
    source: str
    freezing_point_source: str
    note: str


@cache
def library() -> dict[str, Food]:
    foods = {}
    for table in ("foods.csv", "test-materials.csv"):
        with (DATA / table).open(encoding="utf-8", newline="") as file:
            for row in csv.DictReader(file):
                values = {field: float(row[field]) for field in FOOD_FIELDS if row.get(field)}
                texts = (row["source"], row["freezing_point_source"], row["note"])
                foods[row["id"]] = Food(row["id"], row["name"], row["group"], values, *texts)
    return foods


@cache
def _by_id_or_name() -> dict[str, Food]:
    return {food.name.casefold(): food for food in library().values()} | library()


def find_food(id_or_name: str) -> Food:
    food = _by_id_or_name().get(id_or_name.casefold())
    if food is None:
        hint = suggestion(id_or_name, library())
        raise refuse("food", f"The library has no food {quoted(id_or_name)}. {hint}".strip())
    return food


def food_values(case: Mapping[str, Any]) -> dict[str, float]:
    """A whole composition or a whole set of constants: the case's own values over its food's."""
    typed = {field: case[field] for field in FOOD_FIELDS if case.get(field) is not None}
    values = {**(find_food(case["food"]).values if case.get("food") else {}), **typed}
    typed_constants = [field for field in CONSTANTS if field in typed]
    typed_parts = [field for field in COMPOSITION if field in typed]
    if typed_constants and typed_parts:
        raise refuse(
            typed_constants[0],
            f"Give a composition or measured constants, not both: {typed_parts[0]} is set as well.",
        )
    if not typed_parts and values.keys() & set(CONSTANTS):
        needed = (*CONSTANTS, "freezing_point_c")
        if missing := [field for field in needed if field not in values]:
            raise InputError(dict.fromkeys(missing, "A set of measured constants needs this value too."))
        return {field: values[field] for field in needed}
    if "water_pct" not in values:
        if typed_parts:
            raise refuse("water_pct", "A composition needs its share of water.")
        raise refuse("food", "The case needs a food from the library, a composition or measured constants.")
    return dict.fromkeys(COMPOSITION, 0.0) | {k: v for k, v in values.items() if k not in CONSTANTS}
