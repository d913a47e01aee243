"""solve() against general solvers. Times include construction, but not importing libraries."""

from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

import mps_nb as m

from .data import SELECTIONS, Selection, read_selection
from .integer_peers import cp_sat, highs
from .paper_algorithms import run_uniform
from .timing import Row, in_fresh_process, timed


def ours(instance: Selection, gap: float, seconds: float) -> m.Solution:
    poset = m.Poset(instance.weights, instance.relations)
    return m.solve(
        poset, instance.weights, budget=instance.k, gap=gap, time_limit=seconds, progress=False
    )


def to_one_percent(folder: Path) -> Iterator[Row]:
    """Time to prove a 1% gap, against HiGHS. Both are stopped at 60 s"""
    import_module("scipy.sparse.csgraph")
    for name in SELECTIONS:
        instance = read_selection(folder, name)
        found, seconds = timed(ours, instance, 0.01, 60)
        (_, gap), peer = timed(highs, instance, 0.01, 60)
        peer = min(peer, 60.0)  # an overrun is not counted in our favour
        paper = timed(run_uniform, m.marginal_adjusted_greedy, instance, instance.k)[1]
        yield {
            "instance": name,
            "solve s": seconds,
            "solve gap %": 100 * found.gap,
            "HiGHS s": peer,
            "HiGHS gap %": 100 * gap,
            "times faster": peer / seconds,
            "Alg 4 times faster": peer / paper,
        }


def ten_seconds(folder: Path) -> Iterator[Row]:
    """Best value after 10 s, against HiGHS and CP-SAT"""
    for name in SELECTIONS:
        instance = read_selection(folder, name)
        other, found = in_fresh_process(cp_sat, instance, 10), ours(instance, 0, 10)
        yield {
            "instance": name,
            "solve": round(found.value),
            "HiGHS": round(highs(instance, 0, 10)[0]),
            "CP-SAT": round(other),
            "solve gap %": round(100 * found.gap, 3),
        }
