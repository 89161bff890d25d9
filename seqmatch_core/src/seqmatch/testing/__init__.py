"""The contract that every plugin must keep. Call these from your own tests; each raises AssertionError on a breach.

    def test_contract():
        seqmatch.testing.check_pricer(MyPricer())

They run on small seeded rosters with every feature of the model, against plain enumeration. A solver, pricer or
branch rule that has `knows_rules` also gets rosters with rules.
"""

from seqmatch.testing._branching import check_branch_rule, check_pricer
from seqmatch.testing._formats import check_format
from seqmatch.testing._solvers import check_solver

__all__ = ["check_branch_rule", "check_format", "check_pricer", "check_solver"]
