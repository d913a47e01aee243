"""What is lost when one method of the solver's portfolio is switched off."""

import random
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from unittest import mock

import mps_nb as m
from benchmarks.instances import diminishing_returns as returns
from benchmarks.instances import known_problems as known
from benchmarks.instances import needs_and_limits as kinds
from benchmarks.instances.public_data import read_selection
from benchmarks.suites.floors import SEED, public_backlogs
from benchmarks.suites.general_solvers import load_libraries
from benchmarks.timing import Row, timed
from mps_nb.solver._portfolio import METHODS, Workbench

SECONDS = 3
LEAST_SECONDS = 0.05  # a method that had less of a run is not switched off there


def calls(folder: Path) -> dict[str, Callable[..., m.Solution]]:
    """A problem of each family in the other suites."""
    found = {}
    for name in ("nrp2", "nrp4", "newman1"):
        plan = read_selection(folder, name)
        order = m.Poset(plan.weights, plan.relations)
        found[name] = partial(m.solve, order, plan.weights, budget=plan.k)
    backlogs = dict([*public_backlogs(folder).items()][1::2])
    for kind, size in [(kinds.courses, 6000), (kinds.quotas, 60_000), (kinds.bids, 100_000)]:
        backlogs[kind.__name__] = kind(size, random.Random(SEED))
    found |= {name: partial(m.solve, **each.arguments()) for name, each in backlogs.items()}
    for name, posed in {
        "set-union knapsack": known.set_union_knapsack(
            folder / "sukp/sukp_500_500_0.15_0.85.txt", 0
        ),
        "densest subgraph": known.densest_subgraph(folder / "kcluster/kcluster120_050_30_1.json"),
        "tree with conflicts": known.tree_with_conflicts(folder / "trees/z100-500-1247.gcc", 0),
    }.items():
        found[name] = partial(m.solve, posed.system(), posed.weights, **posed.rules)
    for size in (60, 1000):
        found[f"graphic, {size}"] = partial(m.solve, *returns.weights_on("graphic", size, SEED))
    covering = returns.coverage(300, 1000, 30, SEED)
    found["coverage"] = partial(m.solve, covering.system(), covering.objective, budget=30)
    return found | {"sensor study": partial(m.solve, *returns.bridge(), budget=9)}


def without_each(call: Callable[..., m.Solution]) -> Iterator[tuple[str, float, float, float]]:
    """Each method at work, and without it: value lost in %, gap gained in points, time's factor."""
    methods, add = {}, Workbench.add

    def add_and_note(bench: Workbench, name: str, *rest) -> None:
        add(bench, name, *rest)
        methods[name] = bench.methods[name]

    run = partial(call, time_limit=SECONDS, progress=False)
    with mock.patch.object(Workbench, "add", add_and_note):
        full, seconds = timed(run)
    for name, method in methods.items():
        if method.seconds >= LEAST_SECONDS or name in ("HiGHS", "parts"):  # these are not charged
            with mock.patch.dict(METHODS):
                del METHODS[name]
                rest, slower = timed(run)
            loss = 100 * (full.value - rest.value) / abs(full.value)
            yield name, loss, 100 * (rest.gap - full.gap), slower / seconds


def ablation(folder: Path) -> Iterator[Row]:
    """The most that 3 s lose without each method, over 16 problems"""
    load_libraries()
    losses = defaultdict(list)
    for problem, call in calls(folder).items():
        for name, *loss in without_each(call):
            losses[name].append((problem, *loss))
    for name in METHODS:
        row: Row = {"without": name, "problems": len(losses[name])}
        for k, title in enumerate(["value lost %", "gap gained", "times as long"], 1):
            worst = max(losses[name], key=lambda loss, k=k: loss[k], default=("", 0, 0, 1))
            row |= {title: f"{worst[k]:.2f} ({worst[0]})"}
        yield row
