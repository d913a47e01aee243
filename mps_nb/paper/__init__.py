"""The paper in plain Python, over frozensets and tuples, written to be read.

It offers posets, matroids, greedoids, the MPS and the paper's algorithms, for small examples.
"""

from typing import TYPE_CHECKING

from .._lazy import offer

if TYPE_CHECKING:
    from ._preliminaries import Poset as Poset
    from ._preliminaries import Matroid as Matroid
    from ._preliminaries import Polymatroid as Polymatroid
    from ._preliminaries import Greedoid as Greedoid
    from ._preliminaries import Flat as Flat
    from ._preliminaries import algorithm_1 as algorithm_1
    from ._preliminaries import free_matroid as free_matroid
    from ._preliminaries import uniform_matroid as uniform_matroid
    from ._preliminaries import partition_matroid as partition_matroid
    from ._preliminaries import binary_matroid as binary_matroid
    from ._preliminaries import direct_sum as direct_sum
    from ._preliminaries import one_truncation as one_truncation
    from ._preliminaries import marginal as marginal
    from ._preliminaries import additive as additive
    from ._preliminaries import subsets as subsets
    from ._preliminaries import prefixes as prefixes
    from ._preliminaries import braces as braces
    from ._preliminaries import spell as spell
    from ._preliminaries import has_interval_property as has_interval_property
    from ._preliminaries import is_optimistic as is_optimistic
    from ._mps import MPS as MPS
    from ._mps import bridge as bridge
    from ._mps import with_sentinel as with_sentinel
    from ._mps import is_compatible as is_compatible
    from ._mps import incompatibilities as incompatibilities
    from ._mps import connectivity as connectivity
    from ._mps import greedy as greedy
    from ._mps import ideal_polymatroid as ideal_polymatroid
    from ._mps import closure_order as closure_order
    from ._mps import to_mps as to_mps
    from ._mps import fill_in as fill_in
else:
    __all__, __getattr__, __dir__ = offer(
        __name__,
        {
            "_preliminaries": [
                "Poset",
                "Matroid",
                "Polymatroid",
                "Greedoid",
                "Flat",
                "algorithm_1",
                "free_matroid",
                "uniform_matroid",
                "partition_matroid",
                "binary_matroid",
                "direct_sum",
                "one_truncation",
                "marginal",
                "additive",
                "subsets",
                "prefixes",
                "braces",
                "spell",
                "has_interval_property",
                "is_optimistic",
            ],
            "_mps": [
                "MPS",
                "bridge",
                "with_sentinel",
                "is_compatible",
                "incompatibilities",
                "connectivity",
                "greedy",
                "ideal_polymatroid",
                "closure_order",
                "to_mps",
                "fill_in",
            ],
        },
    )
