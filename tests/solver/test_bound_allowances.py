"""The allowances for rounding in limits, knapsack bounds and planes, on inputs that need them."""

import math
from fractions import Fraction
from itertools import combinations
from types import SimpleNamespace
from unittest import mock

import numpy as np
import pytest

import mps_nb as m
from mps_nb.base._letters import Alphabet
from mps_nb.objectives._determinant_relaxation import (
    DeterminantRelaxation,
    _on_the_inverse,
    covariance_relaxation,
)
from mps_nb.objectives._gains_relaxation import GainsRelaxation
from mps_nb.objectives._hadamard_relaxation import balanced
from mps_nb.solver import _strategy as strategy
from mps_nb.solver._closure._words_from_ideals import Root
from mps_nb.solver._core._knapsack_bounds import most_gain
from mps_nb.solver._core._limits import in_units
from mps_nb.solver._core._problem import raised_weights
from mps_nb.solver._core._rules import Rule, as_limits
from mps_nb.solver._highs._linear_program import LinearAnswer
from mps_nb.solver._outer._polytope import implied
from mps_nb.solver._proving import _components as components
from mps_nb.solver._proving._implicit_enumeration import root_bound
from mps_nb.solver._strategy import _first_bound
from tests.support.exact_determinants import entropy, information
from tests.support.rounding import dense_rows, draws, drifting, exact, just_above
from tests.support.searches import do_nothing, new_search, new_tree, posed

LETTERS = np.arange(12)


def rising(count):
    """Numbers whose sum in floats gains half a last bit with every term after the first."""
    return np.append(1, np.full(count - 1, 1.01 * 2**-53))


@pytest.mark.parametrize("refund", [0, 1000])
def test_floats_never_turn_away_a_set_that_fits_exactly(refund):
    for amounts in [rising(40), *(rng.random(40) for rng in draws(10))]:
        given = [*(exact(amounts) + Fraction(1, 10**30)), Fraction(refund, 3), -Fraction(refund, 3)]
        given[-2:] = given[-2] + Fraction(refund, 7000), given[-1]
        sides = sum(given), sum(given) - Fraction(1, 10**40)
        rules = [Rule("limit", "", dict(enumerate(given)), most) for most in sides]
        limits = in_units(as_limits(rules, Alphabet(range(42))))
        assert np.cumsum(limits[0].amounts)[-1] <= limits[0].most
        assert limits.broken(np.ones(42, bool)).tolist() == [1]


def test_a_computed_total_admits_its_own_terms():
    """Every letter pays, so the plan is all of them exactly if they fit."""
    cases = [drifting(np.random.default_rng(0), 40), np.array([1000 * math.pi, 1 / 3, -3141.5])]
    cases += [np.append(1000 * rng.random(), rng.random(3)) for rng in draws(6)]
    cases += [np.append(amounts, -amounts[0]) for amounts in cases[2:]]
    for amounts in cases:
        amounts = dict(enumerate(amounts.tolist()))
        total = float(np.cumsum(list(amounts.values()))[-1])
        problem = posed(m.Poset(amounts), dict.fromkeys(amounts, 1), limits=[(amounts, total)])
        assert problem.obeys(list(amounts))


@pytest.mark.parametrize(
    "costs, budget, fits",
    [
        ([0.1, 0.2], 1000.3 - 1000, True),  # 0.2999999999999545
        ([1000.2 - 1000, 0.1], 0.3, True),  # 0.20000000000004547
        ([1000.3 - 1000, 1 / 3], (1000.3 - 1000) + 1 / 3, True),
        ([Fraction(2, 10) + Fraction(4, 10**14)], 1000.2 - 1000, True),
        ([0.1, 0.2], 0.29999999999, False),
    ],
)
def test_a_difference_of_large_floats_is_read_as_meant(costs, budget, fits):
    costs = dict(enumerate(costs))
    problem = posed(m.Poset(costs), dict.fromkeys(costs, 1), costs=costs, budget=budget)
    assert problem.fits(list(costs)) == fits


def test_a_row_that_is_just_met_forces_nothing_out():
    amounts, everything = rising(12), np.ones(12, bool)
    row = dense_rows(amounts[None], [just_above(exact(amounts).sum())])
    assert implied(row, everything, everything) is not None


def free_span():
    return m.FreeMatroid(range(12))._new_span()


def test_a_knapsack_that_is_filled_exactly_is_bounded():
    gains = drifting(*draws(1), 12)
    assert most_gain(free_span(), LETTERS, gains, 0 * gains, 1) >= math.fsum(gains)
    for rng in draws(30):
        costs = np.append(rng.integers(1, 5, 6), np.full(6, 5.0))
        gains = costs * np.append(2 + rng.random(6), 1 + rng.random(6))
        costs[-1], gains[-1] = 0.5, 0.1  # so that counting letters is the weaker bound
        bound = most_gain(free_span(), LETTERS, gains, costs, costs[:6].sum())
        assert bound >= math.fsum(gains[:6])


def test_a_letter_that_costs_all_the_money_counts():
    gains, costs = np.array([10.0, 1, 1, 1]), np.array([2.0, 1, 1, 1])
    assert most_gain(free_span(), LETTERS[:4], gains, costs, 2) >= 10


def test_required_weights_that_cancel_are_bounded():
    for rng in draws(12):
        weights = np.array([1e9 * rng.random(), rng.random(), 0])
        weights[2] = -weights[0]
        problem = posed(m.Poset(range(3)), dict(enumerate(weights)), include=range(3))
        assert root_bound(problem, weights) >= weights[1]


def test_a_bonus_for_each_letter_is_taken_off_again_in_full():
    for rng in draws(12):
        weights = rng.normal(size=6)
        raised, bonus = raised_weights(posed(m.Poset(range(6)), dict(enumerate(weights)), size=2))
        for pair in map(list, combinations(range(6), 2)):
            assert exact(raised[pair]).sum() - Fraction(bonus) >= exact(weights[pair]).sum()


def test_the_last_letter_s_weight_is_added_and_taken_off_in_the_safe_direction():
    for value, extra in np.random.default_rng(0).random((30, 2)) * [1, 0.01]:
        bounds, problem = [], SimpleNamespace(unit=None)
        search = SimpleNamespace(
            value=value, has_word=True, unwatched=problem, tighten_in_units=bounds.append
        )
        root = Root(search, SimpleNamespace(extra=extra), None, None, None)
        root.tighten(value)
        assert root.target <= Fraction(value) - Fraction(extra)
        assert bounds[0] >= Fraction(value) + Fraction(extra)


@pytest.mark.parametrize(
    "weights",
    [
        [0.1, 0.2, 0.7],
        [0.1 + 0.2, 0.1],
        [0.7, 0.1],
        [1e6 + 0.1, -1e6, 0.2],
        [0.1, 0.2],
        [0.01, 0.05],
    ],
)
def test_a_bound_is_never_rounded_down_past_a_value_that_it_covers(weights):
    search = new_search(m.Poset(range(len(weights))), dict(enumerate(weights)))
    value = math.fsum(weights)
    assert search.unwatched.unit and search.sharpened(value) >= value


def test_weights_that_can_cancel_are_not_rounded_to_a_unit():
    weights = {"a": -1e13, "b": math.nextafter(1e13, math.inf)}
    assert new_search(m.Poset("ab"), weights).sharpened(sum(weights.values())) > 0


def noisy_count(letters):
    """The number of letters, but for an error in its last bits that makes it supermodular."""
    return len(letters) * (1 + 2**-50 * len(letters))


def test_bounds_from_gains_allow_for_a_function_s_rounding():
    search = new_search(m.Poset(range(5)), noisy_count, budget=3)
    problem, best = search.unwatched, noisy_count(range(3))
    strategy.second_bound(search)
    assert search.bound >= best
    assert root_bound(problem, problem.gains().of(np.arange(5))) >= best
    plane = GainsRelaxation(problem.objective, do_nothing).plane([0, 1, 2])
    assert plane.constants.item() >= 0  # the value of the empty set
    answer = LinearAnswer(np.zeros(5), 3 * noisy_count([0]), np.zeros(5), np.zeros(1))
    outer = new_tree(new_search(m.Poset(range(5)), noisy_count)).outer
    assert outer.estimate(answer, 0, np.zeros(5)).bound >= best


def test_the_value_of_everything_bounds_a_function_that_dips_by_rounding():
    def dipping(letters):
        return min(len(letters), 1) * (1 - 2**-50 * len(letters))

    problem = new_search(m.Poset(range(5)), dipping).unwatched
    assert _first_bound(problem, np.ones(5), are_known=False) >= dipping([0])


@pytest.mark.parametrize("kind", ["design", "covariance"])
def test_planes_of_an_ill_conditioned_determinant_lie_above_its_exact_value(kind):
    for rng in draws(6):
        vectors = np.outer(rng.normal(size=4), rng.normal(size=3)) * 1e5 + rng.normal(size=(4, 3))
        if kind == "design":
            objective, truth = m.DOptimal(dict(enumerate(vectors))), information(vectors)
        else:
            covariance = vectors @ vectors.T + 2 * np.eye(4)
            objective, truth = m.LogDet(range(4), covariance), entropy(covariance)
        for chosen in [*combinations(range(4), 2), (0, 1, 2, 3)]:
            x = 1.0 * np.isin(range(4), chosen)
            height = objective.relaxation().tangents(x).at(x).sum()
            assert height >= truth(chosen) * (1 - 1e-14)


@pytest.mark.parametrize(
    "similarity, is_whole",
    [([[1, 2]], True), ([[1, 2 + 1e-9]], False), ([[2.0**53, 1]], False)],
)
def test_values_are_called_whole_only_if_every_sum_is_exactly_so(similarity, is_whole):
    assert m.FacilityLocation("a", similarity).relaxation().is_whole == is_whole


def test_a_fraction_among_the_similarities_that_were_not_kept_counts_too(monkeypatch):
    monkeypatch.setattr("mps_nb.objectives._service_relaxation.KEPT_CELLS", 1)
    assert not m.FacilityLocation("abc", [[3], [2], [0.5]]).relaxation().is_whole


@pytest.mark.parametrize("kind", ["shifted", "singular", "inverse", "hadamard"])
def test_every_relaxation_of_a_nearly_singular_covariance_lies_above_its_exact_value(kind):
    everything = np.ones(4, bool)
    for rng in draws(8):
        vectors = np.outer(rng.normal(size=4), rng.normal(size=2)) * 1e6 + rng.normal(size=(4, 2))
        covariance = vectors @ vectors.T + np.eye(4)
        truth = information(vectors) if kind == "inverse" else entropy(covariance)
        if kind == "inverse":
            relaxation = _on_the_inverse(DeterminantRelaxation(LETTERS[:4], vectors, 0, 0))
        elif kind == "hadamard":
            relaxation = balanced(LETTERS[:4], covariance, 0, 0, picks=4)
        else:
            relaxation = covariance_relaxation(covariance, is_singular=kind == "singular")
        for chosen in [(0, 1), (0, 1, 2), (0, 1, 2, 3)]:
            is_chosen = np.isin(range(4), chosen)
            for planes in (relaxation, relaxation.narrowed(is_chosen, everything)):
                assert planes.tangents(1.0 * is_chosen).at(is_chosen).sum() >= truth(chosen)


def test_the_part_of_a_covariance_that_is_too_small_to_factor_still_counts():
    planes = covariance_relaxation(np.diag([1, 5e-15]), is_singular=True).tangents(np.eye(2)[1])
    assert planes.at(np.eye(2)[1]).item() >= math.log(5e-15)


def test_hadamard_s_bound_holds_where_it_is_exact_but_for_rounding():
    everything = np.ones(4, bool)
    for rng in draws(12):
        vectors = rng.normal(size=(4, 2)) * 100
        covariance = vectors @ vectors.T + np.eye(4)
        relaxation = balanced(LETTERS[:4], covariance, 0, sure=0.5, picks=4)
        for planes in (relaxation, relaxation.narrowed(LETTERS[:4] < 2, everything)):
            height = planes.tangents(np.ones(4)).at(everything).item()
            assert height >= entropy(covariance)(range(4)) + 4 * 0.5


def test_the_bounds_of_unfinished_components_are_added_with_room_for_rounding(monkeypatch):
    monkeypatch.setattr("mps_nb.solver._core._thresholds.FINISHED_EXACTLY", 0)
    system = m.MPS(m.PartitionMatroid(["abc", "def"], 2), m.Poset("abcdef", ["ab", "de"]))
    for rng in draws(12):
        bounds, reported = 5 + rng.random(2), []
        searches = [SimpleNamespace(word=[], value=0, bound=bound) for bound in bounds]
        search = new_search(system, dict.fromkeys("abcdef", 1))
        search.tighten = reported.append
        components.solve_components(search, mock.Mock(side_effect=searches))
        assert reported[0] >= exact(bounds).sum()
