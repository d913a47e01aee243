"""The integer model for any matroid, the components, and the searches over prerequisites."""

import math
import random
from itertools import combinations, islice
from time import perf_counter
from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings

import mps_nb as m
from benchmarks.instances import known_problems as known
from benchmarks.instances.diminishing_returns import compatible_weights
from mps_nb.solver import _strategy as strategy
from mps_nb.solver._core._scheduler import WAITING, Scheduler
from mps_nb.solver._core._search import Finished, Search
from mps_nb.solver._core._task import read_task
from mps_nb.solver._highs._model import Program
from mps_nb.solver._improving import _neighbourhood_search as neighbourhoods
from mps_nb.solver._improving._prerequisite_tabu import flip_keys
from mps_nb.solver._outer._cutting_planes import Separator
from mps_nb.solver._outer._matroid_model import MatroidModel, add_support_rows
from mps_nb.solver._outer._polytope import Polytope
from mps_nb.solver._proving._components import solve_components
from mps_nb.solver._proving._row_generation import generate_rows
from mps_nb.structures._blocks import read_blocks
from tests.support.reference import subsets
from tests.support.rules_reference import make_objective, make_rules, plans
from tests.support.strategies import make_system, rngs, systems

FEWER = settings(max_examples=settings().max_examples // 4)


def new_search(system, objective, **rules):
    task = read_task(system, objective, **rules)
    problem = task.problem(task.rules, task.objective)
    return Search(problem, perf_counter(), math.inf, 0, False)


def blocks_of(search):
    return read_blocks(search.watched.pair.matroid, search.tick)


def model_of(search):
    problem = search.watched
    polytope = Polytope(problem, blocks_of(search), search.tick)
    separator = Separator(problem.pair, polytope, problem.weights, search.tick)
    return MatroidModel(problem, separator)


def admits(matroid, letters):
    """Whether the matchings and flows can be completed for this set."""
    program = Program(np.zeros(len(matroid.ground)))
    add_support_rows(program, matroid)
    lower, upper, _ = program.columns()
    lower[: len(matroid.ground)] = upper[: len(matroid.ground)] = np.array(
        [x in letters for x in matroid.ground]
    )
    program.lower, program.upper = lower, upper
    return program.linear().solve().bound > -math.inf


@pytest.mark.parametrize("kind", ["graphic", "gf2", "gf3", "exact", "float", "sum", "contraction"])
def test_support_rows_admit_every_independent_set_and_in_a_graph_no_other(kind):
    for seed in range(4):
        system, reference = make_system(random.Random(seed), kind, 5)
        for letters in subsets(reference.ground):
            is_independent = reference.rank(frozenset(letters)) == len(letters)
            if is_independent or kind == "graphic":
                assert admits(system.matroid, letters) == is_independent


def test_support_rows_see_a_contracted_vector():
    vectors = m.LinearMatroid({"held": [2.0, 1, 0], "a": [1.0, 0, 0], "b": [0, 1.0, 0]})
    assert admits(vectors, "ab") and not admits(vectors.contract(["held"]), "ab")


@FEWER
@given(systems(most=8), rngs)
def test_the_model_alone_finds_and_proves_the_optimum(pair, rng):
    def model_alone(search, gap):
        search.gap = gap
        with Scheduler(search) as scheduler:
            scheduler.add("HiGHS", generate_rows(search, model_of(search)))
            while scheduler.methods:
                scheduler.turn(scheduler.methods)
        raise Finished

    system, reference = pair
    rules = make_rules(rng, reference.ground) | {"include": [], "done": []}
    weights = {x: rng.randint(-3, 9) for x in reference.ground}
    best = max(sum(map(weights.get, letters)) for letters in plans(reference, **rules))
    with mock.patch.object(strategy, "run_stages", model_alone):
        found = m.solve(system, weights, **rules)
    assert found.value == found.upper_bound == best or not reference.ground


def test_neighbourhoods_improve_a_poor_word():
    posed = known.generated_needs(0, 12, 40, 2, "graphic")
    search = new_search(posed.system(), posed.weights, **posed.rules)
    with mock.patch.multiple(neighbourhoods, FIRST_OPEN=20, SECONDS_EACH=1e6):
        list(
            neighbourhoods.neighbourhood_search(
                search, model_of(search), lambda: search.rng.random(999)
            )
        )
    assert search.best.method == "neighbourhood search"
    assert search.value >= 0.9 * posed.solve().upper_bound


def random_sum(rng, is_ordered):
    """Three small matroids side by side. If ordered, needs lead only to earlier ones."""
    parts = []
    for first in range(0, 12, 4):
        letters = range(first, first + 4)
        ends = dict(zip(letters, rng.sample([(0, 1), (0, 1), (1, 2), (0, 2)], 4)))
        parts.append(
            rng.choice([m.UniformMatroid(letters, rng.randint(1, 3)), m.GraphicMatroid(ends)])
        )
    order = list(range(12)) if is_ordered else rng.sample(range(12), 12)
    relations = [pair for pair in combinations(order, 2) if rng.random() < 0.2]
    return m.MPS(m.direct_sum(*parts), m.Poset(range(12), relations))


@pytest.mark.parametrize("is_ordered", [True, False])
def test_components_bound_any_pair_and_solve_one_without_a_cycle(is_ordered):
    loose = 0
    for rng in map(random.Random, range(40)):
        system = random_sum(rng, is_ordered)
        weights = {x: rng.randint(0 if is_ordered else -4, 9) for x in range(12)}
        search, best = new_search(system, weights), m.solve(system, weights).value
        solve_components(search, strategy.search_apart)
        assert search.value <= best <= search.bound < math.inf
        loose += search.value < search.bound
    assert (loose == 0) == is_ordered


def test_a_hundred_blocks_are_proved_by_their_components():
    found = known.ordered_blocks(100, 0).solve()
    assert (found.gap, found.method) == (0, "components")


def best_by_keys(posed, count):
    """The optimum, from every affordable set of keys and the greedy basis of what it unlocks."""
    system, costs, best = posed.system(), posed.rules["costs"], 0
    payers = sorted((x for x in posed.weights if not costs[x]), key=posed.weights.get)[::-1]
    needs = {x: system.poset.ideal([x]) - {x} for x in payers}
    for keys in map(set, subsets([("key", j) for j in range(count)])):
        if sum(map(costs.get, keys)) <= posed.rules["budget"]:
            basis = []
            for x in (x for x in payers if needs[x] <= keys):
                basis += [x] * posed.matroid.is_independent([*basis, x])
            best = max(best, sum(map(posed.weights.get, basis)))
    return best


@pytest.mark.parametrize("kind", ["free", "deep", "partition", "graphic"])
@pytest.mark.parametrize("each", [2, 3])
def test_flipping_keys_finds_the_optimum(each, kind):
    posed = known.generated_needs(each, 10, 60, each, kind)
    posed.rules["budget"] = posed.rules["budget"] * 5 // 2
    search = new_search(posed.system(), posed.weights, **posed.rules)
    list(islice(flip_keys(search), 200))
    assert search.value == best_by_keys(posed, 10)


def test_flipping_keys_opens_the_cheapest_substitute():
    posed = known.generated_needs(0, 10, 60, 2)
    keys = [("key", j) for j in range(10)]
    groups = m.PartitionMatroid([[key, ("spare", key)] for key in keys], 1)
    posed.rules["budget"] *= 2
    best, costs = best_by_keys(posed, 10), posed.rules["costs"]
    costs |= {("spare", key): costs[key] for key in keys} | dict.fromkeys(keys, 99)
    posed.matroid = m.direct_sum(groups, m.FreeMatroid(range(60)))
    search = new_search(posed.system(), dict.fromkeys(costs, 0) | posed.weights, **posed.rules)
    list(islice(flip_keys(search), 60))
    assert search.value == best


def test_flipping_keys_finds_a_heaviest_stable_set():
    rng = random.Random(0)
    weights = {x: rng.randint(1, 50) for x in range(40)}
    limits = [({a: 1, b: 1}, 1) for a, b in combinations(weights, 2) if rng.random() < 0.2]
    search = new_search(m.Poset(weights), weights, limits=limits)
    list(islice(flip_keys(search), 30))
    assert search.value == m.solve(m.Poset(weights), weights, limits=limits).upper_bound


@pytest.mark.filterwarnings("error")
@given(systems(most=8), rngs)
def test_flipping_keys_takes_any_problem(pair, rng):
    system, reference = pair
    rules = make_rules(rng, reference.ground) | {"done": []}
    objective, f = make_objective(rng, reference.ground)
    search = new_search(system, objective, **rules)
    list(islice(flip_keys(search), 8))
    assert not search.has_word or frozenset(search.best.word) in plans(reference, **rules)


def test_time_goes_to_the_method_that_gains_and_none_is_shut_out():
    search, turns = new_search(m.Poset(range(500)), dict.fromkeys(range(500), 1)), []

    def method(name):
        while True:
            turns.append(name)
            if name == "gains":
                search.offer(range(turns.count(name)), name)
            yield WAITING if name == "waits" else None

    def clock():
        return 0.05 * (len(turns) - turns.count("waits"))

    with mock.patch("mps_nb.solver._core._scheduler.perf_counter", clock), Scheduler(search) as s:
        for name in ("gains", "stalls", "waits"):
            s.add(name, method(name))
        for _ in range(400):
            s.turn(s.methods)
    assert turns.count("gains") > 5 * turns.count("stalls") and "stalls" in turns[200:]
    assert turns.count("waits") == pytest.approx(200, abs=2)


@pytest.mark.parametrize("kind", ["partition", "graphic"])
def test_the_benchmark_s_compatible_systems_are_compatible(kind):
    assert compatible_weights(kind, 3, 0)[0].check_compatibility()


@pytest.mark.parametrize("cap, count", [(4, 2), (3, 1)])
def test_a_large_graph_is_split_at_its_pieces_unless_a_cap_joins_them(cap, count):
    triangles = {(t, v): (3 * t + v, 3 * t + (v + 1) % 3) for t in range(2) for v in range(3)}
    matroid = m.direct_sum(m.GraphicMatroid(triangles).truncate(cap))
    with mock.patch("mps_nb.structures._blocks.MOST_SPAN_TESTS", 0):
        blocks = read_blocks(matroid, lambda: None)
    assert len(blocks.ranks) == count and blocks.ranks.sum() == cap
