"""A formula's time beside the conduction solver's."""

from dataclasses import dataclass

from ..limits import CaseWarning
from ..methods.register import SOLVER
from ..solver import is_approximated
from ..units import percent, time_unit
from .estimate import LARGEST_SHORTFALL_PCT, estimate
from .problem import Problem


@dataclass(frozen=True)
class SolverCheck:
    method: str
    formula_s: float
    solver_s: float
    approximated: bool

    @property
    def gap(self) -> float:
        """Negative where the formula is short."""
        return self.formula_s / self.solver_s - 1

    @property
    def too_short(self) -> bool:
        return self.gap < -LARGEST_SHORTFALL_PCT / 100

    @property
    def warning(self) -> CaseWarning:
        return CaseWarning("solver_shortfall_pct", -100 * self.gap, LARGEST_SHORTFALL_PCT, str(self))

    def __str__(self) -> str:
        solver = "The conduction solver" + (" (approximate for an ellipsoid)" if self.approximated else "")
        gives = f"{solver} gives {time_unit(self.formula_s).rounded(self.solver_s)}"
        if self.too_short:
            return f"{gives}: {self.method} is {percent(self.gap)} too short. Size on the solver's time."
        return f"{gives}; {self.method} is {percent(self.gap)} {'shorter' if self.gap < 0 else 'longer'}."


def solver_check(problem: Problem, formula_s: float) -> SolverCheck | None:
    """None where the time is the solver's already."""
    if problem.method.is_solver:
        return None
    solver_s = float(estimate(problem.using(SOLVER)).time_s)
    return SolverCheck(problem.method.key, formula_s, solver_s, is_approximated(problem.body))
