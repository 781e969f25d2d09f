"""The time until the centre reaches a temperature."""

import numpy as np

from ..arrays import Array, Values, as_array
from ..geometry import Body
from ..properties import Material
from .checks import check_run, check_target
from .launch import Progress, solve_runs
from .planning import drop_far_ends, plan_to_target
from .shapes import axes_of, time_factor
from .tables import Table


def solve_times(
    food: Material,
    body: Body,
    initial_c: Values,
    final_c: Values,
    medium_c: Values,
    h: Values,
    progress: Progress | None = None,
    *,
    refine: float = 1,
) -> Array:
    """Seconds from an even `initial_c` until the centre reaches `final_c`, with `h` in W/(m² K).

    The temperatures, `h` and the body's sizes broadcast; the food is a single one. `progress(done, total)`
    is called on the calling thread, and may raise to abandon the rest. `refine` divides cells and steps.
    """
    return _solve(food, body, initial_c, final_c, medium_c, h, None, progress, refine)[0]


def solve_surface_times(
    food: Material,
    body: Body,
    initial_c: Values,
    final_c: Values,
    medium_c: Values,
    h: Values,
    limit_c: Values,
    progress: Progress | None = None,
    *,
    refine: float = 1,
) -> tuple[Array, Array]:
    """The times of `solve_times`, and for how many of those seconds the surface is warmer than `limit_c`.

    A body with corners is watched at a corner, which follows the medium most closely.
    """
    check_run(body, h, limit_c=limit_c)
    return _solve(food, body, initial_c, final_c, medium_c, h, limit_c, progress, refine)


def _solve(
    food: Material,
    body: Body,
    initial_c: Values,
    final_c: Values,
    medium_c: Values,
    h: Values,
    limit_c: Values | None,
    progress: Progress | None,
    refine: float,
) -> tuple[Array, Array]:
    check_run(body, h, initial_c=initial_c, final_c=final_c, medium_c=medium_c)
    check_target(initial_c, final_c, medium_c)
    given = (initial_c, final_c, medium_c, h * body.half_m, limit_c if limit_c is not None else 0.0)
    start_c, end_c, around_c, scaled_h, watched_c, *_ = np.broadcast_arrays(*given, body.b1, body.b2)
    table, axes = Table.of(food), axes_of(body)
    runs = plan_to_target(table, axes, start_c, end_c, around_c, scaled_h, refine)
    runs["limit_c"] = watched_c
    flat = runs.reshape(-1)
    if len(axes) > 1 and limit_c is None:
        drop_far_ends(flat, np.maximum(food.conductivity(start_c), food.conductivity(around_c)).reshape(-1))
    solve_runs(table, flat, progress)
    seconds = body.half_m**2 * time_factor(food, body, initial_c, medium_c, h)
    return as_array(runs["time"] * seconds), as_array(runs["time_above"] * seconds)
