"""Choose items under prerequisites that substitutes can meet."""

__version__ = "0.1.0"

from .checks import IncompatibleError, MPSError
from .examples import bridge
from .greedoid import Greedoid
from .linear import LinearMatroid
from .marginal_adjusted import marginal_adjusted_greedy
from .matroid import Matroid, OracleMatroid
from .matroid_kinds import FreeMatroid, GraphicMatroid, PartitionMatroid, UniformMatroid, direct_sum
from .objective_kinds import Coverage, DOptimal, FacilityLocation, LogDet
from .objectives import check_objective
from .plain_greedy import greedy
from .poset import Poset
from .scaffold import scaffolded_greedy
from .solution import Solution
from .solver import solve
from .submodular_scaffold import scaffolded_submodular
from .system import MPS

__all__ = [
    "Coverage",
    "DOptimal",
    "FacilityLocation",
    "FreeMatroid",
    "GraphicMatroid",
    "Greedoid",
    "IncompatibleError",
    "LinearMatroid",
    "LogDet",
    "MPS",
    "MPSError",
    "Matroid",
    "OracleMatroid",
    "PartitionMatroid",
    "Poset",
    "Solution",
    "UniformMatroid",
    "bridge",
    "check_objective",
    "direct_sum",
    "greedy",
    "marginal_adjusted_greedy",
    "scaffolded_greedy",
    "scaffolded_submodular",
    "solve",
]
