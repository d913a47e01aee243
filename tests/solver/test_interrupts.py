"""Ctrl-C at any moment, a host without threads, and overlapping calls do no harm."""

import gc
import itertools
import math
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from unittest import mock

import numpy as np
import pytest
from threadpoolctl import threadpool_limits

import mps_nb as m
from mps_nb.solver._highs import _integer_program, _threads
from mps_nb.solver._highs._integer_program import IntegerRun
from mps_nb.solver._highs._linear_program import LinearProgram, on_fresh_thread
from mps_nb.solver._highs._model import Program
from mps_nb.solver._highs._threads import one_thread
from mps_nb.solver._highs._worker import Worker
from tests.support.processes import output_of, posix_only, solve_deep_chain, solve_groups


@posix_only
@pytest.mark.parametrize("error", [KeyboardInterrupt, SystemExit])
def test_signals_are_held_back_until_the_thread_s_work_is_over(error):
    main, heard, is_over = threading.get_ident(), threading.Semaphore(0), threading.Event()

    def is_waiting():
        return sys._current_frames()[main].f_code.co_name in ("wait", "finish")

    def handler(*_):
        heard.release()
        raise error

    def work():
        for _ in range(3):
            while True:  # a signal that comes just before a wait is not heard until the next
                time.sleep(0.01)
                if is_waiting():
                    signal.pthread_kill(main, signal.SIGUSR1)
                    if heard.acquire(timeout=5):
                        break
        is_over.set()

    before = signal.signal(signal.SIGUSR1, handler)
    try:
        with pytest.raises(error):
            on_fresh_thread(work)
        assert is_over.is_set()
    finally:
        is_over.wait(60)
        signal.signal(signal.SIGUSR1, before)


def interrupted_at_step(step, action):
    """Press Ctrl-C before this line or call among those that handle threads. Say if it came."""
    steps = itertools.count()

    def trace(frame, event, _):
        if not frame.f_code.co_filename.endswith(("_threads.py", "_integer_program.py")):
            return None
        if event in ("call", "line") and next(steps) == step:
            raise KeyboardInterrupt
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        action()
    except KeyboardInterrupt:
        return True
    finally:
        sys.settrace(before)
    return False


def test_ctrl_c_before_any_line_stops_an_endless_run(monkeypatch):
    stops = []

    def endless(job, tell, hints, stop):
        stops.append(stop)
        stop.wait(60)

    def look_once():
        with IntegerRun(Program(np.ones(2)), 0, 60) as run:
            run.news(wait=0.001)

    monkeypatch.setattr(_integer_program, "_run_job", endless)
    for step in itertools.count():
        if not interrupted_at_step(step, look_once):
            break
        if not all(stop.is_set() for stop in stops):
            gc.collect()
        assert all(stop.is_set() for stop in stops), step
    assert step > 40 and stops


CTRL_C = """
import signal, numpy as np, mps_nb as m
from mps_nb.solver._highs import _integer_program as highs
news = highs._Thread.news

def press_while_waiting(run, wait):
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 0.05)
    return news(run, 600)

highs.SMALL_PROGRAM = highs.PATIENCE = float("inf")
highs._Thread.news = press_while_waiting
rng = np.random.default_rng(1)
amounts = rng.integers(1, 1000, (8, 200))
weights = dict(enumerate((amounts.sum(0) // 8 + rng.integers(0, 500, 200)).tolist()))
limits = [(dict(enumerate(row.tolist())), int(row.sum() // 4)) for row in amounts]
plan = m.solve(m.Poset(range(200)), weights, limits=limits, time_limit=float("inf"))
print(plan.interrupted, plan.value > 0)
"""


@posix_only
def test_python_exits_in_good_order_after_ctrl_c_inside_highs():
    run = subprocess.run([sys.executable, "-c", CTRL_C], capture_output=True, timeout=600)
    assert (run.returncode, run.stdout, run.stderr) == (0, b"True True\n", b"")


def test_an_error_on_the_thread_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        on_fresh_thread(lambda: 1 / 0)


@pytest.fixture(params=["no thread", "neither thread nor process"])
def threadless(request, monkeypatch):
    refusal = mock.Mock(side_effect=RuntimeError("can't start new thread"))
    monkeypatch.setattr(threading.Thread, "start", refusal)
    if request.param != "no thread":
        monkeypatch.setattr(subprocess, "Popen", mock.Mock(side_effect=BlockingIOError))
    return refusal


def test_without_threads_a_linear_program_is_still_solved(threadless):
    program = Program(np.array([3.0, 2]))
    program.at_most(np.arange(2), np.ones(2), 1.5)
    assert program.linear().solve().bound == pytest.approx(4) and threadless.called


def test_without_threads_a_plan_survives(threadless, recwarn):
    rng = np.random.default_rng(0)
    sites = m.Poset(range(60), [(int(rng.integers(x)), x) for x in range(30, 60)])
    reach = m.Coverage({x: rng.choice(200, 5 + x % 20) for x in range(60)})
    plan = m.solve(sites, reach, budget=6, time_limit=math.inf)
    assert plan.value == plan.upper_bound == 101
    assert solve_groups(time_limit=math.inf).gap == 0
    solution, optimum = solve_deep_chain(gap=0.99, time_limit=math.inf)
    assert 0 < solution.value <= optimum <= solution.upper_bound
    assert not recwarn


def test_a_worker_without_its_thread_leaves_no_process(monkeypatch):
    launched, launch = [], subprocess.Popen
    monkeypatch.setattr(threading.Thread, "start", mock.Mock(side_effect=RuntimeError))
    monkeypatch.setattr(
        subprocess, "Popen", lambda *a, **o: launched.append(launch(*a, **o)) or launched[-1]
    )
    with Worker(pow, 2, 10) as worker:
        assert not worker.has_started and worker.result(tick=lambda: None) is None
    assert [process.returncode is not None for process in launched] == [True]


HOST_WITH_A_POOL = """
import threading, highspy, numpy as np
from unittest import mock
from mps_nb.solver._highs._model import Program

def host_runs_highs():
    own = highspy.Highs()
    own.setOptionValue("output_flag", False)
    own.setOptionValue("threads", 2)
    own.addBinary()
    return own.run() != highspy.HighsStatus.kError

program = Program(np.array([3.0, 2]))
program.at_most(np.arange(2), np.ones(2), 1.5)
first = host_runs_highs()
with mock.patch.object(threading.Thread, "start", side_effect=RuntimeError):
    bound = program.linear().solve().bound
print(first, round(bound, 6), host_runs_highs())
"""


def test_without_threads_the_host_keeps_its_own_highs():
    assert output_of(HOST_WITH_A_POOL).splitlines()[-1] == "True 4.0 True"


def blas_threads():
    return {pool["num_threads"] for pool in _threads._blas().info()}


@pytest.fixture
def hosts():
    """Three lasting threads, each with a stack to enter and leave. BLAS has three threads too."""
    if not blas_threads():
        pytest.skip("this BLAS has no thread setting")
    with ThreadPoolExecutor(1) as setter:  # a thread that has ended is not in charge of BLAS
        original = setter.submit(threadpool_limits, 3, "blas").result()
    with ExitStack() as stack:
        yield [(stack.enter_context(ThreadPoolExecutor(1)), ExitStack()) for _ in range(3)]
    original.restore_original_limits()


def test_blas_threads_come_back_in_every_order_of_three_calls(hosts):
    def seen_by_all():
        return [thread.submit(blas_threads).result() for thread, _ in hosts]

    before = seen_by_all()
    for order in sorted(set(itertools.permutations([0, 0, 1, 1, 2, 2]))):
        for place, caller in enumerate(order):
            thread, stack = hosts[caller]
            if caller in order[:place]:
                thread.submit(stack.close).result()
            else:
                thread.submit(stack.enter_context, one_thread()).result()
                assert thread.submit(blas_threads).result() == {1}
        assert seen_by_all() == before, order


def test_a_limit_of_the_host_s_that_ends_first_stays_ended(hosts):
    (host, its_stack), (solver, our_stack), _ = hosts
    before = host.submit(blas_threads).result()
    host.submit(lambda: its_stack.enter_context(threadpool_limits(2, "blas"))).result()
    solver.submit(our_stack.enter_context, one_thread()).result()
    host.submit(its_stack.close).result()
    solver.submit(our_stack.close).result()
    assert host.submit(blas_threads).result() == before


@pytest.mark.parametrize("columns, entry", [([0, 0], 1), ([0, 2], 1), ([0, 1], np.inf)])
def test_a_refused_block_is_noticed_after_accepted_ones(columns, entry):
    program = LinearProgram(np.ones(2))
    program.add_rows([0, 1, 2], [0, 1, 0], [1, 1, 1], [1, 1, 1])
    with pytest.raises(ValueError, match="refused"):
        program.add_rows([0, 0], columns, [1, entry], [1])
    assert len(program.rows.limits) == 3 and program.solve().bound == pytest.approx(2)


def test_a_limit_that_is_too_low_for_highs_is_still_proved_impossible():
    program = LinearProgram(np.ones(2))
    program.add_rows([0, 0], [0, 1], [-1e-30, -1e-30], [-1])
    assert program.solve().bound == -np.inf
