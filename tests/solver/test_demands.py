"""size, basic, least totals and negative amounts, against brute force."""

import math
from fractions import Fraction
from itertools import count, pairwise
from unittest import mock

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import mps_nb as m
from mps_nb.solver import NoPlanInTime, RulesClash
from mps_nb.solver._building._builder import start_word
from mps_nb.solver._core import _search as search
from mps_nb.solver._core import _thresholds as thresholds
from tests.support.rules_reference import after_done, exact, make_objective, make_rules, plans
from tests.support.strategies import KINDS, rngs, systems

SIGNED = [(1, 1, 2), (-2, -1, 1, 3), (0.1, 0.2, -0.3, 0.7), (Fraction(1, 3), -1e-30, 1e-30, 1)]
HALF = settings(max_examples=settings().max_examples // 2)


def make_demands(rng, ground):
    """Some of the older rules, and at least one rule that the empty word may break."""
    rules = make_rules(rng, ground)
    for name in rng.sample(["include", "exclude", "limits"], 2):
        rules[name] = []
    rules["budget"] = rng.choice([None, None, rules["budget"], 5])
    demands = {"size": None, "basic": False, "sides": []}
    for kind in rng.sample(["size", "basic", "sides", "sides"], rng.choice([1, 1, 2])):
        if kind == "sides":
            choices, letters = rng.choice(SIGNED), rng.sample(ground, rng.randint(0, len(ground)))
            least, most = rng.choice([(1, None), (0.3, 1), (None, 0), (2, 2), (-1, 0.3), (0, None)])
            demands["sides"].append(({x: rng.choice(choices) for x in letters}, least, most))
        else:
            demands[kind] = rng.randint(0, 4) if kind == "size" else True
    return rules, demands


def arguments(rules, demands):
    limits = [*rules["limits"], *demands["sides"]]
    return rules | {"limits": limits, "size": demands["size"], "basic": demands["basic"]}


def allowed(reference, rules, size=None, basic=False, sides=()):
    def meets(letters):
        totals = [sum(exact(a.get(x, 0)) for x in letters) for a, _, _ in sides]
        return (
            (size is None or len(letters) in np.atleast_1d(size))
            and (not basic or reference.rank(letters | set(rules.get("done", ()))) == full)
            and all(lo is None or t >= exact(lo) for t, (_, lo, _) in zip(totals, sides))
            and all(hi is None or t <= exact(hi) for t, (_, _, hi) in zip(totals, sides))
        )

    full = reference.rank(frozenset(reference.ground))
    return list(filter(meets, plans(reference, **rules)))


def allowed_by(clash, system, reference, rules, demands):
    """The sets that obey only the rules that the error names."""
    few, every = {"limits": [], "costs": rules["costs"]}, arguments(rules, demands)["limits"]
    sizes, basic, sides = set(range(len(reference.ground) + 1)), False, []
    for rule in clash:
        is_least = "at least" in rule.name
        if rule.kind == "limit":
            amounts, *ends = every[int(rule.name[len("limits[")])]
            sides.append((amounts, ends[0], None) if is_least else (amounts, None, ends[-1]))
        elif rule.kind == "size":
            sizes = {n for n in sizes if (n - demands["size"]) * (1 if is_least else -1) >= 0}
        elif rule.kind == "basic":
            basic = True
        elif rule.kind == "budget":
            few["budget"] = rules["budget"]
        else:
            few.setdefault(rule.kind, []).extend(rule.amounts)
    return allowed(reference, few, sorted(sizes), basic, sides)


def assert_sound(pair, rng, last=math.inf, additive=False):
    """Stop at tick number `last`. A run that ends sooner must have found the optimum."""
    system, reference = pair
    rules, demands = make_demands(rng, reference.ground)
    objective, f = make_objective(rng, reference.ground, rules["done"], additive)
    right, ticks = allowed(reference, rules, **demands), count()

    def tick(state):
        if next(ticks) >= last and state.deadline < math.inf:
            raise search.Finished

    try:
        with mock.patch.object(search.Search, "tick", tick):
            plan = m.solve(system, objective, **arguments(rules, demands), time_limit=1e6)
    except RulesClash as error:
        assert not right and not allowed_by(error.rules, system, reference, rules, demands)
        return
    except NoPlanInTime:
        assert next(ticks) > last
        return
    best = max(map(f, right))
    assert frozenset(plan.word) in right
    assert after_done(reference, rules["done"]).is_feasible(plan.word)
    assert plan.value == pytest.approx(f(plan.word), rel=1e-12, abs=1e-12)
    assert best <= plan.upper_bound + 1e-12 * max(abs(best), 1)
    assert plan.gap == 0 or next(ticks) > last
    assert plan.history[-1][1:] == (plan.value, plan.upper_bound, plan.method)
    for then, now in pairwise(plan.history):
        assert then.seconds <= now.seconds and then.value <= now.value and then.bound >= now.bound


@given(systems(most=8), rngs)
def test_small_problems_are_proved_optimal_or_impossible(pair, rng):
    assert_sound(pair, rng)


@pytest.mark.parametrize("kinds", [KINDS, ["free", "uniform", "groups"]])
@HALF
@given(st.data(), rngs)
def test_every_stage_stays_sound_when_cut_short(kinds, data, rng):
    last = rng.choice([math.inf, int(600 ** rng.random())])
    with (
        mock.patch.multiple(thresholds, SMALL=0, CHEAP_NODES=0, WITHIN_REACH=0),
        mock.patch("mps_nb.solver._strategy._meet_the_rules", lambda s: start_word(s.watched)),
    ):
        assert_sound(data.draw(systems(most=8, kinds=kinds)), rng, last, rng.random() < 0.5)


@HALF
@given(systems(most=7), rngs)
def test_why_not_obeys_the_demands(pair, rng):
    system, reference = pair
    rules, demands = make_demands(rng, reference.ground)
    right = allowed(reference, rules, **demands)
    assume(right and reference.ground)
    objective, f = make_objective(rng, reference.ground, rules["done"])
    letter = rng.choice(reference.ground)
    answer = m.why_not(system, letter, objective, **arguments(rules, demands), time_limit=math.inf)
    with_it = [f(letters) for letters in right if letter in letters]
    assert answer.proved and (answer.with_it is None) == (not with_it)
    if with_it:
        assert answer.loss == pytest.approx(max(map(f, right)) - max(with_it), abs=1e-9)


def test_a_cheapest_spanning_tree_has_a_gap_in_terms_of_its_cost():
    from scipy.sparse.csgraph import minimum_spanning_tree

    lengths = np.triu(np.random.default_rng(0).integers(1, 500, (40, 40)), 1)
    edges = {(u, v): (u, v) for u, v in np.argwhere(lengths).tolist()}
    losses = {edge: -int(lengths[edge]) for edge in edges}
    plan = m.solve(m.GraphicMatroid(edges), losses, basic=True, gap=0.01, time_limit=math.inf)
    assert len(plan.word) == 39
    assert -plan.upper_bound <= minimum_spanning_tree(lengths).sum() <= -plan.value
    assert -plan.value <= 1.011 * minimum_spanning_tree(lengths).sum()


@pytest.mark.parametrize(
    "rules, cause",
    [
        ({"size": -1}, "size"),
        ({"size": 1.5}, "size"),
        ({"basic": "yes"}, "basic must be True or False"),
        ({"limits": [({"a": 1}, 3, 1)]}, "its least, 3, is more than its most, 1"),
        ({"limits": [({"a": 1}, math.nan, None)]}, "its least"),
        ({"limits": [({"a": 1}, 0, 1, 2)]}, "pairs or triples"),
        ({"size": 4}, r"no plan can meet size=4 \(at least 4 items\)"),
        ({"limits": [({"a": 1}, 2, None)]}, "at least 2 over 'a'"),
    ],
)
def test_bad_rules_are_refused_by_name(rules, cause):
    with pytest.raises(m.MPSError, match=cause):
        m.solve(m.Poset("abc"), len, **rules)
