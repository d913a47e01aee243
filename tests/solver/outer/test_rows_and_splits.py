"""Each row, plane and split of the outer approximation, taken alone, keeps every word."""

import math
import random
from contextlib import suppress

import numpy as np
import pytest

import mps_nb as m
from mps_nb.objectives import Tangents
from mps_nb.solver._core._search import Finished
from mps_nb.solver._outer._cutting_planes import Separator
from mps_nb.solver._outer._decomposition import find_hub, hub_words, solve_in_parts
from mps_nb.solver._outer._matroid_model import circuit_rows
from mps_nb.solver._outer._outer_approximation import Terms
from mps_nb.solver._outer._precedence_tangents import following_the_order
from mps_nb.structures._blocks import read_blocks
from tests.support.rounding import draws
from tests.support.searches import SETS, SIZE, do_nothing, new_search, new_tree, posed
from tests.support.strategies import make_system


def count_sound_cutting_planes(system, words, shares):
    """Check the rows on letters alone that points with these shares break."""
    letters, numbers, count = system.matroid.ground, np.random.default_rng(0), 0
    polytope = new_tree(new_search(system, dict.fromkeys(letters, 1))).polytope
    separator = Separator(system._pair, polytope, -np.arange(len(letters)), do_nothing)
    words = [np.array([x in word for x in letters]) for word in words]
    for point in numbers.choice(shares, (8, polytope.width)):
        rows = separator.broken_rows(point)
        rows = rows.only(
            np.bincount(rows.rows, rows.columns >= len(letters), len(rows.limits)) == 0
        )
        assert all((rows.totals(word) <= rows.limits).all() for word in words)
        count += len(rows.limits)
    return count


@pytest.mark.parametrize("kind", ["partition", "groups", "graphic", "gf2"])
def test_every_cutting_plane_on_letters_keeps_every_word(kind):
    rng, count = random.Random(0), 0
    for system, reference in (make_system(rng, kind, SIZE) for _ in range(10)):
        count += count_sound_cutting_planes(system, reference.feasible_sets(), [0, 0.8, 1])
    assert count > 10


def test_rank_rows_count_the_last_letter_of_their_set():
    edges = dict(zip("abcde", [(0, 1), (0, 1), (1, 2), (2, 3), (3, 0)]))
    system = m.MPS(m.GraphicMatroid(edges), m.Poset("abcde"))
    assert count_sound_cutting_planes(system, ["acd", "cde"], [1.0])
    (row,) = circuit_rows(posed(system, dict.fromkeys("abcde", 1)), [0, 2, 3, 4])
    assert (row.columns.tolist(), row.limits.tolist()) == ([0, 1, 2, 3, 4], [3])


def test_many_letters_may_skip_a_need_that_another_block_meets():
    system = m.MPS(m.PartitionMatroid(["abc", "yz"], [2, 1]), m.Poset("abcyz", ["ya", "yb"]))
    assert system.is_feasible("zab") and count_sound_cutting_planes(system, ["zab"], [0.0, 1, 1])


def test_a_plane_that_is_trimmed_to_its_ceiling_keeps_every_point_below_both():
    for rng in draws(10):
        plane = Tangents.plane(3, rng.normal(0, 4, SIZE))
        terms = Terms(plane, SIZE, bound=5)
        rows = terms.rows(plane)
        for chosen in SETS:
            height = min(plane.at(chosen).item(), 5) / terms.units
            assert rows.totals(np.append(chosen, height)) <= rows.limits + 1e-12


def test_a_branch_s_own_planes_do_not_bound_the_next_branch():
    design = m.DOptimal({"a": [1, 0], "b": [0, 9], "c": [1, 1]})
    tree = new_tree(new_search(m.Poset("abc"), design, budget=1))
    root = tree.in_hand
    for allowed, best in [("ac", "c"), ("abc", "b")]:
        upper = np.isin(list("abc"), list(allowed))
        rounds = tree.outer.rounds(root.lower, upper, root.estimate)
        assert next(filter(None, rounds)).bound >= design(best)


@pytest.mark.parametrize("rank", [3, SIZE])
def test_planes_that_follow_the_order_lie_above_every_word(rank):
    for rng in draws(6):
        after = np.arange(1, SIZE)
        before = rng.integers(after)
        order = m.Poset(range(SIZE), zip(before.tolist(), after.tolist()))
        service = m.FacilityLocation(range(SIZE), rng.random((SIZE, 2)) ** 3)
        tree = new_tree(new_search(m.MPS(m.UniformMatroid(range(SIZE), rank), order), service))
        polytope = tree.polytope
        lower_planes = following_the_order(service.relaxation(), polytope)
        planes = lower_planes.tangents(rng.choice([0, 0.3, 1], polytope.width))
        ideals = SETS[(SETS[:, after] <= SETS[:, before]).all(axis=1) & (SETS.sum(axis=1) < rank)]
        for ideal in ideals:
            is_last = polytope.is_capped and ideal.sum() == rank - 1
            for last in np.flatnonzero(~ideal) if is_last else [[]]:
                x = np.ones(polytope.width)
                x[:SIZE] = x[polytope.chosen] = ideal
                x[last] = 1
                assert planes.at(x).sum() >= service(np.flatnonzero(x[:SIZE])) - 1e-12


def test_the_hub_holds_no_letter_that_is_worth_anything():
    """Its words are compared by cost alone."""
    system = m.MPS(m.PartitionMatroid(["ab", "c"], 1), m.Poset("abc", ["ac"]))
    blocks = read_blocks(system.matroid, do_nothing)
    hubs = [find_hub(posed(system, {"a": 0, "b": b, "c": 1}), blocks).sum() for b in (0, 1)]
    assert hubs == [2, 0]


def test_a_hub_word_is_dropped_only_for_one_as_cheap_that_uses_the_same_limits():
    system, zeros = m.PartitionMatroid(["ab", "c"], 1), dict.fromkeys("abc", 0)
    hub, costs = np.array([True, True, False]), {"a": 2, "b": 1, "c": 2}
    assert hub_words(posed(system, zeros, costs=costs, budget=3), hub) == [[], [1]]
    limited = posed(system, zeros, costs=costs, budget=3, limits=[({"b": 1, "c": 1}, 1)])
    assert hub_words(limited, hub) == [[], [1], [0]]


@pytest.mark.parametrize("kind", ["whole costs", "other costs", "a size"])
def test_solving_in_parts_never_bounds_below_the_optimum(kind):
    """Letter 0 is a part by itself, and letters 1 and 4 each open another."""
    needs = [(1, 2), (1, 3), (4, 5), (4, 6)]
    for rng in draws(3):
        covers = {x: [(x > 3, rng.integers(4)) for _ in range(x % 3 + 1)] for x in range(1, SIZE)}
        reach = m.Coverage({0: ["its", "very", "own"]} | covers)
        costs = rng.integers(1, 3, SIZE) * (1 if kind != "other costs" else math.pi / 9)
        rules = {"costs": dict(enumerate(costs.tolist())), "budget": costs[:4].sum()}
        system = m.MPS(m.FreeMatroid(range(SIZE)), m.Poset(range(SIZE), needs))
        rules |= {"size": 3} if kind == "a size" else {}
        best = m.solve(system, reach, **rules, time_limit=math.inf).value
        (search := new_search(system, reach, **rules)).tighten(99)
        with suppress(Finished):
            blocks = read_blocks(system.matroid, do_nothing)
            list(solve_in_parts(search, blocks, reach.relaxation()))
        assert search.bound >= best


def test_a_problem_with_a_free_last_letter_is_not_split():
    """The best word is a, c. Its last letter does without b, which a part alone could not."""
    system = m.MPS(m.UniformMatroid("abc", 2), m.Poset("abc", ["bc"]))
    reach = m.Coverage({"a": [1], "b": [], "c": [2]})
    search = new_search(system, reach, costs={"a": 1, "b": 5, "c": 1}, budget=2)
    for matroid in (system.matroid, m.PartitionMatroid("abc", 1).truncate(2)):
        assert not list(
            solve_in_parts(search, read_blocks(matroid, do_nothing), reach.relaxation())
        )
