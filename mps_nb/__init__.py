"""Choose items under prerequisites that substitutes can meet."""

import sys
from typing import TYPE_CHECKING

from ._lazy import offer
from ._moved import MovedImporter

__version__ = "0.1.0"

sys.meta_path.append(MovedImporter())

if TYPE_CHECKING:
    from .structures import Poset as Poset
    from .structures import Matroid as Matroid
    from .structures import OracleMatroid as OracleMatroid
    from .structures import FreeMatroid as FreeMatroid
    from .structures import UniformMatroid as UniformMatroid
    from .structures import PartitionMatroid as PartitionMatroid
    from .structures import GraphicMatroid as GraphicMatroid
    from .structures import direct_sum as direct_sum
    from .structures import LinearMatroid as LinearMatroid
    from .structures import MPS as MPS
    from .structures import Greedoid as Greedoid
    from .objectives import Coverage as Coverage
    from .objectives import FacilityLocation as FacilityLocation
    from .objectives import LogDet as LogDet
    from .objectives import DOptimal as DOptimal
    from .objectives import check_objective as check_objective
    from .solver import solve as solve
    from .solver import why_not as why_not
    from .algorithms import greedy as greedy
    from .algorithms import scaffolded_greedy as scaffolded_greedy
    from .algorithms import scaffolded_submodular as scaffolded_submodular
    from .algorithms import marginal_adjusted_greedy as marginal_adjusted_greedy
    from .algorithms import Solution as Solution
    from .tables import read_table as read_table
    from .tables import Table as Table
    from .plots import plot_hasse as plot_hasse
    from .plots import plot_flats as plot_flats
    from .plots import plot_steps as plot_steps
    from .plots import plot_bound as plot_bound
    from .plots import explore as explore
    from .examples import bridge as bridge
    from .base import Check as Check
    from .base import MPSError as MPSError
    from .base import IncompatibleError as IncompatibleError
else:
    __all__, __getattr__, __dir__ = offer(
        __name__,
        {
            "structures": [
                "Poset",
                "Matroid",
                "OracleMatroid",
                "FreeMatroid",
                "UniformMatroid",
                "PartitionMatroid",
                "GraphicMatroid",
                "direct_sum",
                "LinearMatroid",
                "MPS",
                "Greedoid",
            ],
            "objectives": ["Coverage", "FacilityLocation", "LogDet", "DOptimal", "check_objective"],
            "solver": ["solve", "why_not"],
            "algorithms": [
                "greedy",
                "scaffolded_greedy",
                "scaffolded_submodular",
                "marginal_adjusted_greedy",
                "Solution",
            ],
            "tables": ["read_table", "Table"],
            "plots": ["plot_hasse", "plot_flats", "plot_steps", "plot_bound", "explore"],
            "examples": ["bridge"],
            "base": ["Check", "MPSError", "IncompatibleError"],
        },
    )
