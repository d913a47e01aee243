"""The parts of the solver for weights on posets and groups, each against an independent answer."""

import math
from functools import partial
from itertools import islice
from unittest import mock

import numpy as np
import pytest

import mps_nb as m
from benchmarks.peers.integer_programs import highs_on_groups
from benchmarks.suites.general_solvers import grouped_table, ours_on_groups
from mps_nb.solver._closure import _lagrangian_branching as cut_tree
from mps_nb.solver._closure._core_windows import anneal_in_windows, rank_letters
from mps_nb.solver._closure._surrogate_relaxation import Ideals, blend_and_cut, settle
from mps_nb.solver._highs import _integer_program as highs
from mps_nb.solver._highs._model import Program
from mps_nb.solver._highs._rows import stacked
from tests.support.scaled_cases import Case, feasible_sets, make_case
from tests.support.searches import new_search
from tests.support.single_methods import assert_sound, highs_alone, solve_with

SIZE = 14  # more than a narrow limit holds


def random_ideals(seed):
    """Two budgets and two conflicts, with every ideal that fits."""
    rng, letters = np.random.default_rng(seed), np.arange(SIZE)
    arcs = sorted({(int(rng.integers(x)), x) for x in rng.integers(1, SIZE, SIZE).tolist()})
    budgets = [
        (0 * letters, letters, rng.integers(1, 9, SIZE), [rng.integers(15, 40)]) for _ in "ab"
    ]
    conflicts = [([0, 0], rng.choice(SIZE, 2, replace=False), [1, 1], [1]) for _ in "ab"]
    before, after = np.array(arcs).T
    ideals = Ideals(1.0 * rng.integers(-5, 20, SIZE), after, before, stacked(*budgets, *conflicts))
    every = feasible_sets(SIZE, arcs, letters, SIZE)[:, None] >> letters & 1
    for _, columns, amounts, (most,) in budgets + conflicts:
        every = every[every[:, columns] @ amounts <= most]
    return ideals, every > 0


def do_nothing():
    pass


@pytest.mark.parametrize("most_entries", [0, cut_tree.MOST_CONE_ENTRIES])
def test_the_tree_finds_the_optimum_and_settles_only_what_better_ideals_share(most_entries):
    settled = 0
    for seed in range(12):
        (ideals, every), nothing = random_ideals(seed), np.zeros(SIZE, bool)
        root, weights = settle(ideals, nothing, nothing), every @ ideals.weights
        with mock.patch.object(cut_tree, "MOST_CONE_ENTRIES", most_entries):
            tree = cut_tree.CutTree(ideals, root, *blend_and_cut(root.ideals), do_nothing)
        taken, dropped = tree.settled(weights.max() - 1)
        good = every[weights >= weights.max() - 1]
        assert good[:, taken].all() and not good[:, dropped].any()
        settled, best = settled + np.count_nonzero(taken | dropped), 0
        while tree.can_grow:
            assert max(best, tree.bound) >= weights.max()
            best = max([best, *map(ideals.weight, tree.grow(best + 1))])
        assert best == weights.max()
    assert settled > 12


def test_the_blend_of_limits_is_as_tight_as_the_linear_program():
    for seed in range(12):
        ideals, _ = random_ideals(seed)
        program = Program(ideals.weights, [ideals.limits])
        program.implies(ideals.after, ideals.before)
        assert blend_and_cut(ideals)[1].bound <= program.linear().solve().bound * (1 + 1e-4)


def test_annealing_keeps_to_wide_and_narrow_limits():
    optima = 0
    for seed in range(10):
        ideals, every = random_ideals(seed)
        (shares, cut), search = blend_and_cut(ideals), new_search(m.Poset("a"), len)
        ranking = rank_letters(ideals, ideals.blended(shares).costs, cut.density, do_nothing)
        turns = islice(anneal_in_windows(ideals, ranking, shares, cut, search), 9)
        found = [ideal for ideal in turns if ideal is not None]
        assert all((every == ideal).all(axis=1).any() for ideal in found)
        optima += ideals.weight(found[-1]) == (every @ ideals.weights).max()
    assert optima >= 8


@pytest.mark.parametrize("seed, group_size, most_needs", [(1, 2, 2), (2, 3, 2), (0, 4, 2)])
def test_tables_of_groups_are_proved_optimal(seed, group_size, most_needs):
    instance, group = grouped_table(seed, group_size, most_needs)
    solution = ours_on_groups(instance, group, budget=150)
    optimum, _ = highs_on_groups(instance, group, 150, seconds=math.inf)
    assert solution.value == solution.upper_bound == optimum


def test_a_substitute_does_not_excuse_the_needs_of_needs():
    """In a chain of pairs, each letter's nearest need leads nowhere: its partner needs nothing."""
    pairs = m.PartitionMatroid([[x, ~x] for x in range(8)], 1)
    system = m.MPS(pairs, m.Poset(pairs.ground, zip(range(7), range(1, 8))))
    weights = {x: max(x, 0) ** 2 for x in pairs.ground}
    case = Case(system, weights, {"budget": 3})
    solution = solve_with(partial(highs_alone, rounds=math.inf), case)
    assert solution.value == solution.upper_bound == 0 + 1 + 4


def test_a_bound_below_the_start_is_not_believed():
    def too_low(_, safe):
        return highs.Report(None, -math.inf)

    for seed in range(4):
        case = make_case(seed, 1, 14, "groups")
        with mock.patch.object(highs, "_last_report", too_low):
            assert_sound(case, solve_with(highs_alone, case))


def test_rules_that_only_the_integer_program_can_refute():
    """Six wanted letters each need one of five slots, and no slot may serve two."""
    helpers = [[(x, slot) for slot in range(6)] for x in range(6)]
    matroid = m.PartitionMatroid([*helpers, *([x] for x in range(6))], 1)
    system = m.MPS(matroid, m.Poset(matroid.ground, [((x, 5), x) for x in range(6)]))
    rules = {
        "exclude": [(x, 5) for x in range(6)],
        "limits": [({(x, slot): 1 for x in range(6)}, 1) for slot in range(5)],
    }
    weights = dict.fromkeys(matroid.ground, 0) | dict.fromkeys(range(6), 1)
    solution = m.solve(system, weights, **rules, time_limit=math.inf)
    assert solution.value == solution.upper_bound == 5
    case = Case(system, weights, rules | {"include": range(6)})
    assert solve_with(highs_alone, case) == "impossible"
