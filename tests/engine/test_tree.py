import numpy as np
import pytest
from benchmarks.instances import with_costs

import seqmatch
from seqmatch.plugin import compile_instance
from seqmatch_engine.annealing.pool import ThreadPool
from seqmatch_engine.parameters.plain import PlainParameters
from seqmatch_engine.plain.annealer import Annealer
from seqmatch_engine.plain.budget import TimeBudget
from seqmatch_engine.plain.presolved import Presolved
from seqmatch_engine.plain.tree import Tree


def graphs(seed):
    return seqmatch.generate("thesis", seed=seed, workers=14, periods=7, skills=6)


@pytest.mark.parametrize("seed", range(8))
def test_the_leaves_partition_the_plans_and_none_has_a_bound_above_its_own(seed):
    roster = seqmatch.generate("mail-centre", seed=seed, workers=24, jobs=5, skills=3, minutes=60)
    instance = with_costs(graphs(seed) if seed % 2 else roster, seed, share=0.4)
    form = compile_instance(instance)
    presolved = Presolved(form)
    tree = Tree(Annealer(presolved.chains, PlainParameters(), ThreadPool(), TimeBudget(), lambda: False), -np.inf)
    plans = [seqmatch.solve(instance, solver, time_limit=600).plan for solver in ("highs", "sweep", "greedy")]
    for _ in range(25):
        plans += map(presolved.plan, tree.grow() if tree.can_grow else ())
    assert len(tree.leaves) > 1
    for plan in plans:
        assert not form.fault(plan)
        taken = set(presolved.choice(plan).tolist())
        (leaf,) = (leaf for leaf in tree.leaves if all((edge in taken) == held for edge, held in leaf.decisions))
        assert presolved.constant + leaf.bound <= form.value(plan) + 1e-9


def test_branching_proves_what_the_lp_cannot():
    beyond = 0
    for seed in range(12):
        exact = seqmatch.solve(graphs(seed), "scip-bnp", time_limit=600)
        ours = seqmatch.solve(graphs(seed), "anneal", time_limit=600)
        assert (ours.status, ours.objective) == ("optimal", exact.objective)
        beyond += exact.stats["root_bound"] <= exact.objective - 2
    assert beyond
