"""The network, its plans and its model, against brute force on nested and circular needs."""

import math
import random
from contextlib import suppress
from functools import cache

import numpy as np

import mps_nb as m
from mps_nb.solver._building._forward_plans import Prices
from mps_nb.solver._building._network import Plan, network_of
from mps_nb.solver._core._search import Finished
from mps_nb.solver._proving._word_model import TextbookModel, cut_circles
from mps_nb.structures._feasibility import first_fault, walk_words
from tests.support.searches import SETS, SIZE, new_search
from tests.support.single_methods import highs_alone


def random_need(rng, x, depth=2):
    others = [y for y in range(SIZE) if y != x]
    if not depth or rng.random() < 0.3:
        return rng.choice(others)
    parts = [random_need(rng, x, depth - 1) for _ in range(2)]
    return m.any_of(*parts) if rng.random() < 0.7 else m.all_of(*parts)


@cache
def cases():
    """Arguments of `solve`, each with a word for every feasible set."""
    rng, found = random.Random(0), []
    while len(found) < 60:
        needs = {x: random_need(rng, x) for x in range(2, SIZE)}
        groups = [rng.sample(range(SIZE), 2)] * (rng.random() < 0.6)
        with suppress(m.MPSError):  # some letter can never be reached
            system = m.Requirements(range(SIZE), needs, groups=groups)
            words = {frozenset(word): word for word in walk_words(system._pair)}
            found.append((system, {x: rng.randint(-3, 9) for x in range(SIZE)}, words))
    return found


def test_a_plan_reaches_exactly_the_feasible_sets_and_drops_only_what_it_must():
    rng = random.Random(0)
    for system, weights, words in cases():
        network = network_of(new_search(system, weights).unwatched)
        for chosen in SETS[::3]:
            (plan := Plan(network)).extend(letters := np.flatnonzero(chosen).tolist(), True)
            assert (len(plan.word) == len(letters)) == (frozenset(letters) in words)
        for word in rng.sample(list(words.values()), 3):
            (plan := Plan(network, word)).drop(word[:1])
            assert first_fault(system._pair, plan.word) is None
            assert set(plan.word) == max((s for s in words if s <= set(word[1:])), key=len)
            before = network.problem.value(plan.word)
            plan.prune()
            assert frozenset(plan.word) in words and network.problem.value(plan.word) >= before


def test_the_model_admits_every_word_whatever_it_has_cut_off():
    cuts = 0
    for system, weights, words in cases():
        search = new_search(system, weights)
        model = TextbookModel(network := network_of(search.unwatched))
        listed = len(model.program.rows().limits)
        list(cut_circles(search, model))
        rows, best = model.program.rows(), max(sum(map(weights.get, s)) for s in words)
        assert all((rows.totals(model.point(word)) <= rows.limits).all() for word in words.values())
        assert min(search.bound, Prices(network).refine(50, search.tick)) >= best
        cuts += len(rows.limits) - listed
    assert cuts > 10


def test_the_model_alone_proves_the_optimum():
    for system, weights, words in cases()[:25]:
        search = new_search(system, weights, budget=4)
        search.gap = 0
        with suppress(Finished):
            highs_alone(search, rounds=math.inf)
        best = max(sum(map(weights.get, s)) for s in words if len(s) <= 4)
        assert search.value == search.bound == best
