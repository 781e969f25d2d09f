"""The answer for one case."""

from dataclasses import asdict, dataclass
from typing import Any

from ..arrays import Values
from ..case import Case
from ..limits import CaseWarning, Check, Range, warnings_from
from ..methods.record import Standing
from ..solver import is_approximated
from ..units import M_S, shown_in
from .estimate import Estimate, estimate
from .heat_check import heat_warnings
from .other_h import OtherH, other_h
from .problem import Problem, problem_of
from .stages import StageResult, formula_stages, solver_stages

# Below this doubt about h, one answer is enough.
NOTABLE_GAP = 0.25


@dataclass(frozen=True)
class Result:
    """`product_load_kw` is the product's share alone. `biot` is on the full shortest dimension.

    `other_h` is the answer by the other kind of surface rule, where the two are more than 25 % apart.
    """

    time_s: float
    h_w_m2k: float
    biot: float
    product_load_kw: float
    lot_kg: float
    heat_j_kg: float
    process: str
    method: str
    shape_factor: str | None
    shape_factor_value: float | None
    stages: tuple[StageResult, ...]
    other_h: OtherH | None
    warnings: tuple[CaseWarning, ...]
    notes: tuple[str, ...]

    def as_dict(self) -> dict[str, Any]:
        """Plain data, as `frostchart time --json` prints it."""
        return {name: list(v) if isinstance(v, tuple) else v for name, v in asdict(self).items()}


def calculate(case: Case) -> Result:
    """The time, the lot and the product's load. Raises InputError where the case cannot be computed."""
    with shown_in(case.units):
        return result_of(case, problem_of(case))


def result_of(case: Case, problem: Problem, with_solver_stages: bool = True) -> Result:
    """The solver's stages cost a second, finer run."""
    found = estimate(problem)
    time_s, heat_j_kg, is_solver = float(found.time_s), float(problem.heat_j_kg), problem.method.is_solver
    stages = formula_stages(problem, found)
    if is_solver and with_solver_stages:
        stages = solver_stages(problem, found)
    other = other_h(problem)
    if other and max(other.time_s, time_s) <= (1 + NOTABLE_GAP) * min(other.time_s, time_s):
        other = None
    h, biot = float(found.coefficient.h), float(biot_of(problem, found))
    return Result(
        time_s,
        h,
        biot,
        load_kw(case.rate_kg_h, heat_j_kg),
        lot_kg(case.rate_kg_h, time_s),
        heat_j_kg,
        problem.process.value,
        problem.method.key,
        None if found.shape_factor is None else problem.shape_factor.key,
        None if found.shape_factor is None else float(found.shape_factor),
        stages,
        other,
        warnings_from((*found.checks, *velocity_check(case, problem)))
        + (heat_warnings(problem, h, biot) if is_solver else ()),
        (*problem.notes, *_method_notes(problem)),
    )


def solver_heat_warnings(problem: Problem, result: Result) -> tuple[CaseWarning, ...]:
    """Part of the solver's check of a formula. The solver's own result holds them already."""
    return () if problem.method.is_solver else heat_warnings(problem, result.h_w_m2k, result.biot)


def load_kw(rate_kg_h: float, heat_j_kg: float) -> float:
    return rate_kg_h / 3600 * heat_j_kg / 1000


def lot_kg(rate_kg_h: float, time_s: float) -> float:
    return rate_kg_h / 3600 * time_s


def biot_of(problem: Problem, found: Estimate) -> Values:
    if problem.activity in ("freezing", "thawing"):
        return found.conditions.biot
    # No front passes through, so the outer layer is like the rest.
    return found.coefficient.h * problem.body.thickness_m / problem.food.conductivity(problem.final_c)


def velocity_check(case: Case, problem: Problem) -> tuple[Check, ...]:
    if not problem.surface.medium.is_air or problem.surface.given_h is not None:
        return ()
    allowed = Range("velocity_m_s", "The velocity", high=case.plant.max_velocity_m_s, unit=M_S)
    return (Check(allowed, problem.surface.velocity_m_s, "this plant", "Fast air dries the food."),)


def _method_notes(problem: Problem) -> list[str]:
    method = problem.method
    if method.is_solver and is_approximated(problem.body):
        return [
            "For an ellipsoid the solver's time is an approximation: that of a round body of the same "
            "thickness, scaled by the ratio of their shape factors."
        ]
    doubted, factor = (Standing.RECALLED, Standing.UNCERTAIN), problem.shape_factor
    notes = [f"The formula of {method.key} is {method.standing}."] if method.standing in doubted else []
    if method.takes_shape_factor(problem.body.form) and factor.standing in doubted:
        notes.append(f"Part of the shape factor {factor.key} is {factor.standing}.")
    return notes
