"""Every plane, row and bound of the relaxed search, held against brute force."""

import math
import random
from fractions import Fraction
from itertools import combinations, count, islice, product
from time import perf_counter
from unittest import mock

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.sparse import csr_array

import mps_nb as m
from mps_nb.applications import sensor_network
from mps_nb.objectives import Gains, Objective, Relaxation, Tangents
from mps_nb.objectives import _service_relaxation as service
from mps_nb.objectives._gains_relaxation import GainsRelaxation
from mps_nb.objectives._objective import own_relaxation, read_objective
from mps_nb.solver import _strategy as strategy
from mps_nb.solver._core import _open_branches as open_branches
from mps_nb.solver._core import _thresholds as thresholds
from mps_nb.solver._core._contraction import Composed
from mps_nb.solver._core._problem import read_problem
from mps_nb.solver._core._search import Finished, Search
from mps_nb.solver._highs import _linear_program as linear_program
from mps_nb.solver._highs._linear_program import LinearProgram
from mps_nb.solver._highs._rows import stacked
from mps_nb.solver._outer import _branch_and_cut as trees
from mps_nb.solver._outer import _outer_approximation as outer_program
from mps_nb.solver._outer import _polytope as polytopes
from mps_nb.solver._outer import _precedence_tangents as forest_planes
from mps_nb.solver._outer._cutting_planes import Separator
from mps_nb.solver._outer._decomposition import solve_in_parts
from mps_nb.solver._outer._first_order import climb
from mps_nb.structures._blocks import read_blocks
from tests.support.reference import subsets
from tests.support.strategies import KINDS, make_system, make_weights, rngs, systems

EXAMPLES = settings().max_examples
READY_MADE = ["coverage", "dense", "sparse", "log_det", "d_optimal"]
MARGIN = 1e-6


def nothing():
    pass


def make_objective(rng, kind, ground):
    """An objective that lists its letters in an order of its own, often badly scaled."""
    numbers, letters = np.random.default_rng(rng.randrange(2**32)), rng.sample(ground, len(ground))
    size, width = len(letters), rng.randint(1, 9)
    spread = 10.0 ** numbers.uniform(-1, 1, (size, 1)) ** rng.choice([1, 1, 1, 3])
    if kind == "weights":
        return make_weights(rng, ground, rng.choice([(0, 1, 2, 20), (-3, 0.1, 0.2, math.pi)]))[0]
    if kind in ("log_det", "d_optimal"):
        scale = rng.choice([1, 1, 10, 1e-4, 1e4]) * spread ** rng.choice([1, 4])
        vectors = numbers.normal(size=(size, width)) * scale
        vectors[-1:] = vectors[:1] if rng.random() < 0.5 else vectors[-1:]
        if kind == "d_optimal":
            return m.DOptimal(dict(zip(letters, vectors)))
        gram = vectors @ vectors.T
        return m.LogDet(
            letters, gram + np.eye(size) * (rng.choice([1.01, 5]) + 1e-9 * gram.max(initial=0))
        )
    scale = rng.choice([1, 1, 0.1, 1e-12, 1e12]) * 10.0 ** numbers.choice([0, 0, 0, 0, 7], width)
    similarity = numbers.choice([0, 0, 1, 2, 5], (size, width)) * scale
    if kind == "coverage":
        sets = {x: np.flatnonzero(row).tolist() for x, row in zip(letters, similarity)}
        return m.Coverage(sets, dict(enumerate(scale)))
    objective = m.FacilityLocation(
        letters, csr_array(similarity) if kind == "sparse" else similarity
    )
    return objective.__call__ if kind == "function" else objective


def assert_planes_lie_above(objective, relaxation, rng):
    size = len(objective.letters)
    taken = np.array([rng.random() < 0.2 for _ in range(size)])
    allowed = taken | np.array([rng.random() < 0.8 for _ in range(size)])
    sets = [np.array(bits) for bits in product([False, True], repeat=size)]
    between = [s for s in sets if (taken <= s).all() and (s <= allowed).all()]
    for planes, among in [(relaxation, sets), (relaxation.narrowed(taken, allowed), between)]:
        point = np.array([rng.choice([0, 1, 1e-9, rng.random()]) for _ in range(size)], float)
        tangents = planes.tangents(point)
        for chosen in among:
            value = objective._value(np.flatnonzero(chosen).tolist())
            assert value * (1 - 1e-10) <= tangents.at(1.0 * chosen).sum()


@pytest.mark.parametrize("kind", [*READY_MADE, "function"])
@settings(max_examples=EXAMPLES // 12)
@given(rngs)
def test_planes_lie_above_every_set(kind, rng):
    system = m.Poset(range(rng.randint(1, 6)))
    objective = read_objective(make_objective(rng, kind, system.elements), system._alphabet)
    with mock.patch.object(service, "KEPT_CELLS", rng.choice([12, 1000])):
        relaxation = own_relaxation(objective) or GainsRelaxation(objective, nothing)
    assert isinstance(relaxation, GainsRelaxation) == (kind == "function")
    assert_planes_lie_above(objective, relaxation, rng)


@settings(max_examples=EXAMPLES // 12)
@given(st.sampled_from(READY_MADE), rngs)
def test_planes_carry_over_to_merged_and_finished_letters(kind, rng):
    inner = make_objective(rng, kind, range(7))
    seen = Composed(m.Poset("abc")._alphabet, inner, np.array([0, 2, 2, 1, -1, 0, -1]), given=[4])
    assert_planes_lie_above(seen, seen.relaxation(), rng)


@pytest.mark.parametrize("kind", READY_MADE)
def test_planes_touch_the_objective_at_a_set(kind):
    numbers, letters = np.random.default_rng(0), range(7)
    rows = numbers.random((7, 4)) * (numbers.random((7, 4)) < 0.7)
    objective = {
        "coverage": m.Coverage({x: np.flatnonzero(rows[x] > 0.4).tolist() for x in letters}),
        "dense": m.FacilityLocation(letters, rows),
        "sparse": m.FacilityLocation(letters, csr_array(rows)),
        "log_det": m.LogDet(letters, 2 * np.eye(7) + 9 * rows @ rows.T),
        "d_optimal": m.DOptimal(dict(enumerate(3 * rows))),
    }[kind]
    for chosen in subsets(letters)[::5]:
        x = 1.0 * np.isin(letters, list(chosen))
        assert objective.relaxation().tangents(x).at(x).sum() == pytest.approx(objective(chosen))


def assert_polytope_holds_every_word(system, reference, rng):
    """The rows, with those that random points break, leave room for each feasible set."""
    ground, budget = system.matroid.ground, rng.choice([None, None, 2, 3, 4])
    problem = read_problem(system._pair, dict.fromkeys(ground, 1), budget, None)
    polytope = polytopes.Polytope(problem, read_blocks(system.matroid, nothing), nothing)
    separator = Separator(system._pair, polytope, np.array([rng.random() for _ in ground]), nothing)
    points = [
        [rng.choice(shares) for _ in range(polytope.width)] for shares in [(0, 0.6, 1), (0, 1)] * 4
    ]
    found = [separator.broken_rows(np.array(point, float)) for point in points]
    program = LinearProgram(np.zeros(polytope.width))
    program.add_rows(*stacked(polytope.rows, *found))
    sets = [s for s in reference.feasible_sets() if len(s) <= (budget or len(ground))]
    sets.sort(key=lambda letters: (-len(letters), sorted(map(ground.index, letters))))
    for letters in rng.sample(sets[:40], min(len(sets), 8)):
        lower, upper = polytope.lower.copy(), polytope.upper.copy()
        lower[: len(ground)] = upper[: len(ground)] = [x in letters for x in ground]
        assert (bounds := polytopes.implied(program.rows, lower, upper)) is not None
        program.set_bounds(*bounds)
        assert program.solve().bound >= 0


@settings(max_examples=EXAMPLES // 4)
@given(systems(most=7), rngs)
def test_the_polytope_holds_every_feasible_word(pair, rng):
    assert_polytope_holds_every_word(*pair, rng)


def make_rules(rng, ground):
    """Options for solve, and a test of whether a set of new letters obeys them."""
    costs = rng.choice([None, {x: rng.choice([0, 0.1, 0.2, 0.7, 2, math.e]) for x in ground}])
    budget = rng.choice([None, 1, 2, 3, 4])
    some = rng.sample(ground, len(ground))
    include, exclude = some[: rng.random() < 0.25], some[1 : 1 + (rng.random() < 0.25)]
    limits = [({x: rng.choice([0, 1, 2]) for x in ground}, 3)][: rng.random() < 0.3]

    def obeys(letters):
        spent = sum(Fraction(str(costs[x])) for x in letters) if costs else len(letters)
        within = all(sum(amounts[x] for x in letters) <= most for amounts, most in limits)
        chosen = {*include} <= letters and letters.isdisjoint(exclude)
        return within and chosen and (budget is None or spent <= budget)

    options = {"costs": costs, "budget": budget, "include": include, "exclude": exclude}
    return options | {"limits": limits}, obeys


def tree_alone(search, steps=None):
    """Stands in for the strategy. No heuristic helps, so a wrong cut loses the best word."""
    problem = search.watched
    relaxation = own_relaxation(problem.objective)
    if relaxation is None and problem.weights is None:
        relaxation = GainsRelaxation(problem.objective, nothing)
    blocks = read_blocks(problem.pair.matroid, nothing)
    search.tighten(1e30)
    tree = trees.Tree(search, polytopes.Polytope(problem, blocks, nothing), relaxation)
    with mock.patch.object(trees, "round_to_word", lambda *_: None):
        for _ in islice(tree.steps(), steps):
            pass
    if tree.bound == -math.inf:
        search.rule_out()
    search.tighten(tree.bound)


def assert_tree_is_sound(system, reference, kind, rng):
    objective = make_objective(rng, kind, reference.ground)
    options, obeys = make_rules(rng, reference.ground)
    f = objective if callable(objective) else lambda X: math.fsum(objective[x] for x in X)
    values = [f(letters) for letters in reference.feasible_sets() if obeys(letters)]
    steps = None if options["include"] else rng.choice([None, None, 1, 3, 8])
    with (
        mock.patch.object(strategy, "run_stages", lambda search, _: tree_alone(search, steps)),
        mock.patch.object(open_branches, "HEAP_BYTES", rng.choice([0, 10**6])),
        mock.patch.object(thresholds, "MANY_TERMS", rng.choice([0, 99])),
        mock.patch.object(outer_program, "SPARE_ROWS", rng.choice([-30, 99])),
        mock.patch.object(outer_program, "STEPS_PER_ROUND", 2),
        mock.patch.object(forest_planes, "LONGEST_PATH", rng.choice([2, 12])),
        mock.patch.multiple(forest_planes, FEW_SIMILARITIES=rng.choice([0, 99]), PLENTY_CHOSEN=1),
    ):
        try:
            solution = m.solve(system, objective, **options)
        except m.MPSError:
            assert not values
            return
    assert reference.is_feasible(solution.word) and obeys(frozenset(solution.word))
    assert max(values) <= solution.upper_bound + 1e-15 * abs(max(values))
    assert steps or solution.value == pytest.approx(max(values), rel=MARGIN, abs=0)
    assert steps or solution.gap <= MARGIN


@pytest.mark.parametrize("kind", [*READY_MADE, "function", "weights"])
@settings(max_examples=EXAMPLES // 12)
@given(systems(most=8, kinds=[*KINDS, "free", "free", "groups", "uniform"]), rngs)
def test_the_tree_alone_finds_the_optimum_and_never_cuts_it_off(kind, pair, rng):
    assert_tree_is_sound(*pair, kind, rng)


def lowered(tangents):
    return lambda *arguments: (p := tangents(*arguments))._replace(slopes=0.9 * p.slopes)


def firm_needs(draft, chosen, full):
    draft.rows.append(polytopes.implications(chosen[draft.after], chosen[draft.before]))
    return True


@pytest.mark.parametrize(
    "sabotage",
    [
        (service.ServiceRelaxation, "tangents", lowered(service.ServiceRelaxation.tangents)),
        (polytopes, "_group_needs", firm_needs),  # no substitutes
        (polytopes.Blocks, "can_be_capped", lambda *_: False),  # no free last letter
        (trees, "NEARLY_ONE", 9),
    ],
    ids=["planes", "substitutes", "last letter", "cutoff"],
)
def test_a_wrong_bound_is_caught(sabotage):
    with mock.patch.object(*sabotage), pytest.raises(AssertionError):
        for rng in map(random.Random, range(300)):
            pair = make_system(rng, rng.choice(["uniform", "groups"]), 7)
            assert_tree_is_sound(*pair, "dense", rng)


def make_bridge(rng):
    """Two or three spans of four sites, each span with two modes of its own."""
    spans, numbers = rng.randint(2, 3), np.random.default_rng(rng.randrange(2**32))
    sites = list(product(range(spans), range(4)))
    modes = {(s, x): np.kron(np.eye(spans)[s], numbers.normal(size=2)) for s, x in sites}
    return sensor_network(modes, {(s, x): (s, 0) for s, x in sites}, noise=0.3)


@settings(max_examples=EXAMPLES // 50)
@given(rngs)
def test_parts_agree_with_plain_branch_and_bound(rng):
    def parts_alone(search, _):
        search.tighten(1e30)
        blocks = read_blocks(search.watched.pair.matroid, nothing)
        list(solve_in_parts(search, blocks, own_relaxation(search.watched.objective)))

    system, information = make_bridge(rng)
    options = make_rules(rng, system.matroid.ground)[0]
    if options["include"]:  # leave room for it
        options |= {"budget": 9, "exclude": [], "limits": []}
    with mock.patch.object(strategy, "share_out_the_rest", lambda search: None):
        best = m.solve(system, information, **options, time_limit=math.inf)
    with mock.patch.object(strategy, "run_stages", parts_alone):
        found = m.solve(system, information, **options, time_limit=math.inf)
    assert best.value <= found.upper_bound * (1 + MARGIN)
    assert options["limits"] or found.upper_bound == pytest.approx(best.value, rel=MARGIN)


@settings(max_examples=EXAMPLES // 12)
@given(st.sampled_from([*READY_MADE, "function", "weights"]), st.sampled_from(KINDS), rngs)
def test_the_whole_stage_with_finished_letters_and_cut_short(objective_kind, kind, rng):
    system, reference = make_system(rng, kind, 9)
    objective = make_objective(rng, objective_kind, reference.ground)
    options = make_rules(rng, reference.ground[1:] + reference.ground[:1])[0] | {"include": []}
    options["done"] = [x for x in reference.ground[:1] if x not in options["exclude"]]
    best = m.solve(system, objective, **options, time_limit=math.inf)
    ticks, last, stop = (
        count(),
        int(3000 ** rng.random()),
        rng.choice([Finished, KeyboardInterrupt]),
    )

    def tick(search):
        if search.may_stop and next(ticks) >= last:
            raise stop

    with (
        mock.patch.object(Search, "tick", tick),
        mock.patch.object(thresholds, "SMALL", 0),
        mock.patch.object(strategy, "HEAD_START", 0),
        mock.patch.object(thresholds, "WITHIN_REACH", 0),
        mock.patch.object(linear_program, "BRIEF", rng.choice([0, 9])),
    ):
        found = m.solve(system, objective, **options)
    assert found.value <= best.value + 1e-9 * abs(best.value)
    assert best.value <= found.upper_bound + MARGIN * abs(best.value)


class RootGains(Gains):
    def __init__(self, weights):
        self.weights, self.total = weights, 0.0

    def of(self, letters):
        return np.sqrt(self.total + self.weights[letters]) - math.sqrt(self.total)

    def add(self, letter):
        self.total += self.weights[letter]


class Root(Objective):
    """A subclass without the hook."""

    def __init__(self, weights):
        super().__init__(range(len(weights)))
        self.weights = weights

    def _value(self, letters):
        return math.sqrt(self.weights[list(letters)].sum())

    def _gains(self):
        return RootGains(self.weights)


class RootPlanes(Relaxation):
    def __init__(self, weights, factor):
        self.weights, self.factor = weights, factor

    def tangents(self, x):
        root = math.sqrt(max(self.weights @ x, 1e-9))
        return Tangents.plane(self.factor * root / 2, self.weights / (2 * root))


class RelaxedRoot(Root):
    factor = 1.0

    def relaxation(self):
        return RootPlanes(self.weights, self.factor)


def first_bound(system, objective, budget):
    """The bound before any branching."""
    search = Search(
        read_problem(system._pair, objective, budget, None), perf_counter(), 9, 0, False
    )
    with mock.patch.object(trees.Tree, "steps", lambda tree: trees._open_root(tree, tree.in_hand)):
        tree_alone(search)
    return search.bound


WEIGHTS = np.repeat([0.0, 100.0], 30)
PAIRS = m.Poset(range(60), [(x, x + 30) for x in range(30)])


@pytest.mark.parametrize(
    "objective", [Root(WEIGHTS), Root(WEIGHTS).__call__], ids=["subclass", "function"]
)
def test_without_the_hook_the_bound_still_uses_the_prerequisites(objective):
    free = first_bound(m.MPS(m.FreeMatroid(range(60)), m.Poset(range(60))), objective, 8)
    ordered = first_bound(m.MPS(m.FreeMatroid(range(60)), PAIRS), objective, 8)
    assert 20 <= ordered < 0.8 * free


@pytest.mark.parametrize(
    "matroid",
    [
        m.PartitionMatroid([range(60)[x::6] for x in range(6)], 3),
        m.GraphicMatroid({x: (x % 7, 7 + x % 5) for x in range(60)}),
    ],
    ids=["partition", "graphic"],
)
def test_weights_on_a_matroid_get_a_bound_that_uses_the_prerequisites(matroid):
    order = m.Poset(range(60), zip(range(59), range(1, 60)))
    weights = {x: x for x in range(60)}
    heaviest = m.solve(matroid, weights).value
    system = m.MPS(matroid, order)
    assert m.greedy(system, weights).value <= first_bound(system, weights, None) < 0.9 * heaviest


@pytest.mark.parametrize("is_smooth", [False, True])
def test_the_hook_alone_gives_a_proof(is_smooth):
    with mock.patch.object(RootPlanes, "is_smooth", is_smooth):
        solution = m.solve(PAIRS, RelaxedRoot(WEIGHTS), budget=8, time_limit=math.inf)
    assert (solution.value, solution.gap) == (20, 0)


@pytest.mark.parametrize("factor", [0.5, math.nan])
def test_planes_below_the_objective_are_refused(factor):
    wrong = type("Wrong", (RelaxedRoot,), {"factor": factor})
    with pytest.raises(m.MPSError, match="relaxation is wrong"):
        m.solve(PAIRS, wrong(WEIGHTS), budget=8, time_limit=math.inf)


def test_a_subclass_with_other_values_does_not_inherit_the_planes():
    class Doubled(m.Coverage):
        def _value(self, letters):
            return 2 * super()._value(letters)

    class Named(m.Coverage):
        name = "the same values"

    assert own_relaxation(Doubled({"a": [1]})) is None
    assert own_relaxation(Named({"a": [1]})) is not None


@pytest.mark.parametrize("kind", ["weights", "d_optimal"])
def test_three_of_many_letters_are_proved_without_a_relaxation(kind):
    numbers, letters = np.random.default_rng(0), range(45)
    vectors, weights = numbers.normal(size=(45, 8)), numbers.random(45)
    ends = {x: (x % 4, 4 + x % 5) for x in letters}
    triples = [list(S) for S in combinations(letters, 3) if len({ends[x] for x in S}) == 3]
    if kind == "weights":
        objective, best = dict(enumerate(weights)), weights[triples].sum(axis=1).max()
    else:
        grams = np.eye(3) + vectors[triples] @ vectors[triples].transpose(0, 2, 1)
        objective, best = m.DOptimal(dict(enumerate(vectors))), np.linalg.slogdet(grams)[1].max()
    with mock.patch("mps_nb.solver._portfolio.Workbench", side_effect=AssertionError):
        found = m.solve(m.GraphicMatroid(ends), objective, budget=3, time_limit=math.inf)
    assert (found.value, found.gap) == (pytest.approx(best), 0)


@pytest.mark.filterwarnings("error")
def test_a_dear_row_without_free_columns_does_not_disturb_the_climb():
    first_is_zero, plane = polytopes.summed(0, (0, 0, 1)), Tangents.plane(0, np.ones(2))
    free = np.array([False, True])
    top = climb(lambda _: plane, first_is_zero, np.array([1e12]), 1.0, np.zeros(2), free)[0]
    assert (top.height, top.point.tolist()) == (1, [0, 1])
