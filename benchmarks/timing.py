"""Clocks, fresh processes and result rows."""

import gc
import multiprocessing
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from time import perf_counter
from typing import Any

Row = dict[str, Any]


def timed(action: Callable[..., Any], *args: Any, repeats: int = 1) -> tuple[Any, float]:
    """The action's result and its shortest time in seconds."""
    times = []
    for _ in range(repeats):
        gc.collect()
        start = perf_counter()
        result = action(*args)
        times.append(perf_counter() - start)
    return result, min(times)


def in_fresh_process(action: Callable[..., Any], *args: Any) -> Any:
    """Keeps one measurement's memory and native libraries away from the next."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(action, *args).result()
