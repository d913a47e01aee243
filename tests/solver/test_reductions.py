"""Each step that narrows a problem, taken alone, keeps every word that could be the best."""

import math
import random
from contextlib import suppress
from functools import cache
from itertools import combinations, product
from time import perf_counter
from unittest import mock

import numpy as np
import pytest

import mps_nb as m
from mps_nb.solver._building._network import network_of
from mps_nb.solver._closure._surrogate_relaxation import blend_and_cut
from mps_nb.solver._closure._words_from_ideals import relax_words
from mps_nb.solver._core._limits import Limit, Limits
from mps_nb.solver._core._propagation import empty_prefix, just_the_required, with_consequences
from mps_nb.solver._core._search import Finished, Search
from mps_nb.solver._highs._model import Program
from mps_nb.solver._portfolio import Workbench
from mps_nb.solver._proving._components import solve_components
from mps_nb.solver._proving._implicit_enumeration import branch_and_bound, root_bound
from mps_nb.solver._proving._row_generation import _Attempt
from mps_nb.solver._proving._word_model import _rows_against, as_rows
from mps_nb.solver._strategy import _by_rank_alone, second_bound
from tests.support.searches import SETS, SIZE, new_search, posed
from tests.support.single_methods import cuts_alone
from tests.support.strategies import make_system

KINDS = ["free", "uniform", "uniform", "groups", "groups", "groups", "partition", "graphic"]


def make_rules(rng, ground):
    """Small whole numbers, so that ties and exact fits are common."""

    def amounts(count, choices):
        return {x: rng.choice(choices) for x in rng.sample(ground, count)}

    conflicts = [(amounts(2, [1]), rng.choice([1, 1, 2])) for _ in range(rng.choice([0, 0, 4]))]
    limits = [(amounts(5, [1, 2, 3]), 3), (amounts(4, [-2, -1, 1, 3]), rng.choice([-1, 0, 1]))]
    return {
        "costs": amounts(SIZE, [0, 1, 1, 2, 3]),
        "budget": rng.choice([None, 2, 3, 4]),
        "limits": conflicts + [limit for limit in limits if rng.random() < 0.3],
        "include": ground[: rng.random() < 0.4],
        "exclude": ground[1 : 1 + (rng.random() < 0.3)],
        "size": rng.choice([None, None, None, 2, 3]),
    }


def obeys(letters, costs, budget, limits, include, exclude, size):
    limits = [*limits, (costs, math.inf if budget is None else budget)]
    fits = all(sum(amounts.get(x, 0) for x in letters) <= most for amounts, most in limits)
    has_size = size in (None, len(letters))
    return fits and has_size and letters.issuperset(include) and letters.isdisjoint(exclude)


@cache
def cases():
    """Problems from which nothing has been deduced, each with all its plans and the best value."""
    rng, found = random.Random(0), []
    while len(found) < 160:
        system, reference = make_system(rng, rng.choice(KINDS), SIZE)
        rules = make_rules(rng, rng.sample(reference.ground, SIZE))
        weights = {x: rng.randint(-3, 9) for x in reference.ground}
        if plans := [letters for letters in reference.feasible_sets() if obeys(letters, **rules)]:
            with mock.patch("mps_nb.solver._core._task.with_consequences", lambda same: same):
                problem = posed(system, weights, **rules)
            masks = np.array([[x in plan for x in problem.pair.alphabet.letters] for plan in plans])
            found.append((problem, masks, max(sum(map(weights.get, plan)) for plan in plans)))
    return found


def run_alone(method, problem):
    with suppress(Finished):
        method(search := Search(problem, perf_counter(), math.inf, 0, False))
    return search


def test_propagation_keeps_every_plan():
    for problem, plans, _ in cases():
        narrowed = with_consequences(problem)
        assert plans[:, list(narrowed.required)].all() and not plans[:, ~narrowed.allowed].any()
        assert plans.sum(axis=1).max() <= problem.most_letters
        assert not plans[:, ~just_the_required(problem).allowed].any(axis=1).all()


def test_the_letters_that_can_help_include_every_substitute():
    system = m.MPS(m.PartitionMatroid(["abc", "x"], 1), m.Poset("abcx", ["ax"]))
    assert just_the_required(posed(system, dict.fromkeys("abcx", 0), include="x")).allowed.all()


def test_enumeration_alone_finds_the_optimum_and_never_bounds_below_it():
    for problem, _, best in cases():
        search = Search(problem, perf_counter(), math.inf, 0, False)
        assert all(search.bound >= best for _ in branch_and_bound(search))
        assert search.value == search.bound == best


def test_the_quick_bounds_hold():
    for problem, _, best in cases():
        assert root_bound(_by_rank_alone(problem), problem.weights) >= best
        assert run_alone(second_bound, problem).bound >= best


@pytest.mark.parametrize("rules", [{}, {"costs": dict(zip("abcd", [1, 2, 2, 1])), "budget": 2}])
def test_the_relaxation_of_a_uniform_matroid_has_room_for_any_last_letter(rules):
    """The best word is a, d. Two letters are the rank, and under the budget the most that fit."""
    system = m.MPS(m.UniformMatroid("abcd", 2), m.Poset("abcd", ["ab", "bc", "cd"]))
    problem = posed(system, {"a": 5, "b": 0, "c": 0, "d": 50}, **rules)
    relaxed = relax_words(problem)
    bound = relaxed.root.bound(blend_and_cut(relaxed.root.ideals)[1]) + relaxed.extra
    assert bound * problem.unit >= 55


def test_cuts_alone_never_bound_below_the_optimum():
    def cut_and_branch(search):
        cuts_alone(search, nodes=None)

    for problem, _, best in cases():
        assert run_alone(cut_and_branch, problem).bound >= best


def in_order(problem, plan):
    prefix = empty_prefix(problem)
    for _ in range(plan.sum()):
        prefix.push(next(x for x in prefix.continuations() if plan[x]))
    return prefix.word


def test_an_integer_model_admits_every_better_plan_whatever_it_has_forbidden():
    rng = np.random.default_rng(0)
    for problem, plans, _ in (case for case in cases() if network_of(case[0]).is_complete):
        search = Search(problem, perf_counter(), math.inf, 0, False)
        model, beaten = Workbench(search).model, rng.choice(plans)
        for chosen in rng.choice(SETS, 4):
            independent = problem.new_span().extend(np.flatnonzero(chosen & model.usable).tolist())
            model.forbid_if_faulty(np.pad(1.0 * problem.mask(independent), model.others))
        model.forbid_no_better(np.flatnonzero(beaten))
        rows, (_, upper, _) = model.program.rows(), model.program.columns()
        for plan in plans[plans @ problem.weights > beaten @ problem.weights]:
            x = model.point(in_order(problem, plan))
            assert (rows.totals(x) <= rows.limits).all() and (x <= upper).all()


@pytest.mark.parametrize("doubt", [0, 1e-15])
def test_the_rows_for_a_signed_limit_keep_every_set_that_meets_it(doubt):
    rng, everything = np.random.default_rng(0), np.ones(SIZE, bool)
    for _ in range(30):
        amounts = rng.choice([-9.0, -1, 1, 2, 4], SIZE)
        limit = Limit(np.arange(SIZE), amounts, float(rng.choice([-0.5, 0.5, 2.5])), doubt, amounts)
        meets = limit.most >= SETS @ amounts
        _, letters, entries, (most,) = as_rows(Limits.of([limit]))
        assert ((SETS[:, letters] @ entries <= most) == meets).all()
        for chosen in SETS[~meets][::9]:
            for entries, most in _rows_against(limit, chosen, everything):
                assert (SETS[meets] @ entries <= most).all() and chosen @ entries > most


@pytest.mark.parametrize("bound, is_believed", [(0.5, False), (1.5, True)])
def test_highs_is_not_believed_below_its_starting_point(bound, is_believed):
    model = mock.Mock(program=Program(np.ones(2)), point=lambda word: np.array([0.0, 1]))
    _Attempt(search := mock.Mock(), model).hear([(None, bound)])
    assert search.tighten_in_units.called == is_believed


@pytest.mark.parametrize(
    "size, objective, margin",
    [(12, len, 0), (13, len, 1e-6), (13, dict.fromkeys(range(13), math.pi), 0)],
)
def test_only_a_large_problem_without_weights_has_a_margin(size, objective, margin):
    search = new_search(m.Poset(range(size)), objective)
    search.offer([0], "a guess")
    assert search.cutoff == search.value * (1 + margin)


def test_the_margin_is_a_share_of_what_the_word_adds():
    heavy_first = m.Coverage({x: [x] for x in range(14)}, dict.fromkeys(range(14), 1) | {0: 1e9})
    search = new_search(m.Poset(range(14)), heavy_first, done=[0])
    search.offer([0], "a guess")
    assert search.cutoff - search.value < 2e-6


def test_a_bound_one_unit_above_the_best_word_is_kept():
    search = new_search(m.Poset("ab"), {"a": 3, "b": 4}, budget=1)
    search.offer([0], "a guess")
    assert (search.sharpened(4.0), search.sharpened(3.999)) == (4, 3)


@pytest.mark.parametrize(
    "limit, allowed",
    [
        (({"a": 1, "b": 1}, 3, None), []),
        (({"a": 2, "b": -5}, 1), ["", "b", "ab"]),
        (({"a": 2**53, "b": 1}, 2**53), ["", "a", "b"]),
    ],
)
def test_a_limit_is_not_dropped_or_rounded_into_another(limit, allowed):
    problem = posed(m.Poset("ab"), {"a": 1, "b": 1}, limits=[limit])
    words = ["".join(word) for size in range(3) for word in combinations("ab", size)]
    assert [w for w in words if problem.obeys(problem.pair.alphabet.positions(w))] == allowed


def test_components_alone_never_bound_below_the_optimum():
    """The free last letter of a truncation, and an order that runs between the components."""
    blocks, order = m.PartitionMatroid(["abc", "de"], 2), m.Poset("abcde", ["ab", "bc", "ad", "de"])
    for matroid, rules in product(
        [blocks, blocks.truncate(1), m.PartitionMatroid(["abc", "de"], [3, 1])],
        [{}, {"exclude": "a"}, {"exclude": "d"}],
    ):
        system, weights = m.MPS(matroid, order), dict(zip("abcde", [-2, 1, 9, 3, 4]))
        problem, best = posed(system, weights, **rules), m.solve(system, weights, **rules).value
        assert run_alone(lambda search: solve_components(search, None), problem).bound >= best
