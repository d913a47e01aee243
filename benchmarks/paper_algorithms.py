"""The paper's algorithms, at scale and on real data. Times include construction."""

import resource
import subprocess
import sys
from collections.abc import Callable, Iterator
from graphlib import TopologicalSorter
from pathlib import Path

import numpy as np

import mps_nb as m

from .data import SELECTIONS, Selection, read_selection
from .timing import Row, in_fresh_process, timed


def run_uniform(algorithm: Callable[..., m.Solution], instance: Selection, rank: int) -> m.Solution:
    poset = m.Poset(instance.weights, instance.relations)
    return algorithm(m.MPS(m.UniformMatroid(instance.weights, rank), poset), instance.weights)


def random_order(size: int, relations: int) -> Selection:
    """Uniformly random pairs, directed by a hidden random order."""
    rng = np.random.default_rng(0)
    first = rng.integers(size, size=relations)
    pairs = np.sort([first, (first + rng.integers(1, size, relations)) % size], axis=0)
    before, after = rng.permutation(size)[pairs].tolist()
    return Selection(dict(enumerate(rng.random(size).tolist())), list(zip(before, after)))


def graphlib_sort(instance: Selection) -> list[int]:
    sorter = TopologicalSorter(dict.fromkeys(instance.weights, ()))
    for before, after in instance.relations:
        sorter.add(after, before)
    return list(sorter.static_order())


def measure_scale(size: int) -> tuple[float, float, float]:
    instance = random_order(size, 3 * size)
    ours = timed(run_uniform, m.scaffolded_greedy, instance, size // 3, repeats=3)[1]
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    gigabytes = peak / (1e9 if sys.platform == "darwin" else 1e6)
    return ours, timed(graphlib_sort, instance, repeats=2)[1], gigabytes


def scale() -> Iterator[Row]:
    """Algorithm 2 against graphlib's topological sort"""
    for size in (100_000, 1_000_000):
        ours, peer, peak = in_fresh_process(measure_scale, size)
        yield {
            "letters": size,
            "ours s": ours,
            "graphlib s": peer,
            "times faster": peer / ours,
            "peak GB": peak,
        }


def imports() -> Iterator[Row]:
    """Starting Python and importing"""
    ours, peer = (
        timed(subprocess.check_call, [sys.executable, "-c", f"import {name}"], repeats=9)[1]
        for name in ("mps_nb", "numpy")
    )
    yield {"mps_nb s": ours, "numpy s": peer, "ratio": ours / peer}


def selections(folder: Path) -> Iterator[Row]:
    """Greedy and Algorithms 2 and 4, uniform matroid of rank k"""
    algorithms = {
        "greedy": m.greedy,
        "Alg 2": m.scaffolded_greedy,
        "Alg 4": m.marginal_adjusted_greedy,
    }
    for name in SELECTIONS:
        instance = read_selection(folder, name)
        row: Row = {"instance": name, "letters": len(instance.weights)}
        for label, algorithm in algorithms.items():
            solution, seconds = timed(run_uniform, algorithm, instance, instance.k)
            row |= {label: round(solution.value), f"{label} s": seconds}
        yield row


def mine(folder: Path) -> Iterator[Row]:
    """Algorithm 4 on kd against HiGHS reaching a 1% gap (stopped at 60 s)"""
    from .integer_peers import highs

    instance = read_selection(folder, "kd")
    ours = timed(run_uniform, m.marginal_adjusted_greedy, instance, instance.k)[1]
    (_, gap), peer = timed(highs, instance, 0.01, 60)
    yield {
        "ours s": ours,
        "HiGHS s": peer,
        "HiGHS gap %": 100 * gap,
        "times faster": min(peer, 60) / ours,
    }
