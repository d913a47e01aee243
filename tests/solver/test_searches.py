"""Every search of the portfolio, alone, through one validator on the same inputs.

A search is stopped by a count of its turns. The plain lists of a `Backlog` check its plans.
"""

import math
import random
import time
from contextlib import suppress
from functools import cache
from itertools import islice
from unittest import mock

import numpy as np
import pytest

import mps_nb as m
from benchmarks.instances import more_trades
from benchmarks.instances import needs_and_limits as kinds
from benchmarks.peers.own_loops import greedy, textbook
from mps_nb.solver._building._forward_plans import greedy_recipes, offer_plan
from mps_nb.solver._building._growth import follow
from mps_nb.solver._building._network import Plan, network_of
from mps_nb.solver._core._search import Finished
from mps_nb.solver._highs._integer_program import IntegerRun
from mps_nb.solver._highs._model import Program
from mps_nb.solver._portfolio import METHODS, Workbench
from tests.support.searches import do_nothing, new_search


def shared(size, rng):
    """Paying letters that each need five of a few costly ones."""
    keys, payers = size // 4, size - size // 4
    worth = [0] * keys + [rng.randint(1, 50) for _ in range(payers)]
    needs = {x: [[y] for y in rng.sample(range(keys), 5)] for x in range(keys, size)}
    return kinds.Backlog(worth, [1] * keys + [0] * payers, 2 * keys // 3, needs)


KINDS = {kind.__name__: kind for kind in [*kinds.KINDS, shared] if kind is not kinds.quotas}
PROVERS = {"parts", "branch and cut", "HiGHS", "enumeration", "circle cuts", "branching on cuts"}
# Each search: its turns, and the kinds on which it must come within a tenth of the optimum.
SEARCHES = {
    "annealing": (6, "chains resources shared"),
    "swaps": (60, "chains resources"),
    "ruin and recreate": (25, "chains courses territory cover"),
    "greedy loops": (9, "rivals resources cover"),
    "rounding": (8, "chains rivals resources cover"),
    "look-ahead": (4, "chains courses territory"),
    "prerequisite tabu": (8, "shared rivals"),
    "limit tabu": (11, "resources cover bids"),
    "regrowth": (40, "chains rivals courses territory"),
    "neighbourhood search": (2, "chains rivals bids"),
}


@cache
def solved(kind):
    backlog = KINDS[kind](20 if kind == "resources" else 49, random.Random(3))
    return backlog, textbook(backlog, math.inf)[0]


def validate(name, turns, kind):
    """The plan's distance from the optimum, as a share of it. Each word is checked as it comes."""
    backlog, optimum = solved(kind)
    search = new_search(**backlog.arguments())
    if name == "neighbourhood search":  # it needs a word to begin with, so give it a poor one
        search.offer(range(49) if kind == "cover" else [0], "by hand")
    with Workbench(search) as bench, suppress(Finished):
        if name != "annealing" or bench.has_cuts:
            for _ in islice(METHODS[name].steps(bench), turns):
                assert not search.has_word or backlog.value(search.best.word) == search.value
                assert search.value <= optimum <= search.bound
    return abs(optimum - search.value) / abs(optimum)


def test_every_method_is_a_search_or_a_prover():
    assert set(METHODS) == PROVERS | set(SEARCHES)


@pytest.mark.parametrize("name", SEARCHES)
def test_a_search_is_sound_on_every_kind_and_good_on_its_own(name):
    turns, own = SEARCHES[name]
    patient = {"SECONDS_EACH": 1e6, "FIRST_OPEN": 48}
    with mock.patch.multiple("mps_nb.solver._improving._neighbourhood_search", **patient):
        missed = {kind: validate(name, turns, kind) for kind in KINDS}
    assert max(missed[kind] for kind in own.split()) <= 0.1, str(missed)


def test_the_validator_fails_a_search_that_does_nothing():
    idle = METHODS["regrowth"]._replace(steps=lambda bench: iter([None]))
    with mock.patch.dict(METHODS, regrowth=idle):
        assert all(validate("regrowth", 1, kind) > 0.1 for kind in KINDS)


@pytest.mark.parametrize("kind", kinds.KINDS)
def test_the_first_few_plans_are_no_worse_than_the_user_s_greedy_loop(kind):
    backlog = kind(900, random.Random(0))
    search = new_search(**backlog.arguments())
    for recipe in greedy_recipes(search.unwatched):
        offer_plan(search, recipe, "greedy")
    if kind is kinds.quotas:  # there a loop's plan depends on how it weighs the least totals
        list(islice(METHODS["rounding"].steps(Workbench(search)), 4))
    floor = greedy(backlog)
    assert backlog.value(search.best.word) == search.value >= floor - 0.01 * abs(floor)


@pytest.mark.parametrize("kind", KINDS)
def test_solve_proves_the_optimum_of_the_textbook_model(kind):
    backlog, optimum = solved(kind)
    plan = m.solve(**backlog.arguments())
    assert backlog.value(plan.word) == plan.upper_bound == optimum


@pytest.mark.parametrize("kind", kinds.KINDS)
def test_small_batches_give_the_plan_of_one_heap(kind):
    def value(batch):
        search = new_search(**backlog.arguments())
        with mock.patch.multiple("mps_nb.solver._building._growth", LEAST_BATCH=batch, BATCHES=999):
            offer_plan(search, greedy_recipes(search.unwatched)[0], "greedy")
        return search.value

    backlog = kind(400, random.Random(1))
    assert value(3) == value(1000) > -math.inf


def test_one_other_way_frees_the_letters_that_hold_each_other_up():
    needs = {"a": m.any_of("b", "door"), "b": "a", "c": "b"}
    house = m.Requirements(["a", "b", "c", "hut", "door"], needs)
    network = network_of(new_search(house, dict.fromkeys(house.letters, 1)).watched)
    follow(plan := Plan(network), [0, 1, 2], do_nothing)
    assert plan.word == [4, 0, 1, 2]


def test_a_point_that_is_a_hair_over_the_budget_loses_one_letter():
    ones = dict.fromkeys(range(30), 1)
    search = new_search(m.Poset(ones), ones, costs=dict.fromkeys(ones, math.pi), budget=94.2477)
    assert len(Workbench(search).model.word(np.ones(30))) == 29


@pytest.mark.parametrize("most_on_a_thread", [0, math.inf])
def test_highs_takes_up_a_point_that_it_is_handed(most_on_a_thread):
    """Only one set of 60 letters fills all eight limits, and HiGHS alone would search for days."""
    rng = np.random.default_rng(0)
    amounts, planted = rng.integers(1, 999, (8, 60)), 1.0 * (rng.random(60) < 0.5)
    program = Program(1.0 * amounts.sum(axis=0))
    for row in amounts:
        program.at_most(np.arange(60), 1.0 * row, row @ planted)
    with (
        mock.patch("mps_nb.solver._highs._integer_program.SMALL_PROGRAM", most_on_a_thread),
        mock.patch("mps_nb.solver._highs._integer_program.PATIENCE", 1e6),
        IntegerRun(program, 0, math.inf) as run,
    ):
        while run.is_running:
            run.suggest(planted)
            time.sleep(0.01)
            last = [x for x, _ in run.news() if x is not None][-1:]
    assert (last[0] == planted).all()


@pytest.mark.parametrize("kind", [more_trades.night_buses, more_trades.pension_bonds])
def test_the_very_first_plan_meets_least_totals_as_well_as_the_user_s_loop(kind):
    backlog = kind(2000, random.Random(0))
    search, floor = new_search(**backlog.arguments()), greedy(backlog)
    offer_plan(search, greedy_recipes(search.unwatched)[0], "greedy")
    assert search.value >= floor - 0.01 * abs(floor) > -math.inf
