"""Where cover falls short, why, and what would mend it.

`gaps` reads the cause of each gap off a plan. Without rules, the rest follows from one maximum matching a period:
`shortages` and `estimates`. Under rules, a plan is compared with those matchings (`excess`), and each remedy or cause
is tried on a changed roster (`trials`, `causes`).
"""

from seqmatch._explaining.result import Explanation

__all__ = ["Explanation"]
