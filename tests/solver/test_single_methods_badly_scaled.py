"""No method may prove a false optimum, however badly the numbers are scaled.

MPS_SCALED_CASES sets how many cases each test draws. Thousands make a thorough hunt.
"""

import math
import os

import numpy as np
import pytest

import mps_nb as m
from mps_nb.solver._highs._model import LARGEST, rounded
from mps_nb.solver._highs._rows import stacked
from tests.support.scaled_cases import KINDS, Case, make_case, make_numbers
from tests.support.single_methods import assert_sound, cuts_alone, highs_alone, solve_with

SEEDS = range(int(os.environ.get("MPS_SCALED_CASES", 6)))


@pytest.mark.parametrize("rules", [False, True])
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("method", [highs_alone, cuts_alone])
def test_each_bound_holds_on_13_to_18_letters(method, kind, rules):
    for seed in SEEDS:
        case = make_case(seed, 1, 13 + seed % 6, kind, rules)
        assert_sound(case, solve_with(method, case))


@pytest.mark.parametrize("kind, rules", [("free", False), ("free", True), ("groups", True)])
@pytest.mark.parametrize("method", [highs_alone, cuts_alone])
def test_each_bound_holds_on_36_letters(method, kind, rules):
    for seed in SEEDS[::2]:
        case = make_case(seed, 4, 9, kind, rules)
        assert_sound(case, solve_with(method, case))


@pytest.mark.parametrize("kind", KINDS)
def test_solve_proves_the_true_optimum_on_13_to_18_letters(kind):
    for seed in SEEDS:
        case = make_case(seed, 1, 13 + seed % 6, kind, rules=seed % 2)
        solution = solve_with(None, case, time_limit=math.inf)
        assert_sound(case, solution)
        assert solution == "impossible" if case.optimum is None else solution.gap == 0


@pytest.mark.parametrize("kind", ["free", "groups"])
def test_solve_is_sound_on_40_letters_when_cut_short(kind):
    for seed in SEEDS[::2]:
        case = make_case(seed, 5, 8, kind, rules=seed % 4)
        assert_sound(case, solve_with(None, case, time_limit=0.15))


@pytest.mark.parametrize("method", [None, highs_alone])
def test_the_program_on_which_highs_proved_a_false_optimum(method):
    costs = [10**6 + x for x in (4, 10, 9, 12, 12, 17, 12, 20, 13, 19, 11, 2, 2, 16, 10, 4)]
    order = [(3, 1), (4, 2), (3, 6), (15, 6), (1, 8), (4, 8), (3, 9), (11, 9)]
    system = m.MPS(m.UniformMatroid(range(16), 8), m.Poset(range(16), order))
    options = {"costs": dict(enumerate(costs)), "budget": 6_000_082}
    case = Case(system, dict(enumerate(costs)) | {1: 1_000_020}, options, 6_000_092)
    solution = solve_with(method, case, time_limit=math.inf)
    assert_sound(case, solution)
    assert method or solution.value == solution.upper_bound == 6_000_092


def test_a_rounded_row_keeps_every_point_that_fits_and_is_exact_at_its_centre():
    rng, points = np.random.default_rng(0), np.arange(256)[:, None] >> np.arange(8) & 1
    for _ in range(200):
        amounts = make_numbers(rng, 8)[0]
        centre = rng.choice(points)
        most = int(centre @ amounts) - rng.integers(2)
        row = stacked((np.zeros(8), np.arange(8), amounts, [most]))
        small = rounded(row, np.zeros(8), np.ones(8), 1.0 * centre)
        assert np.abs(small.entries).max() <= LARGEST and not (small.entries % 1).any()
        assert (points[points @ amounts <= most] @ small.entries <= small.limits).all()
        is_exact = (centre @ small.entries <= small.limits) == (centre @ amounts <= most)
        assert is_exact or np.abs(amounts).max() > 2**40  # beyond that, the padding is over 1


@pytest.mark.parametrize("weight_scale, cost_scale", [(2.0**700, 2.0**-700), (2.0**-700, 2.0**700)])
def test_extreme_magnitudes_change_nothing(weight_scale, cost_scale):
    rng = np.random.default_rng(0)
    poset = m.Poset(range(30), [(int(rng.integers(x)), x) for x in range(1, 30)])
    weights, costs = rng.random((2, 30))

    def best_set(weight_scale, cost_scale):
        options = {"costs": dict(enumerate(costs * cost_scale)), "budget": 4 * cost_scale}
        solution = m.solve(
            poset, dict(enumerate(weights * weight_scale)), **options, time_limit=math.inf
        )
        assert solution.gap < 1e-8
        return set(solution.word)

    assert best_set(weight_scale, cost_scale) == best_set(1, 1)
