"""Choose items under prerequisites that substitutes can meet."""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

# Each name is loaded on first use, so that `import mps_nb` stays quick.
_HOMES = {
    "poset": ["Poset"],
    "matroid": ["Matroid", "OracleMatroid"],
    "matroid_kinds": [
        "FreeMatroid",
        "UniformMatroid",
        "PartitionMatroid",
        "GraphicMatroid",
        "direct_sum",
    ],
    "linear": ["LinearMatroid"],
    "system": ["MPS"],
    "greedoid": ["Greedoid"],
    "objective_kinds": ["Coverage", "FacilityLocation", "LogDet", "DOptimal"],
    "objectives": ["check_objective"],
    "solver": ["solve"],
    "plain_greedy": ["greedy"],
    "scaffold": ["scaffolded_greedy"],
    "submodular_scaffold": ["scaffolded_submodular"],
    "marginal_adjusted": ["marginal_adjusted_greedy"],
    "solution": ["Solution"],
    "tables": ["read_table", "Table"],
    "diagrams": ["plot_hasse", "plot_flats"],
    "charts": ["plot_steps", "plot_bound"],
    "explorer": ["explore"],
    "examples": ["bridge"],
    "checks": ["Check", "MPSError", "IncompatibleError"],
}

if TYPE_CHECKING:
    from .poset import Poset as Poset
    from .matroid import Matroid as Matroid
    from .matroid import OracleMatroid as OracleMatroid
    from .matroid_kinds import FreeMatroid as FreeMatroid
    from .matroid_kinds import UniformMatroid as UniformMatroid
    from .matroid_kinds import PartitionMatroid as PartitionMatroid
    from .matroid_kinds import GraphicMatroid as GraphicMatroid
    from .matroid_kinds import direct_sum as direct_sum
    from .linear import LinearMatroid as LinearMatroid
    from .system import MPS as MPS
    from .greedoid import Greedoid as Greedoid
    from .objective_kinds import Coverage as Coverage
    from .objective_kinds import FacilityLocation as FacilityLocation
    from .objective_kinds import LogDet as LogDet
    from .objective_kinds import DOptimal as DOptimal
    from .objectives import check_objective as check_objective
    from .solver import solve as solve
    from .plain_greedy import greedy as greedy
    from .scaffold import scaffolded_greedy as scaffolded_greedy
    from .submodular_scaffold import scaffolded_submodular as scaffolded_submodular
    from .marginal_adjusted import marginal_adjusted_greedy as marginal_adjusted_greedy
    from .solution import Solution as Solution
    from .tables import read_table as read_table
    from .tables import Table as Table
    from .diagrams import plot_hasse as plot_hasse
    from .diagrams import plot_flats as plot_flats
    from .charts import plot_steps as plot_steps
    from .charts import plot_bound as plot_bound
    from .explorer import explore as explore
    from .examples import bridge as bridge
    from .checks import Check as Check
    from .checks import MPSError as MPSError
    from .checks import IncompatibleError as IncompatibleError
else:
    __all__ = [name for names in _HOMES.values() for name in names]

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(import_module(f".{home}", __name__), name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
