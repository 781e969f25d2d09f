"""The h that makes the solver's core temperature match a log's, and how far to trust it."""

import math
from dataclasses import dataclass

import numpy as np

from ..arrays import Array, as_array
from ..calculation.food import material_of
from ..calculation.item import body_of
from ..case import Case
from ..errors import InputError, refuse
from ..solver import MediumLog, is_approximated, solve_history, solve_times
from ..units import CELSIUS, KELVIN, W_M2K, duration, percent
from .log import Log
from .window import Window, window_of

# Half of the usual cells and steps moves a time by under 0.3 %, and is ten times as fast for a brick.
_REFINE = 0.5
_H_LIMITS = (0.2, 1e5)
_STEP = 0.02
# No thermometer or model is better than this, however smooth the log.
_LEAST_ERROR_K = 0.05
# Allowances for a food's computed properties: our own choice.
CONDUCTIVITY_DOUBT, HEAT_DOUBT = 0.10, 0.05
# Below this share of the resistance at the surface, the two allowances alone come to about half of h.
LEAST_SURFACE_SHARE = 0.2
MOST_SCATTER = 0.25
# The remaining error as a share of the core's change.
_POOR_MATCH, _NO_MATCH = 0.05, 0.15
_NOTABLE_K = 3.0


@dataclass(frozen=True)
class Fit:
    """`h_w_m2k` is overall: packaging and radiation are in it. Times are the log's.

    `scatter` is the share by which h may be out for the readings' misfit, at about 95 % confidence, and
    `doubt` adds the food's properties. `surface_share` is how much of a change in h shows in the time.
    """

    h_w_m2k: float
    scatter: float
    doubt: float
    surface_share: float
    rms_error_k: float
    start_s: float
    window: Window
    model_s: Array
    model_c: Array
    warnings: tuple[str, ...]
    notes: tuple[str, ...]

    @property
    def errors_k(self) -> Array:
        """The solver less the log, at each reading of the window."""
        return as_array(np.interp(self.window.time_s, self.model_s, self.model_c) - self.window.core_c)

    @property
    def h_range(self) -> tuple[float, float]:
        return self.h_w_m2k / (1 + self.doubt), self.h_w_m2k * (1 + self.doubt)

    def measured_time_s(self, case: Case) -> float | None:
        """How long the logged core took from the case's initial to its final temperature, if it did so."""
        window, way = self.window, np.sign(case.final_c - case.initial_c)
        past = np.flatnonzero(way * (window.core_c - case.final_c) >= 0)
        if not past.size or past[0] == 0 or abs(window.initial_c - case.initial_c) > _NOTABLE_K:
            return None
        pair = slice(past[0] - 1, past[0] + 1)
        return (
            float(np.interp(way * case.final_c, way * window.core_c[pair], window.time_s[pair]))
            - self.start_s
        )


class _Model:
    """The core's temperature for a logarithm of h and a time at which the product went in."""

    def __init__(self, case: Case, window: Window) -> None:
        self.food, self.window = material_of(case)[0], window
        self.body = body_of(case, float(self.food.density_kg_m3))
        self._curves: dict[tuple[float, float], tuple[Array, Array]] = {}

    def curve(self, log_h: float, start_s: float) -> tuple[Array, Array]:
        window, logged = self.window, self.window.medium
        # In a steady medium, a later start only shifts the curve.
        key = (log_h, start_s if logged else window.earliest_s)
        if key not in self._curves:
            medium = MediumLog(logged.time_s - start_s, logged.temperature_c) if logged else window.medium_c
            run = solve_history(
                *(self.food, self.body, window.initial_c, None, medium, math.exp(log_h)),
                duration_s=float(window.time_s[-1] - key[1]),
                refine=_REFINE,
            )
            self._curves[key] = run.time_s, run.centre_c
        time_s, core_c = self._curves[key]
        return time_s + start_s, core_c

    def errors(self, log_h: float, start_s: float) -> Array:
        return as_array(np.interp(self.window.time_s, *self.curve(log_h, start_s)) - self.window.core_c)

    def slopes(self, log_h: float, start_s: float) -> Array:
        """Over steps that are wide enough to pass over the grid's ripples."""
        step_s = _STEP / 4 * (self.window.time_s[-1] - start_s)
        by_h = (self.errors(log_h + _STEP / 2, start_s) - self.errors(log_h - _STEP / 2, start_s)) / _STEP
        by_start = (self.errors(log_h, start_s + step_s) - self.errors(log_h, start_s)) / step_s
        return np.column_stack([by_h, by_start])

    def times_s(self, h: Array) -> Array:
        """Until the core is where the window ends, in a steady medium."""
        window = self.window
        share = (window.core_c[-1] - window.initial_c) / (window.medium_c - window.initial_c)
        end_c = window.initial_c + min(max(share, 0.02), 0.98) * (window.medium_c - window.initial_c)
        return solve_times(self.food, self.body, window.initial_c, end_c, window.medium_c, h)


def fit_trial(case: Case, log: Log, start_s: float | None = None, end_s: float | None = None) -> Fit:
    """The case gives the item, and the medium's temperature unless that is logged.

    `start_s` is when the product went in, and `end_s` the last reading to use. By default both are found.
    """
    _check_ends(log, start_s, end_s)
    window = window_of(log, case, start_s, end_s)
    model = _Model(case, window)
    _refuse_late_log(case, model)
    log_h, found_s, is_free = _best(model)
    h, errors = math.exp(log_h), model.errors(log_h, found_s)
    during = window.time_s >= found_s
    rms_k, change_k = float(np.sqrt(np.mean(errors[during] ** 2))), float(np.ptp(window.core_c))
    slower, faster = model.times_s(h * np.exp([-0.1, 0.1]))
    share = min(math.log(slower / faster) / 0.2, 1.0)
    scatter = _scatter(errors[during], model.slopes(log_h, found_s)[during, : 1 + is_free])
    _refuse_unfixed(h, share, scatter, rms_k, change_k)
    doubt = math.hypot(scatter, CONDUCTIVITY_DOUBT * (1 - share) / share, HEAT_DOUBT / share)
    notes = [*log.notes, *window.notes]
    if start_s is None and found_s > 0:
        notes.append(f"The product is taken to go in {duration(found_s)} after the first reading.")
    if window.medium is None:
        notes.append(f"The medium is not logged, so it is taken as steady at {CELSIUS.exact(case.medium_c)}.")
    if is_approximated(model.body):
        notes.append("For an ellipsoid the solver's curve is an approximation.")
    warnings = _warnings(case, window, rms_k / change_k)
    curve = model.curve(log_h, found_s)
    return Fit(h, scatter, doubt, share, rms_k, found_s, window, *curve, warnings, tuple(notes))


def _best(model: _Model) -> tuple[float, float, bool]:
    """The logarithm of h, the start, and whether the start had to be fitted too."""
    from scipy.optimize import least_squares

    window, limits = model.window, np.log(_H_LIMITS)
    first, last, end_s = window.earliest_s, min(window.latest_s, window.time_s[-3]), window.time_s[-1]
    grid = np.linspace(*limits, 14)
    log_times = np.log(model.times_s(np.exp(grid)))

    def guess(start_s: float) -> float:
        return float(
            np.clip(np.interp(-math.log(end_s - start_s), -log_times, grid), *(limits + np.r_[1, -3]))
        )

    fixed = least_squares(
        lambda x: model.errors(x[0], first),
        [guess(first)],
        lambda x: model.slopes(x[0], first)[:, :1],
        bounds=tuple(limits),
        xtol=1e-4,
        max_nfev=20,
    )
    if last <= first:
        return float(fixed.x[0]), first, False
    # Starts that lie ever closer to the last, since the wait may have been far longer than the trial.
    waits = np.r_[np.linspace(0.02, 1, 8), np.geomspace(0.002, 0.1, 5)]
    starts = [(guess(start), start) for start in last - (last - first) * waits]
    log_h, start_s = min(starts, key=lambda x: float(np.sum(model.errors(*x) ** 2)))
    scale_s = end_s - start_s
    free = least_squares(
        lambda x: model.errors(x[0], first + x[1] * scale_s),
        [log_h, max(start_s - first, 0) / scale_s],
        lambda x: model.slopes(x[0], first + x[1] * scale_s) * [1, scale_s],
        bounds=([limits[0], 0], [limits[1], (last - first) / scale_s]),
        xtol=1e-4,
        max_nfev=30,
    )
    # A late start must earn its place, or it would soak up the model's own misfit at the cost of h.
    if window.medium_jumps or 2 * (fixed.cost - free.cost) > 9 * _variance(free.fun, 2):
        return float(free.x[0]), float(first + free.x[1] * scale_s), True
    return float(fixed.x[0]), first, False


def _variance(errors: Array, fitted: int) -> float:
    """Of a reading, raised for errors that run together and so count as fewer readings."""
    square = float(errors @ errors)
    together = min(max(float(errors[1:] @ errors[:-1]) / max(square, 1e-12), 0.0), 1 - 1e-9)
    repeats = min((1 + together) / (1 - together), max(errors.size / 3, 1.0))
    return max(square / max(errors.size - fitted, 1), _LEAST_ERROR_K**2) * repeats


def _scatter(errors: Array, slopes: Array) -> float:
    from scipy.special import stdtrit

    by_h = slopes[:, 0]
    if slopes.shape[1] > 1 and (size := slopes[:, 1] @ slopes[:, 1]) > 0:
        # Only what a shift of the start cannot imitate speaks for h.
        by_h = by_h - slopes[:, 1] * (by_h @ slopes[:, 1]) / size
    spread = math.sqrt(_variance(errors, slopes.shape[1]) / max(float(by_h @ by_h), 1e-12))
    return float(stdtrit(max(errors.size - slopes.shape[1], 1), 0.975)) * spread


def _check_ends(log: Log, start_s: float | None, end_s: float | None) -> None:
    length = float(log.time_s[-1])
    if start_s is not None and not 0 <= start_s < length:
        raise refuse("start_min", f"The start must lie within the log, which lasts {duration(length)}.")
    if end_s is not None and not end_s > (start_s or 0):
        raise refuse("end_min", "The end must come after the start.")


def _refuse_late_log(case: Case, model: _Model) -> None:
    """Near the freezing point, a temperature does not tell how much ice there is."""
    food, start_c = model.food, model.window.initial_c
    heat = [float(food.enthalpy(t)) for t in (case.initial_c, start_c, case.final_c)]
    melting_c = float(food.freezing_point_c)
    on_plateau = food.freezes and abs(start_c - melting_c) < 1 and abs(case.initial_c - start_c) > _NOTABLE_K
    is_past = (case.initial_c - melting_c) * (start_c - melting_c) < 0
    if on_plateau or (food.freezes and is_past and (heat[1] - heat[0]) / (heat[2] - heat[0]) > 0.25):
        raise refuse(
            "log",
            f"The core starts at {CELSIUS.rounded(start_c)}, not at the case's "
            f"{CELSIUS.exact(case.initial_c)}: the log seems to begin after the product went in, so the "
            "state inside is not known. If it did start there, set the case's initial temperature to that.",
        )


def _refuse_unfixed(h: float, share: float, scatter: float, rms_k: float, change_k: float) -> None:
    def cannot(reason: str) -> InputError:
        return refuse("log", f"This log cannot fix h. {reason}")

    if share < LEAST_SURFACE_SHARE:
        raise cannot(
            f"The core moves about as fast as conduction inside the item allows, or faster: any h above "
            f"{W_M2K.rounded(h * max(share, 0.01) / LEAST_SURFACE_SHARE)} or so looks much the same. "
            "Check the size and that the probe was at the centre, or try a thinner item."
            if share > 0.01
            else "The core moves as fast as conduction inside the item allows, or faster, whatever h is. "
            "Check the size, the unit of time, and that the probe was at the centre."
        )
    if rms_k > _NO_MATCH * change_k or h < 1.5 * _H_LIMITS[0]:
        raise cannot(
            f"No likely h makes the solver follow it: the best, {W_M2K.rounded(h)}, is out by "
            f"{KELVIN.rounded(rms_k)}. Check the food, the size, the medium and the log's units."
        )
    if scatter > MOST_SCATTER:
        amount = percent(scatter) if scatter < 1 else f"more than {percent(1)}"
        raise cannot(
            f"It is too short or too noisy: the readings leave h in doubt by {amount}. "
            "Log until the core is well past its freezing point, and say when the product went in."
        )


def _warnings(case: Case, window: Window, misfit: float) -> tuple[str, ...]:
    warnings = []
    if misfit > _POOR_MATCH:
        warnings.append(
            f"The match is poor: the error is {percent(misfit)} of the core's change. The probe may be off "
            "the centre, or the food, the size or the medium may not be the case's."
        )
    for what, logged, given in (
        ("The core starts at", window.initial_c, case.initial_c),
        ("The medium is at about", window.medium_c, case.medium_c),
    ):
        if abs(logged - given) > _NOTABLE_K:
            warnings.append(
                f"{what} {CELSIUS.rounded(logged)} in the log, but at {CELSIUS.exact(given)} in the case. "
                "The fit follows the log."
            )
    return tuple(warnings)
