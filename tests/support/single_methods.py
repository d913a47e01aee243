"""Run one of the solver's methods alone, and check that its answer is sound."""

import math
from itertools import count, islice, takewhile
from unittest import mock

import mps_nb as m
from mps_nb.solver import _strategy as strategy
from mps_nb.solver._closure._words_from_ideals import branch
from mps_nb.solver._core._search import Finished
from mps_nb.solver._portfolio import Workbench
from mps_nb.solver._proving._row_generation import generate_rows


def highs_alone(search, rounds=6):
    with Workbench(search) as bench:
        faults = count(1)  # a turn that did not wait ends a round with a faulty point
        steps = generate_rows(search, bench.model)
        bench.callback(steps.close)
        bench.add("HiGHS", takewhile(lambda step: step or next(faults) < rounds, steps))
        while bench.methods:
            bench.turn(bench.methods)


def cuts_alone(search, nodes=15):
    with Workbench(search) as bench:
        if bench.has_cuts:
            list(islice(bench.after_the_cut(branch), nodes))


def solve_with(method, case, **options):
    """Solve by this method only. None if no word is found, and "impossible" if none exists."""

    def run_stages(search, gap):
        search.gap, search.deadline = gap, math.inf
        method(search)
        raise Finished

    with mock.patch.object(strategy, "run_stages", run_stages if method else strategy.run_stages):
        try:
            return m.solve(case.system, case.weights, **case.options, **options)
        except m.MPSError as error:
            return None if "time" in str(error) else "impossible"


def assert_sound(case, solution):
    if solution == "impossible":
        assert case.optimum is None
    elif solution is not None:
        last_bits = 2**-50 * sum(map(abs, case.weights.values()))  # far below one step
        assert solution.value <= case.optimum + last_bits
        assert case.optimum <= solution.upper_bound + last_bits
