"""Clocks, fresh processes and result rows."""

import gc
import multiprocessing
import resource
import sys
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


def peak_gigabytes() -> float:
    """The most memory that this process has held."""
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e9 if sys.platform == "darwin" else 1e6)


def in_fresh_process(action: Callable[..., Any], *args: Any) -> Any:
    """Keeps one measurement's memory and native libraries away from the next."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(action, *args).result()
