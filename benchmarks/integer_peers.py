"""General solvers on the plain 0/1 model: at most k letters, each with its prerequisites."""

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array

from .data import Selection


def highs(instance: Selection, gap: float, seconds: float) -> tuple[float, float]:
    """HiGHS's best value and its proved gap."""
    weights, pairs = np.array(list(instance.weights.values())), np.array(instance.relations)
    entries = np.tile([-1.0, 1.0], len(pairs)), (np.arange(pairs.size) // 2, pairs.ravel())
    order = LinearConstraint(coo_array(entries, (len(pairs), len(weights))), ub=0)
    size = LinearConstraint(np.ones(len(weights)), ub=instance.k)
    options = {"mip_rel_gap": gap, "time_limit": seconds}
    result = milp(
        -weights, integrality=1, bounds=Bounds(0, 1), constraints=[order, size], options=options
    )
    if result.x is None:
        return 0.0, 1.0
    return float(weights @ result.x.round()), 1 - result.fun / result.mip_dual_bound


def cp_sat(instance: Selection, seconds: float) -> float:
    """CP-SAT's best value, with its default of one worker per core."""
    from ortools.sat.python import cp_model

    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    chosen = [model.new_bool_var("") for _ in instance.weights]
    for before, after in instance.relations:
        model.add_implication(chosen[after], chosen[before])
    model.add(sum(chosen) <= instance.k)
    model.maximize(cp_model.LinearExpr.weighted_sum(chosen, list(instance.weights.values())))
    solver.parameters.max_time_in_seconds = seconds
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return 0.0
    return sum(w for x, w in instance.weights.items() if solver.value(chosen[x]))
