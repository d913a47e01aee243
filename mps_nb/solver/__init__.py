"""The best word that can be found in the time given, with a proved bound.

It offers `solve` and `why_not`. The searches and bounds behind them are private.
"""

from typing import TYPE_CHECKING

from .._lazy import offer

if TYPE_CHECKING:
    from ._solve import solve as solve
    from ._why_not import WhyNot as WhyNot
    from ._why_not import why_not as why_not
else:
    __all__, __getattr__, __dir__ = offer(
        __name__,
        {
            "_solve": ["solve"],
            "_why_not": ["why_not", "WhyNot"],
        },
    )
