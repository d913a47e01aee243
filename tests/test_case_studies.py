"""The case studies' code on real tables and measured data."""

import numpy as np
import pytest
from scipy.io import loadmat

import mps_nb as m
from mps_nb.applications import compare, probe_design, sensor_network, value_curve


@pytest.mark.parametrize(
    "name, options, rows, links",
    [
        ("caltech.csv", {"id": "Node_name", "requires": "Prereaquisites (clean)"}, 771, 772),
        ("Ga_Tech-EE.csv", {}, 44, 34),
        ("renovation.csv", {}, 193, 205),
    ],
)
def test_real_tables(data, name, options, rows, links):
    table = m.read_table(data / "tables" / name, **options)
    assert (len(table.weights), len(table.system.poset.relations)) == (rows, links)
    for budget, plan in zip([5, 30], value_curve(table, [5, 30])):
        assert (plan.value, plan.gap) == (budget, 0)
        assert table.system.poset.ideal(plan.word) == set(plan.word)


@pytest.mark.parametrize(
    "name, culprits",
    [
        ("caltech.csv", ["Which column holds id", "Node_name"]),
        (
            "biochemistry.csv",
            ["'Elective'", "'VWW'", "MATH 190G", "MATH 121G", "MATH 120", "CHEM 111G"],
        ),
        (
            "renovation-damaged.xlsx",
            ["6 problems", "113,109", *(f"H{r}" for r in (105, 127, 133, 136, 158, 163))],
        ),
    ],
)
def test_real_tables_that_must_be_refused(data, name, culprits):
    with pytest.raises(m.MPSError) as caught:
        m.read_table(data / "tables" / name)
    assert [culprit for culprit in culprits if culprit not in str(caught.value)] == []


def assert_solve_leads(system, objective):
    *others, best = compare(system, objective, time_limit=2)
    for solution in [*others, best]:
        assert system.is_feasible(solution.word) and solution.upper_bound >= best.value
    assert best.value >= max(s.value for s in others if s.method != "Algorithm 3") > 0
    return best


def test_footbridge_modes(data):
    modes = loadmat(data / "sensors/ExpModeInfo_FEM.mat")["psiExp_m"]
    baseline_of = {channel: 0 if channel < 29 else 29 for channel in range(58)}
    best = assert_solve_leads(*sensor_network(dict(enumerate(modes)), baseline_of, noise=0.05))
    chosen = modes[list(best.word[1:])] / 0.05
    assert np.linalg.matrix_rank(chosen) == 5
    assert best.value == pytest.approx(np.linalg.slogdet(np.eye(5) + chosen.T @ chosen)[1])


def test_intel_temperatures(data):
    covariance = np.cov(np.loadtxt(data / "sensors/intelTemperatureTrain.csv", delimiter=","))
    system, information = probe_design(covariance, noise=0.5)
    best = assert_solve_leads(m.MPS(system.matroid.truncate(8), system.poset), information)
    means = np.array([[(a <= i < b) / (b - a) for i in range(50)] for a, b in best.word])
    assert best.value == pytest.approx(
        np.linalg.slogdet(np.eye(8) + means @ covariance @ means.T / 0.25)[1]
    )
