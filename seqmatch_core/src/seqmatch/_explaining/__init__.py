"""Where cover falls short, why, and what would mend it.

Without rules, all follows from one maximum matching a period: `shortages` and `remedies`. Under rules, a plan is
compared with those matchings (`excess`), and changed rosters are solved to see what helps (`trials`, `causes`).
"""

from seqmatch._explaining.result import Explanation

__all__ = ["Explanation"]
