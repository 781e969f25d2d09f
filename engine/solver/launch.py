"""Hands runs to the kernels, on every core."""

import math
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed
from typing import TypeAlias

import numpy as np

from ..arrays import Array
from ..errors import refuse
from .records import RUN, SECTION, Runs
from .tables import Table

Progress: TypeAlias = Callable[[int, int], None]

# Work is counted in nodes times pace. A batch takes long enough to be worth a thread, yet is soon abandoned.
_LEAST_BATCH, _MOST_BATCH = 200.0, 3000.0
_MOST_THREADS = 8
_FIRST_LOG_ROWS = 1000
_NOTHING, _NO_LOG = np.empty(0), np.empty((0, SECTION))


def end_times(table: Table, runs: Runs, progress: Progress | None = None) -> Array:
    """In s/r², for a flat array of runs. `progress` is called on this thread, and may raise to stop them."""
    times = np.empty(runs.size)
    threads = min(_cores(), _MOST_THREADS)
    batches = _batches(runs, threads)

    def solve(batch: slice) -> int:
        _march(table, runs[batch], times[batch])
        return batch.stop - batch.start

    pool = ThreadPoolExecutor(threads, thread_name_prefix="solver")
    try:
        if len(batches) > 1:
            counts = (job.result() for job in as_completed([pool.submit(solve, batch) for batch in batches]))
        else:
            counts = (solve(batch) for batch in batches)
        done = 0
        for count in counts:
            done += count
            if progress is not None:
                progress(done, runs.size)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
    return times


def logged_run(table: Table, runs: Runs, media_c: Array = _NOTHING) -> tuple[Array, Array, Array]:
    """The log of a single run, up to the first step past its end, and the nodes of its first two axes."""
    from .kernels.mesh import node_count

    nx, ny = (node_count.py_func(cells) for cells in runs["cells"][0, :2])  # type: ignore[attr-defined]
    positions, log = np.empty(nx + ny), np.empty((_FIRST_LOG_ROWS, SECTION + nx * ny))
    rows = _march(table, runs, np.empty(1), media_c, log, positions)
    if rows > len(log):
        log = np.empty((rows, log.shape[1]))
        _march(table, runs, np.empty(1), media_c, log, positions)
    return log[:rows], positions[:nx], positions[nx:]


def warm_up() -> None:
    """Loads the kernels, or compiles them the first time: the one for a single axis first. Thread-safe."""
    from .kernels.marching import march_all

    for on_grid in (None, True):
        march_all(
            np.empty(0, RUN), np.empty((3, 2)), (0.0, 1.0), on_grid, _NOTHING, _NOTHING, _NO_LOG, _NOTHING
        )


def _march(
    table: Table,
    runs: Runs,
    times: Array,
    media_c: Array = _NOTHING,
    log: Array = _NO_LOG,
    positions: Array = _NOTHING,
) -> int:
    from .kernels.marching import march_all

    # Every run in a call has the same form. A dropped axis keeps its length.
    on_grid = True if runs["lengths"][0, 1] else None
    rows = march_all(runs, table.rows, table.span, on_grid, media_c, times, log, positions)
    if not np.isfinite(times).all():
        raise refuse(
            "method", "The solver did not converge for this case. Change it a little, or use a formula."
        )
    return rows


def _batches(runs: Runs, threads: int) -> list[slice]:
    """Neighbouring runs of about equal total work."""
    if runs.size < 2:
        return [slice(0, 1)] * runs.size
    work = np.cumsum((runs["cells"] + 1).prod(axis=1) * runs["pace"])
    size = min(max(work[-1] / threads, _LEAST_BATCH), _MOST_BATCH)
    count = min(math.ceil(work[-1] / size - 1e-9), runs.size * 2)
    cuts = np.searchsorted(work, np.arange(1, count) * work[-1] / count, side="right")
    edges = sorted({0, *cuts.tolist(), runs.size})
    return [slice(start, stop) for start, stop in zip(edges, edges[1:], strict=False)]


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
