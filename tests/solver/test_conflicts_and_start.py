"""`conflicts`, `start`, `Solution.cost` and `value_curve`, and what `why_not` says of choices."""

import pickle
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings

import mps_nb as m
from mps_nb.applications import value_curve
from mps_nb.solver import _solve
from tests.support.rules_reference import (
    after_done,
    exact,
    make_objective,
    make_rules,
    obeys,
    plans,
)
from tests.support.searches import posed
from tests.support.strategies import rngs, systems

FEWER = settings(max_examples=settings().max_examples // 4)
HOUSE = m.Poset(["walls", "roof", "shed", "pond"], [("walls", "roof")])
WORTH = {"walls": 1, "roof": 9, "shed": 4, "pond": 2}


@pytest.fixture
def no_methods(monkeypatch):
    """The search keeps what it is offered, and finds nothing itself."""
    monkeypatch.setattr(_solve, "run", lambda search, gap: False)


@FEWER
@given(systems(most=7), rngs)
def test_conflicts_have_their_plain_meaning(pair, rng):
    system, reference = pair
    ground, rules = reference.ground, make_rules(rng, reference.ground) | {"include": []}
    conflicts = [rng.choice([list, set])(rng.choices(ground, k=3)) for _ in ground[:3]]
    objective, f = make_objective(rng, ground, rules["done"])
    peaceful = [
        plan
        for plan in plans(reference, **rules)
        if all(len({*plan, *rules["done"]} & {*x}) < 2 or plan.isdisjoint(x) for x in conflicts)
    ]
    found = m.solve(system, objective, **rules, conflicts=conflicts)
    assert frozenset(found.word) in peaceful
    assert found.value == pytest.approx(max(map(f, peaceful)))
    costs = rules["costs"] or dict.fromkeys(ground, 1)
    assert found.to_dict()["cost"] == pytest.approx(float(sum(exact(costs[x]) for x in found.word)))


def test_messages_name_the_one_conflict_that_matters():
    conflicts = [("pond", "walls"), ("shed", "roof")]
    with pytest.raises(m.RulesClash) as error:
        m.solve(HOUSE, WORTH, conflicts=conflicts, include=["roof"], done=["shed"])
    names = ["include 'roof'", "the conflict of 'roof' with 'shed'", "done 'shed'"]
    assert [rule.name for rule in pickle.loads(pickle.dumps(error.value)).rules] == names
    text = str(m.why_not(HOUSE, "shed", WORTH, conflicts=conflicts))
    assert f"would break {names[1]}." in text and "gives up 4" in text


def test_the_matrix_has_a_row_for_each_conflict():
    pairs = [*combinations(range(9), 2)]
    limits = posed(m.Poset(range(9)), len, conflicts=pairs).limits
    assert [tuple(limit.letters) for limit in limits] == pairs
    chosen = np.isin(range(9), [0, 1, 8])
    assert [pairs[k] for k in limits.broken(chosen)] == [(0, 1), (0, 8), (1, 8)]


def test_a_start_is_kept_exactly_if_it_is_allowed(no_methods):
    @given(systems(most=6), rngs)
    def check(pair, rng):
        system, reference = pair
        rules = make_rules(rng, reference.ground)
        objective, f = make_objective(rng, reference.ground, rules["done"])
        start = rng.sample(reference.ground, min(len(reference.ground), rng.randint(0, 3)))
        word = [x for x in start if x not in rules["done"]]
        if after_done(reference, rules["done"]).is_feasible(word) and obeys(word, **rules):
            assert m.solve(system, objective, **rules, start=start).value >= f(word) - 1e-12
        else:
            with pytest.raises(m.MPSError, match="^start|^these rules clash|^no plan can"):
                m.solve(system, objective, **rules, start=start)

    check()


def test_a_start_counts_by_its_true_entropy(no_methods):
    entropy = m.LogDet("abc", np.diag([1.0, 0.5, 0.25]), monotone=False)
    plan = m.solve(m.Poset("abc"), entropy, size=2, start="cb")
    assert (plan.word, plan.value) == (("c", "b"), pytest.approx(np.log(0.125)))


@pytest.mark.parametrize(
    "arguments, message",
    [
        ({"start": ["roof"]}, "start is not feasible: 'roof' first needs 'walls'"),
        ({"start": ["shed", "pond"], "budget": 1}, "start breaks the rules: the budget of 1"),
        ({"start": [], "include": "pond"}, "start breaks the rules: include 'pond'"),
        ({"start": "pond", "basic": True}, "start breaks the rules: basic=True"),
        ({"start": ["moat"]}, "start: unknown letter 'moat'"),
        ({"start": 3}, "start: expected a collection"),
        ({"conflicts": ["shed", "pond"]}, "conflicts must be sets of letters, and one is 'shed'"),
        ({"conflicts": [["shed"], {"moat", "pond"}]}, r"conflicts\[1\]: unknown letter 'moat'"),
        ({"costs": np.ones(4)}, r"dict\(zip\(letters, numbers\)\)"),
        ({"size": True}, "size must be a number of letters"),
        ({"size": 10**400}, "no plan can meet size=1000"),
        ({"limits": [({}, 1, None)]}, r"\(at least 1 over no letter\)"),
        ({"budget": -1e-3}, "budget must not be negative"),
    ],
)
def test_refusals_name_the_cause(arguments, message):
    with pytest.raises(m.MPSError, match=message):
        m.solve(HOUSE, WORTH, **arguments)


def test_a_start_with_an_unmet_choice_or_half_a_pair_is_refused():
    either = m.Requirements(needs={"c": m.any_of("a", "b")})
    with pytest.raises(m.MPSError, match="'c' has an unmet choice"):
        m.solve(either, len, start="ca")
    table = m.read_table(pd.DataFrame({"id": ["a", "b"], "corequisites": ["b", "a"]}))
    with pytest.raises(m.MPSError, match="start lacks 'b'"):
        m.solve(table, start=["a"])


def test_cost_is_the_total_as_it_was_meant():
    costs = np.array([0.1, 0.2, 7], np.float32)
    plan = m.solve(m.Poset([2, 0, 1]), len, costs=costs, budget=0.3, size=2.0)
    assert (sorted(plan.word), plan.cost) == ([0, 1], 0.3)
    assert m.greedy(HOUSE, WORTH).cost is None
    vars(plan).pop("cost")  # as earlier releases pickle it
    assert pickle.loads(pickle.dumps(plan)).to_dict()["cost"] is None


def test_a_value_curve_never_falls_even_if_later_searches_fail(monkeypatch):
    runs = iter([_solve.run])
    monkeypatch.setattr(_solve, "run", lambda *given: next(runs, lambda *_: False)(*given))
    curve = value_curve(HOUSE, [3, None, 2], objective=WORTH, exclude=iter(["pond"]))
    assert [plan.value for plan in curve] == [10, 10, 10]


def test_why_not_spells_out_the_choices_that_are_unmet():
    needs = {"thesis": ["stats", m.any_of("art", "music")]}
    needs["stats"] = m.any_of("algebra", m.all_of("sets", "logic"))
    skills = m.Requirements(needs=needs)
    worth = dict.fromkeys(skills.letters, -1) | {"art": 1}
    found = m.why_not(skills, "thesis", worth)
    assert found.needs == ("algebra", "stats") and "'music'" not in str(found)
    assert "'stats' needs 'algebra' or ('sets' and 'logic'), which the plan does not" in str(found)


def test_the_rank_that_a_basis_needs_waits_for_the_clock(monkeypatch):
    monkeypatch.setattr(_solve, "SET_UP_GRACE", -1)
    asked = []
    slow = m.OracleMatroid(range(99), lambda X: asked.append(X) or len(X))
    system = m.MPS(slow.delete([0]), m.Poset(range(1, 99)))
    asked.clear()
    with pytest.raises(m.NoPlanInTime):
        m.solve(system, dict.fromkeys(range(1, 99), 1), basic=True, time_limit=0)
    assert len(asked) < 9


@pytest.mark.parametrize("form", [list, tuple, set, iter, np.array, dict.fromkeys, "".join])
def test_a_conflict_may_be_any_collection_and_repeat_a_letter(form):
    conflicts = [form(list(rivals)) for rivals in ("aba", "cc", "cd")]
    found = m.solve(m.Poset("abcd"), {"a": 2, "b": 1, "c": 8, "d": 4}, conflicts=conflicts)
    assert (sorted(found.word), found.gap) == (["a", "c"], 0)


@pytest.mark.parametrize(
    "rivals, message",
    [
        (["a", "z"], r"conflicts\[1\]: unknown letter 'z'"),
        (["a", []], "sets of letters"),
        (3, "is 3"),
    ],
)
def test_a_faulty_conflict_is_named(rivals, message):
    with pytest.raises(m.MPSError, match=message):
        m.solve(m.Poset("ab"), len, conflicts=[["a", "b"], rivals])
