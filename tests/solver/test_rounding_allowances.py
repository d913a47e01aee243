"""Each allowance for rounding, held against exact arithmetic on inputs that need it."""

import math
from fractions import Fraction
from itertools import product
from types import SimpleNamespace
from unittest import mock

import numpy as np
import pytest

from mps_nb.solver._closure._lagrangian_branching import CutTree
from mps_nb.solver._closure._minimum_cut import IdealProblem, _proved_bound, surplus
from mps_nb.solver._closure._surrogate_relaxation import Ideals, Part, blend_and_cut, settle
from mps_nb.solver._highs._integer_program import IntegerRun, _Job, _last_report, _listen
from mps_nb.solver._highs._linear_program import LinearProgram, priced_bound
from mps_nb.solver._highs._model import Program, make_safe, rounded
from tests.support.rounding import dense_rows, draws, drifting, exact, just_above

NO_ARCS = np.zeros(0, int), np.zeros(0, int)


@pytest.mark.parametrize("cause", ["cancelling charges", "long column", "refunds"])
@pytest.mark.parametrize("lower, upper", [(0, 1), (-1, 0)])
def test_a_priced_bound_covers_its_rounding(cause, lower, upper):
    for rng in draws(12):
        matrix, prices, limits = rng.normal(size=(40, 1)), rng.random(40), np.zeros(40)
        if cause == "long column":
            matrix, prices = drifting(rng, 40)[:, None] * rng.choice([-1, 1]), np.ones(40)
        if cause == "refunds":
            matrix, limits = 0 * matrix, rng.normal(size=40)
        weights = prices @ matrix * rng.choice([1, 1 + 1e-12, 1 - 1e-12])
        ends = np.array([[lower], [upper]], float)
        bound, reduced = priced_bound(weights, *ends, dense_rows(matrix, limits), prices)
        (truth,) = exact(weights) - exact(prices) @ exact(matrix)
        assert bound >= exact(prices) @ exact(limits) + max(truth * lower, truth * upper)
        assert min(truth, 0) <= reduced.item() <= max(truth, 0)


def test_nothing_that_highs_says_of_a_linear_program_is_taken_on_trust():
    program = LinearProgram(np.array([1.0]))
    program.add_rows([0], [0], [1], [5])
    for status, dual in product(["kOptimal", "kInfeasible"], [-1.0, 0.0, 1.0, math.nan]):
        program._highs = highs = mock.Mock()
        highs.getModelStatus().name = status
        highs.getSolution.return_value = mock.Mock(col_value=[0.0], row_dual=[dual])
        highs.getDualRay.return_value = None, True, [dual]
        assert program._answer().bound >= 1


def test_a_rounded_row_admits_a_centre_that_fits_by_a_hair():
    for rng in draws(60):
        amounts, centre = np.append(rng.random(7) * 1e-5, 1), np.append(np.ones(7), 0)
        row = dense_rows(amounts[None], [just_above(exact(amounts) @ exact(centre))])
        small = rounded(row, np.zeros(8), np.ones(8), centre)
        assert small.totals(centre) <= small.limits


def test_fixed_columns_leave_all_the_room_that_they_should():
    for rng in draws(40):
        amounts = np.append(rng.random(8) * 1e6, 1)
        lower = np.append(np.ones(8), 0)
        row = dense_rows(amounts[None], [just_above(exact(amounts).sum())])
        shown = make_safe(Program(np.ones(9), [row], lower=lower)).program.rows()
        assert (shown.totals(np.ones(1)) <= shown.limits).all()


def test_a_row_is_left_out_only_if_nothing_can_break_it():
    row = dense_rows(np.ones((3, 2)), [1, 1.5, 2])
    assert make_safe(Program(np.ones(2), [row])).program.rows().limits.tolist() == [1, 1]


@pytest.mark.parametrize("limit, bound", [(2, 5), (1, -math.inf)])
def test_a_program_with_every_column_fixed_needs_no_search(limit, bound):
    program = Program(np.array([2.0, 3]), [dense_rows(np.ones((1, 2)), [limit])], lower=1.0)
    with IntegerRun(program, gap=0, seconds=math.inf) as run:
        assert [report.bound for report in run.news(wait=-1)] == [pytest.approx(bound)]


def test_highs_is_shown_no_point_at_less_than_its_value_and_no_whole_weights():
    weights, lower = np.array([3.0, -2, 5, 0, 4000]), np.array([0.0, 0, -1, 0, 0])
    safe = make_safe(Program(weights, lower=lower))
    raised = safe.program.weights - weights * safe.scale
    assert (raised * lower >= 0).all() and (raised >= 0).all()
    assert (safe.program.weights[[0, 1, 4]] % 1 > 0).all()
    assert 0 < safe.bound(safe.gap + raised.sum()) < 1  # HiGHS may stop within less than a unit


def test_a_bound_from_highs_covers_its_tolerance_and_the_fixed_weights():
    assert make_safe(Program(np.array([1e6]))).bound(0) >= 0.999  # a column is off by a millionth
    for rng in draws(20):
        weights = np.append(rng.random(5), 0)
        safe = make_safe(Program(weights, lower=np.append(np.ones(5), 0)))
        assert safe.bound(0) >= exact(weights).sum()


@pytest.mark.parametrize(
    "status, is_whole, dual_bound",
    [
        ("kSolveError", True, 0.0),
        ("kUnknown", True, 0.0),
        ("kTimeLimit", False, 0.0),
        ("kInterrupt", True, math.inf),
    ],
)
def test_an_unfinished_or_failed_run_proves_nothing(status, is_whole, dual_bound):
    safe, highs = make_safe(Program(np.ones(1), whole=np.array([is_whole]))), mock.Mock()
    highs.getModelStatus().name, highs.getSolution().value_valid = status, False
    highs.getInfo.return_value = mock.Mock(mip_dual_bound=dual_bound, objective_function_value=0)
    assert _last_report(highs, safe).bound == math.inf


def test_bounds_on_the_way_are_widened_and_never_claim_that_no_point_exists():
    from highspy import cb

    safe, highs, reports = make_safe(Program(np.ones(1))), mock.Mock(), []
    _listen(highs, _Job(safe, 0, None, {}), reports.append, [], mock.Mock())
    for seconds, bound in enumerate([-safe.scale, math.inf]):
        state = SimpleNamespace(running_time=seconds, mip_dual_bound=bound)
        highs.setCallback.call_args[0][0](int(cb.kCallbackMipInterrupt), "", state, highs, None)
    assert [1 < report.bound < 1.001 for report in reports] == [True]


@pytest.mark.parametrize("inexact", ["price", "weights", "flow", "size", "long sum"])
def test_the_bound_from_any_flow_covers_its_rounding(inexact):
    after, before = np.arange(1, 30), np.zeros(29, int)
    for rng in draws(12):
        weights, flow = 1.0 * rng.integers(9, 99, 30), 1.0 * rng.integers(9, size=29)
        costs, price = np.ones(30), rng.random() * (inexact == "price")
        if inexact == "weights":
            weights += rng.random(30)
        elif inexact == "flow":
            weights[1:], flow = 0, rng.random(29)
        elif inexact == "size":
            weights[0] = 2.0**60
        elif inexact == "long sum":
            weights, flow = np.zeros(30), drifting(rng, 29)
        problem = IdealProblem(weights, costs, 7, after, before)
        left = surplus(weights - price * costs, after, before, flow)
        truth = exact(weights) - Fraction(price) + np.append(exact(flow).sum(), -exact(flow))
        assert _proved_bound(problem, price, flow, left) >= (
            sum(max(amount, 0) for amount in truth) + 7 * Fraction(price)
        )


@pytest.mark.parametrize("shares", [(1, 1), (0.3, 0), (0.3, 0.6)])
def test_a_set_that_just_fits_every_limit_fits_their_blend(shares):
    for rng in draws(30):
        amounts = rng.integers(2**40, size=(2, 6)) * np.array([[1.0], [2.0**-30]])
        ideals = Ideals(np.ones(6), *NO_ARCS, dense_rows(amounts, amounts.sum(axis=1)))
        blend = ideals.blended(np.array(shares, float))
        assert exact(blend.costs).sum() <= blend.budget


def test_the_bound_of_a_part_covers_the_sum_of_its_taken_letters():
    for rng in draws(20):
        weights, bound = rng.random(5), rng.random()
        part = Part(None, None, None, math.fsum(weights))
        assert part.bound(SimpleNamespace(bound=bound)) >= exact(weights).sum() + Fraction(bound)


def test_a_cone_that_just_fits_is_not_too_dear():
    after, before, nothing = np.arange(1, 12), np.arange(11), np.zeros(12, bool)
    for rng in draws(2):
        costs = np.append(1 + rng.random() / 2, np.full(11, 1.01 * 2**-53))  # each sum rounds up
        ideals = Ideals(
            np.ones(12), after, before, dense_rows(costs[None], [just_above(exact(costs).sum())])
        )
        root = settle(ideals, nothing, nothing)
        tree = CutTree(ideals, root, np.ones(1), blend_and_cut(root.ideals)[1], lambda: None)
        assert not tree.settled(-math.inf)[1].any()


def test_a_cone_whose_deficits_are_just_affordable_is_not_dropped():
    deficits, nothing = np.append(1, np.full(11, 1.01 * 2**-53)), np.zeros(12, bool)
    ideals = Ideals(-deficits, np.arange(1, 12), np.arange(11), dense_rows(np.zeros((0, 12)), []))
    cut = SimpleNamespace(bound=just_above(exact(deficits).sum()), surplus=-deficits)
    tree = CutTree(ideals, settle(ideals, nothing, nothing), np.zeros(0), cut, lambda: None)
    assert not tree.settled(0)[1].any()
