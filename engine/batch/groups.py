"""Rows that differ only in their numbers, joined into one problem of arrays."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, fields, replace
from operator import attrgetter, itemgetter
from types import SimpleNamespace
from typing import Any, TypeVar, cast

from ..arrays import as_array
from ..calculation.food import material_of
from ..calculation.item import body_of
from ..calculation.problem import Problem, check_medium, problem_of, surface_of, why_not_the_default
from ..case import Case, rules
from ..case.assumed import Assumed
from ..case.foods import BASIS, FOOD_FIELDS, own_table, with_own_food
from ..case.model import default_of
from ..errors import InputError
from ..geometry import Body
from ..properties import Material
from .columns import FIELDS, VELOCITY_LIMIT
from .rows import Fields

Record = TypeVar("Record")
# Rows of one group agree in these. Every other field is a number, or is spent on the food and the body.
_SHARED = ("medium", "solute_pct", "pressure_kpa", "correlation", "method", "shape_factor", "units")
_SPREAD = (
    *("initial_c", "final_c", "medium_c", "velocity_m_s", "h_w_m2k", "h_factor", "emissivity"),
    *("packaging_m2k_w", "bed_depth_mm", "voidage_pct", "rate_kg_h"),
)
_shared, _spread = itemgetter(*_SHARED, VELOCITY_LIMIT), itemgetter(*_SPREAD)
_food_fields = itemgetter("food", BASIS, *FOOD_FIELDS)
_DEFAULTS = {name: default_of(name) for name in (*FIELDS, BASIS)}


class MixedError(Exception):
    """The rows of a group do not all take the same course."""


@dataclass(frozen=True, slots=True)
class Member:
    row: int
    food: Material
    body: Body
    numbers: tuple[float | None, ...]


class Sorter:
    """Sorts rows into groups. A row passes the case's own rules, without the cost of building a Case."""

    def __init__(self) -> None:
        self.groups: dict[Hashable, list[Member]] = {}
        self._foods: dict[Hashable, Material] = {}

    def add(self, row: int, given: Fields) -> None:
        """Raises InputError for a row that breaks a rule."""
        values = _DEFAULTS | (with_own_food(given) if own_table() else given)
        if problems := dict(rules.problems_beyond_food(values)):
            raise InputError(problems)
        case = _as_case(values)
        food = self._foods.get(food_key := _food_fields(values))
        if food is None:
            rules.check(values)
            assumed = Assumed(freezing_point=values[BASIS])
            food = self._foods[food_key] = material_of(_as_case(values | {"assumed": assumed}))[0]
        body = body_of(case, float(food.density_kg_m3) if case.mass_kg else 0.0)
        melting_c = float(food.freezing_point_c)
        key = (
            _shared(values),
            (type(food).__name__, body.form, body.cooled_faces, body.run_m is None),
            (case.h_w_m2k is None, case.bed_depth_mm is None),
            (case.final_c < case.initial_c, case.initial_c < melting_c, case.final_c < melting_c),
        )
        self.groups.setdefault(key, []).append(Member(row, food, body, _spread(values)))


def joined(first: Case, members: Sequence[Member]) -> tuple[Case, Problem]:
    """A case and a problem of arrays. `first` is the first member's case."""
    numbers = zip(*(member.numbers for member in members), strict=True)
    case = first.model_copy(update=dict(zip(_SPREAD, map(_stacked, numbers), strict=True)))
    problem = problem_of(first)
    if first.method is None:
        problem = problem.using(problem.assumed_method.key)
    problem = replace(
        problem,
        food=_stacked_record([member.food for member in members]),
        body=_stacked_record([member.body for member in members]),
        initial_c=case.initial_c,
        final_c=case.final_c,
        medium_c=case.medium_c,
        surface=surface_of(case),
    )
    check_medium(problem)
    if first.method is None and why_not_the_default(problem):
        raise MixedError
    # Such a method is watched against the default only where that applies.
    if problem.method.reproduces_paper:
        usual = problem.by_default_formula()
        if usual.method.unmet_need(usual.conditions(1.0)):
            raise MixedError
    return case, problem


def _as_case(values: Fields) -> Case:
    stand_in = SimpleNamespace()
    stand_in.__dict__.update(values)
    return cast(Case, stand_in)


def _stacked(values: Sequence[Any]) -> Any:
    """One value where all agree, and otherwise an array."""
    return values[0] if values.count(values[0]) == len(values) else as_array(values)


def _stacked_record(records: Sequence[Record]) -> Record:
    first: Any = records[0]
    names = [field.name for field in fields(first)]
    columns = zip(*map(attrgetter(*names), records), strict=True)
    return cast(Record, type(first)(*map(_stacked, columns)))
