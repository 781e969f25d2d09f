"""The time until the centre reaches a temperature."""

import numpy as np

from ..arrays import Array, Values, as_array
from ..geometry import Body
from ..properties import Material
from .checks import check_run, check_target
from .launch import Progress, end_times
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
    check_run(body, h, initial_c=initial_c, final_c=final_c, medium_c=medium_c)
    check_target(initial_c, final_c, medium_c)
    given = (initial_c, final_c, medium_c, h * body.half_m, body.b1, body.b2)
    start_c, end_c, around_c, scaled_h, *_ = np.broadcast_arrays(*map(as_array, given))
    table, axes = Table.of(food), axes_of(body)
    runs = plan_to_target(table, axes, start_c, end_c, around_c, scaled_h, refine).reshape(-1)
    if len(axes) > 1:
        drop_far_ends(runs, np.maximum(food.conductivity(start_c), food.conductivity(around_c)).reshape(-1))
    times = end_times(table, runs, progress).reshape(start_c.shape)
    return as_array(times * body.half_m**2 * time_factor(food, body, initial_c, medium_c, h))
