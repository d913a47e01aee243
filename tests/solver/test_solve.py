import json
import math
import os
import pickle
import pty
import signal
import subprocess
import sys
from contextlib import ExitStack
from fractions import Fraction
from itertools import count
from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mps_nb as m
from mps_nb._retired import _poset_solver as poset_solver
from mps_nb.solver import _strategy as strategy
from mps_nb.solver._core import _search as search
from mps_nb.solver._core import _thresholds as thresholds
from tests.support.strategies import KINDS, make_submodular, make_weights, rngs, systems

POSET_KINDS = ["free", "uniform", "groups"]
WEIGHTS = [
    (0, 1, 2, 7, 20),
    (-9, -1, 0, 3, 8),
    (0.1, 0.2, 0.3, -0.15),
    (math.pi, 1e-7, 1e9, -math.e, 1 / 3),
]


def make_problem(rng, reference, additive=False):
    """Arguments for solve, the objective as a function, and the budget as a predicate."""
    if additive or rng.random() < 0.5:
        objective = make_weights(rng, reference.ground, rng.choice(WEIGHTS))[0]

        def f(X):
            return math.fsum(objective[x] for x in X)
    else:
        objective, f = make_submodular(rng, reference.ground)
    costs = rng.choice([None, {x: rng.choice([0, 0.1, 0.2, 0.7, 2]) for x in reference.ground}])
    budget = rng.choice([None, 0, 0.3, 1, 2, 3, 4])

    def allowed(X):
        spent = sum(Fraction(str(costs[x])) for x in X) if costs else len(X)
        return budget is None or spent <= Fraction(str(budget))

    return {"objective": objective, "budget": budget, "costs": costs}, f, allowed


def assert_sound(solution, reference, f, allowed):
    best = reference.optimum(f, allowed)
    assert reference.is_feasible(solution.word) and allowed(solution.word)
    assert solution.value == f(solution.word) <= best
    assert best <= solution.upper_bound * (1 + 2**-51)  # 0.1 + 0.2 ties with 0.3
    return best


@given(systems(most=8), rngs)
def test_small_problems_are_proved_optimal(pair, rng):
    arguments, f, allowed = make_problem(rng, pair[1])
    solution = m.solve(pair[0], **arguments)
    assert_sound(solution, pair[1], f, allowed)
    assert solution.gap == 0
    signed = (
        isinstance(arguments["objective"], dict)
        and min(arguments["objective"].values(), default=0) < 0
    )
    assert solution.guarantee is None or (arguments["budget"] is None and not signed)


@settings(max_examples=15)
@given(systems(most=12, repair=False), rngs)
def test_twelve_letters(pair, rng):
    arguments, f, allowed = make_problem(rng, pair[1])
    solution = m.solve(pair[0], **arguments, time_limit=math.inf)
    assert_sound(solution, pair[1], f, allowed)
    assert solution.gap == 0


@given(systems(most=9, kinds=POSET_KINDS, repair=False), rngs)
def test_cuts_and_highs_without_branch_and_bound(pair, rng):
    def poset_methods_only(state):
        poset_solver.solve_on_poset(state)
        raise search.Finished

    arguments, f, allowed = make_problem(rng, pair[1], additive=True)
    with (
        mock.patch.object(thresholds, "SMALL", 0),
        mock.patch.object(strategy, "share_out_the_rest", poset_methods_only),
    ):
        solution = m.solve(pair[0], **arguments)
    assert_sound(solution, pair[1], f, allowed)
    if set(arguments["objective"].values()) <= {*WEIGHTS[0], *WEIGHTS[1], *WEIGHTS[2]}:
        assert solution.gap == 0


@pytest.mark.parametrize("kinds, small", [(KINDS, 12), (KINDS, 0), (POSET_KINDS, 0)])
@given(st.data(), rngs)
def test_runs_cut_short_stay_sound(kinds, small, data, rng):
    system, reference = data.draw(systems(most=8, kinds=kinds))
    arguments, f, allowed = make_problem(rng, reference)
    ticks, last, by_key = count(), int(400 ** rng.random()), rng.random() < 0.5

    def tick(state):
        if next(ticks) >= last and (by_key or state.deadline < math.inf):
            raise KeyboardInterrupt if by_key else search.Finished

    with (
        mock.patch.object(search.Search, "tick", tick),
        mock.patch.object(thresholds, "SMALL", small),
    ):
        solution = m.solve(system, **arguments, gap=rng.choice([0, 0.2]))
    assert_sound(solution, reference, f, allowed)
    assert solution.interrupted == (by_key and next(ticks) > last)


@settings(max_examples=40)
@given(systems(most=15, repair=False), rngs)
def test_never_worse_than_the_paper(pair, rng):
    system = pair[0].repaired() if rng.random() < 0.3 else pair[0]
    objective = rng.choice([make_weights, make_submodular])(rng, pair[1].ground)[0]
    solution = m.solve(system, objective, gap=0.9)
    for algorithm in [m.greedy, m.marginal_adjusted_greedy] + [m.scaffolded_greedy] * isinstance(
        objective, dict
    ):
        try:
            assert solution.value >= algorithm(system, objective).value
        except m.IncompatibleError:
            assert not system.check_compatibility()


def test_the_last_letter_of_a_budget_needs_its_prerequisites():
    poset, weights = m.Poset("abc", ["ab", "bc"]), {"a": 1, "b": 1, "c": 50}
    assert m.solve(poset, weights, budget=2).word == ("a", "b")
    assert m.solve(m.MPS(m.UniformMatroid("abc", 2), poset), weights).word == ("a", "c")


def test_a_deep_poset_is_cut_in_the_second_process():
    size = 4000
    weights = np.random.default_rng(0).integers(-9, 11, size)
    chain = m.Poset(range(size), zip(range(size), range(1, size)))
    solution = m.solve(chain, dict(enumerate(weights)), time_limit=math.inf)
    assert solution.value == solution.upper_bound == np.cumsum(weights).max()


def test_rounding_in_a_function_is_not_taken_for_a_broken_rule():
    def nearly_flat(X):
        return min(len(X), 1) + 1e-15 * len(X)

    assert m.solve(m.Poset(range(20)), nearly_flat, budget=5).value == pytest.approx(1)


def test_no_time_still_gives_an_answer(monkeypatch):
    monkeypatch.setattr(strategy, "GRACE_SECONDS", math.inf)
    solution = m.solve(m.bridge(), dict.fromkeys(m.bridge().matroid.ground, 1), time_limit=0)
    assert solution.value == 4


def test_solutions_travel():
    labels = ["<i>", ("t", np.int64(1)), frozenset("b"), None]
    solution = m.solve(m.Poset(labels), lambda X: len(X))
    assert json.loads(json.dumps(solution.to_dict()))["word"] == ["<i>", ["t", 1], ["b"], None]
    assert "<i>" not in solution._repr_html_() and "proved optimal" in repr(solution)
    assert pickle.loads(pickle.dumps(solution)) == solution


@pytest.mark.parametrize(
    "arguments, message",
    [
        ({"budget": -1}, "budget"),
        ({"budget": "2"}, "budget"),
        ({"budget": 1, "costs": {"a": 1, "b": -1}}, "cost of 'b'"),
        ({"budget": 1, "costs": {"a": 1}}, "missing cost for 'b'"),
        ({"gap": 5}, "gap"),
        ({"time_limit": math.nan}, "time_limit"),
        ({"seed": -1}, "seed"),
        ({"objective": lambda X: float(len(X) == 2)}, "submodular"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(m.MPSError, match=message):
        m.solve(m.Poset("ab"), **{"objective": {"a": 1, "b": 1}} | arguments)


HARD = """
import random, signal, sys, mps_nb as m
signal.signal(signal.SIGINT, signal.default_int_handler)
rng = random.Random(0)
poset = m.Poset(range(1500), [(rng.randrange(700), x) for x in range(700, 1500) for _ in range(4)])
weights = {x: rng.randint(20, 40) * (x >= 700) for x in range(1500)}
print(m.solve(poset, weights, budget=400, time_limit=float(sys.argv[1])).interrupted)
"""


def test_a_long_run_is_silent_when_piped():
    done = subprocess.run([sys.executable, "-c", HARD, "3"], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("False\n", "")


def test_a_terminal_shows_progress_and_ctrl_c_returns_the_best_word():
    ours, theirs = pty.openpty()
    with subprocess.Popen([sys.executable, "-c", HARD, "inf"], stdout=theirs, stderr=theirs) as run:
        os.close(theirs)
        screen = b""
        while b"gap" not in screen:
            screen += os.read(ours, 1000)
        run.send_signal(signal.SIGINT)
        while b"True" not in screen:
            screen += os.read(ours, 1000)
    assert run.returncode == 0 and b"Traceback" not in screen


CHATTY = """
import numpy as np, mps_nb as m
for seed in (31, 164, 270):  # HiGHS prints a debugging line on these
    rng = np.random.default_rng(seed)
    pairs = [(int(rng.integers(x)), x) for x in range(1, 70) for _ in range(x % 3)]
    weights = dict(enumerate(rng.integers(-300, 700, size=70)))
    costs = dict(enumerate(rng.integers(10**5, size=70)))
    rules = {"costs": costs, "budget": 10**6, "time_limit": np.inf}
    print(m.solve(m.Poset(range(70), pairs), weights, **rules).gap)
"""


@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_highs_adds_nothing_to_standard_output(unbuffered):
    env = os.environ | {"PYTHONUNBUFFERED": unbuffered}
    assert subprocess.check_output([sys.executable, "-c", CHATTY], env=env) == b"0.0\n" * 3


def test_a_missing_budget_is_refused():
    with pytest.raises(m.MPSError, match="budget"):
        m.solve(m.Poset("ab"), {"a": 1, "b": 1}, budget=pytest.importorskip("pandas").NA)


@pytest.mark.parametrize("progress", [None, True])
def test_streams_with_only_write_and_flush(progress):
    out, err = mock.Mock(spec=["write", "flush"]), mock.Mock(spec=["write", "flush"])
    with (
        mock.patch.multiple(sys, stdout=out, stderr=err),
        mock.patch("mps_nb.base._progress.QUIET_SECONDS", 0),
    ):
        solution = m.solve(
            m.bridge(), dict.fromkeys(m.bridge().matroid.ground, 1), progress=progress
        )
    assert solution.value == 4 and not out.write.called and err.write.called == bool(progress)


@pytest.mark.parametrize("rules", [{}, {"done": [0, 1], "include": [7], "exclude": [3]}])
@pytest.mark.parametrize("slow", ["objective", "oracle", "bare oracle", "truncated oracle"])
def test_slow_functions_are_not_called_past_the_time_limit(slow, rules):
    """Each call moves a pretend clock by 10 ms, and nothing else moves it."""
    calls, size = [], 300

    def capped(X):
        calls.append(X)
        return min(len(X), 30)

    poset = m.Poset(range(size), [(x // 2, x) for x in range(size // 2, size)])
    system, objective = m.OracleMatroid(range(size), capped), {x: 1 + x % 7 for x in range(size)}
    if slow == "objective":
        system, objective = poset, capped
    elif slow != "bare oracle":
        system = m.MPS(system.truncate(20) if slow == "truncated oracle" else system, poset)
    calls.clear()
    with ExitStack() as stack:
        for name, module in list(sys.modules.items()):
            if name.startswith("mps_nb.solver.") and hasattr(module, "perf_counter"):
                stack.enter_context(
                    mock.patch.object(module, "perf_counter", lambda: len(calls) / 100)
                )
        solution = m.solve(system, objective, time_limit=1, **rules)
    assert len(calls) <= 110 and len(solution.word) >= 15 and solution.upper_bound < math.inf
