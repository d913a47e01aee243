"""solve() beside the greedy loop and the textbook model that a user would write.

The times of all three include reading the problem, but not building its `Requirements`.
"""

import math
import random
import resource
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

import mps_nb as m
from benchmarks.instances import needs_and_limits as kinds
from benchmarks.instances.more_trades import MORE_TRADES
from benchmarks.instances.needs_and_limits import KINDS, Backlog
from benchmarks.instances.trades import TRADES
from benchmarks.peers.own_loops import greedy, textbook
from benchmarks.suites.general_solvers import load_libraries
from benchmarks.timing import Row, in_fresh_process, peak_gigabytes, timed

SEED = 2025
Kind = Callable[[int, random.Random], Backlog]


def ours(backlog: Backlog, seconds: float) -> tuple[m.Solution, float]:
    """The checked plan and the time. With no plan, the value is minus infinity."""
    call = partial(m.solve, **backlog.arguments(), time_limit=seconds, progress=False)
    try:
        plan, taken = timed(call)
    except m.NoPlanInTime:
        return m.Solution((), -math.inf, "no plan", math.inf), seconds
    assert math.isclose(backlog.value(plan.word), plan.value)
    return plan, taken


def first_time(plan: m.Solution, is_enough: Callable[[float, float], bool]) -> float | str:
    """When the value and the bound were first good enough."""
    return next((x.seconds for x in plan.history if is_enough(x.value, x.bound)), "no")


def shown(value: float) -> int | str:
    return round(value) if math.isfinite(value) else "none"


def lead(value: float, other: float) -> float | str:
    """By how many per cent one value beats another."""
    if math.isfinite(value - other) and other:
        return round(100 * (value - other) / abs(other), 2)
    return "level" if value == other else "ahead" if value > other else "behind"


def beside_both(backlog: Backlog) -> Row:
    plan, seconds = ours(backlog, 10)
    (other, is_proved), peer = timed(textbook, backlog, 10)
    return {
        "solve": shown(plan.value),
        "bound": shown(plan.upper_bound),
        "solve s": seconds,
        "0.01% in s": first_time(plan, lambda value, bound: bound - value <= 1e-4 * abs(value)),
        "greedy": shown(greedy(backlog)),
        "milp": shown(other),
        "milp proves in s": peer if is_proved else "no",
        "lead over milp %": lead(plan.value, other),
    }


def public_backlogs(folder: Path) -> dict[str, Backlog]:
    return {
        "skill tree, 30 points": kinds.skill_tree(folder / "skills/life.csv", 30, 109),
        "skill tree, 100 points": kinds.skill_tree(folder / "skills/life.csv", 100, 327),
        "conflicts 1I1": kinds.knapsack_with_conflicts(folder / "dckp/1I1.txt", 2567),
        "conflicts 12I1": kinds.knapsack_with_conflicts(folder / "dckp/12I1.txt", 4690),
        "assignment d20200": kinds.assignment(folder / "gap/d20200.txt", 12244),
        "assignment e201600": kinds.assignment(folder / "gap/e201600.txt", 180645),
    }


def public_floors(folder: Path) -> Iterator[Row]:
    """Public problems with needs and limits, after 10 s"""
    load_libraries()
    for name, backlog in public_backlogs(folder).items():
        yield {"instance": name, "best known": backlog.best_known} | beside_both(backlog)


def textbook_floor() -> Iterator[Row]:
    """Generated problems after 10 s, beside the textbook model in scipy.optimize.milp"""
    load_libraries()
    for kind in KINDS + TRADES + MORE_TRADES:
        for size in (600, 6000):
            backlog = kind(size, random.Random(SEED))
            yield {"kind": kind.__name__, "letters": size} | beside_both(backlog)


def ours_alone(kind: Kind, size: int, limit: float) -> tuple[m.Solution, float, float]:
    """The plan, the time, and the peak memory of this process or of solve's second one."""
    load_libraries()
    plan, seconds = ours(kind(size, random.Random(SEED)), limit)
    second = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1e6
    return replace(plan, word=(), steps=()), seconds, max(peak_gigabytes(), second)


def beside_greedy(kind: Kind, size: int) -> Row:
    other, peer = timed(greedy, kind(size, random.Random(SEED)))
    plan, seconds, memory = in_fresh_process(ours_alone, kind, size, limit := max(2.0, 3 * peer))
    return {
        "kind": kind.__name__,
        "letters": size,
        "greedy s": peer,
        "time limit": limit,
        "solve s": seconds,
        "greedy": shown(other),
        "solve": shown(plan.value),
        "99% in s": first_time(plan, lambda value, _: value >= other - 0.01 * abs(other)),
        "lead over greedy %": lead(plan.value, other),
        "GB": memory,
    }


def greedy_floor() -> Iterator[Row]:
    """Large generated problems in 2 s, or three times what the greedy loop takes"""
    for kind in KINDS + TRADES + MORE_TRADES:
        for size in (15_000, 150_000):
            yield beside_greedy(kind, size)
