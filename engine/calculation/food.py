"""A case's food as a material, with what had to be assumed."""

from collections.abc import Mapping

from ..case import Case
from ..case.foods import COMPOSITION, SUMMED, find_food, food_values
from ..properties import Composition, Material, Measured
from ..properties.composition import estimated_freezing_point
from ..properties.material import HIGHEST_FREEZING_POINT_C
from ..units import CELSIUS, KELVIN, PERCENT

ABSOLUTE_ZERO_C = -273.0
# Rounding in a food table, not worth a note.
UNREMARKED_SUM_PCT = 0.05


def material_of(case: Case) -> tuple[Material, list[str]]:
    values, notes = food_values(vars(case)), _library_notes(case)
    if values.get("freezing_point_c", -1) > HIGHEST_FREEZING_POINT_C:
        values["freezing_point_c"] = HIGHEST_FREEZING_POINT_C
        notes.append(
            f"The freezing point is taken as {CELSIUS.exact(HIGHEST_FREEZING_POINT_C)}: "
            "the ice curve needs one below that of pure water."
        )
    if "water_pct" not in values:
        return _measured(values), notes
    total = sum(values[part] for part in SUMMED)
    if abs(total - 100) > UNREMARKED_SUM_PCT and (not case.food or _is_edited(case)):
        notes.append(f"The composition sums to {PERCENT.exact(round(total, 2))} and was scaled to 100 %.")
    food = _composition(values, total)
    if not food.freezes:
        notes.append("This food has no freezable water: no ice forms in it.")
    elif "freezing_point_c" not in values:
        point = CELSIUS.exact(round(float(food.freezing_point_c), 2))
        notes.append(
            f"The freezing point, {point}, is an estimate from "
            f"the composition, good to about {KELVIN.exact(0.6 if food.water > 0.6 else 3)}."
        )
    return food, notes


def _is_edited(case: Case) -> bool:
    values = find_food(case.food or "").values
    return any(getattr(case, part) not in (None, values.get(part)) for part in SUMMED)


def _library_notes(case: Case) -> list[str]:
    if not case.food:
        return []
    food = find_food(case.food)
    notes = [food.note] if food.note and case.density_kg_m3 is None else []
    if case.freezing_point_c is None and "freezing_point_c" in food.values:
        point = CELSIUS.exact(food.values["freezing_point_c"])
        if _is_edited(case):
            notes.append(
                f"The freezing point, {point}, is the library's: it does not follow your composition."
            )
        elif food.freezing_point_source.startswith("estimate"):
            notes.append(f"The freezing point, {point}, is an {food.freezing_point_source}.")
    return notes


def _composition(values: Mapping[str, float], total_pct: float) -> Composition:
    water, protein, fat, carbohydrate, fibre, ash = (values[part] / total_pct for part in COMPOSITION[:-1])
    freezing_point_c = values.get("freezing_point_c")
    if freezing_point_c is None:
        estimate = float(estimated_freezing_point(water, carbohydrate, ash))
        freezing_point_c = min(max(estimate, ABSOLUTE_ZERO_C), HIGHEST_FREEZING_POINT_C)
    porosity = values["porosity_pct"] / 100
    return Composition(water, protein, fat, carbohydrate, fibre, ash, freezing_point_c, porosity)


def _measured(values: Mapping[str, float]) -> Measured:
    density = values["density_kg_m3"]
    return Measured(
        density,
        values["k_unfrozen_w_mk"],
        values["k_frozen_w_mk"],
        density * values["cp_unfrozen_j_kgk"],
        density * values["cp_frozen_j_kgk"],
        density * values["latent_heat_j_kg"],
        values["freezing_point_c"],
    )
