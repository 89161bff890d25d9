"""The batch, the Lagrangian bound and the volume algorithm, against enumeration and an LP solver."""

from itertools import product

import numpy as np
import pytest

import seqmatch
from exact.references import compact_value
from oracle import random_roster
from seqmatch.plugin import PricingProblem, compile_instance
from seqmatch_scip.opening.volume import Volume, VolumeParams, counting_prices
from seqmatch_scip.relaxation import batch
from seqmatch_scip.relaxation.from_edges import network_of_edges
from seqmatch_scip.relaxation.lagrangian import Lagrangian, Prices
from support import instance_of


def relaxed(instance, objective="changes"):
    form = compile_instance(instance, objective)
    edges = form.allowed_edges()
    return edges, Lagrangian(form, network_of_edges(edges), edges.full)


@pytest.fixture(scope="module")
def small():
    """Relaxations of tiny rosters with every kind of cost, each with its edges and its optimum."""
    found = []
    for seed in range(60):
        roster = random_roster(seed)
        objective = ["changes", "switches"][seed % 2]
        if (best := roster.optimum(objective)) is not None:
            found.append((*relaxed(instance_of(roster), objective), best))
    return found


@pytest.mark.parametrize("call_cost", [0, 3000], ids=["a block for each width", "padded blocks"])
def test_the_batch_finds_each_workers_cheapest_lifeline(small, monkeypatch, call_cost):
    monkeypatch.setattr(batch, "_CALL_COST", call_cost)
    rng = np.random.default_rng(0)
    for edges, lagrangian, _ in small:
        network = lagrangian.network
        tolls = rng.normal(size=len(network.edges))
        table = np.zeros((edges.form.workers, *edges.form.capacity.shape))
        table[network.edge_worker, network.edges.period, network.edges.place] = tolls

        def paid(problem, lifeline, table=table):
            return problem.cost(lifeline) + sum(table[problem.worker, t, place] for t, place in enumerate(lifeline))

        problems = PricingProblem.of(edges)
        least = [min(paid(problem, lifeline) for lifeline in product(*problem.costs)) for problem in problems]
        paths = batch.Batch(network).cheapest(tolls)
        plan = network.plan(paths.route)
        assert [paid(problem, plan[:, problem.worker]) for problem in problems] == pytest.approx(least)
        assert network.constant + paths.value.sum() == pytest.approx(edges.form.constant + sum(least))


def test_no_prices_give_a_bound_above_the_optimum(small):
    rng = np.random.default_rng(0)
    for _, lagrangian, best in small:
        random = [size * rng.normal(size=len(lagrangian.rows)) for size in (0.1, 1, 1e12)]
        for rows in [counting_prices(lagrangian), *random]:
            prices = Prices(rows=rows)
            assert lagrangian.bound(prices, lagrangian.cheapest(prices).value) <= best + 1e-12


@pytest.mark.parametrize("kind", ["thesis", "mail-centre"])
def test_the_volume_algorithm_nears_the_lp_and_its_samples_near_its_average(kind):
    instance = seqmatch.generate(kind, workers=20, **({"periods": 5} if kind == "thesis" else {"jobs": 8}))
    _, lagrangian = relaxed(instance)
    volume = Volume(lagrangian, [Prices(rows=np.zeros(len(lagrangian.rows)))], VolumeParams())
    while not volume.converged:
        volume.advance()
    lp = compact_value(instance)
    assert 0.99 * lp <= volume.bound <= lp + 1e-6

    taken = np.bincount(np.concatenate(volume.samples(200)), minlength=len(volume.average.shares))
    assert np.abs(taken / 200 - volume.average.shares).max() < 0.3
