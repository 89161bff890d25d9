"""Every installed solver keeps the contract. This file needs only the core, so that each back end can run it alone."""

import pytest

from seqmatch._plugins.registry import Registry
from seqmatch.testing import check_solver

SOLVERS = Registry().available("solver")


def test_the_installed_plugins_load():
    assert SOLVERS
    assert Registry().failures == {}


@pytest.mark.parametrize("name", SOLVERS)
def test_the_contract(name):
    options = {"patience": 200} if name == "anneal" else {}
    exact = name in ("highs", "scip-bnp", "mip-compact") or (name == "auto" and "highs" in SOLVERS)
    check_solver(SOLVERS[name], exact=exact, **options)
