"""The best word that can be found in the time given, with a proved bound.

It offers `solve`. The searches and bounds behind it are private.
"""

from typing import TYPE_CHECKING

from .._lazy import offer

if TYPE_CHECKING:
    from ._solve import solve as solve
else:
    __all__, __getattr__, __dir__ = offer(
        __name__,
        {
            "_solve": ["solve"],
        },
    )
