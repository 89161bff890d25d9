"""Instances too large to enumerate, against a flow and an integer program that share no code with seqmatch."""

import random
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import LinearConstraint, milp

import seqmatch


def random_edges(seed, periods):
    """Rows of period, worker, job and headcount. Some jobs cannot be filled, and others only by moving people."""
    rng = random.Random(seed)
    workers, jobs, density, rows = rng.randint(8, 16), rng.randint(5, 10), rng.uniform(0.1, 0.3), []
    for t in range(periods):
        for job in range(jobs):
            headcount = rng.choice([1, 1, 2, 3])
            rows += [(t, f"w{w}", f"j{job}", headcount) for w in range(workers) if rng.random() < density]
    return rows


def most_cover(rows):
    graphs = {t: nx.DiGraph() for t, *_ in rows}
    for t, worker, job, headcount in rows:
        graphs[t].add_edges_from([("source", worker), (worker, job)], capacity=1)
        graphs[t].add_edge(job, "sink", capacity=headcount)
    return [nx.maximum_flow_value(graph, "source", "sink") for graph in graphs.values()]


def fewest_changes(rows):
    """x says that an edge is held, and y that it is held in the next period too."""
    sizes, at = most_cover(rows), {row[:3]: i for i, row in enumerate(rows)}
    following = dict(zip(periods := list(dict.fromkeys(t for t, *_ in rows)), periods[1:], strict=False))
    stays = [(i, at[following[t], w, j]) for (t, w, j), i in at.items() if (following.get(t), w, j) in at]
    count, lines = len(rows) + len(stays), {}

    def line(key, low, high):
        return lines.setdefault(key, (np.zeros(count), low, high))[0]

    for i, (t, worker, job, headcount) in enumerate(rows):
        size = sizes[periods.index(t)]
        line((t, worker), 0, 1)[i] = line((t, job), 0, headcount)[i] = line(t, size, size)[i] = 1
    for y, ends in enumerate(stays, len(rows)):
        for x in ends:
            line((y, x), 0, 1)[[x, y]] = 1, -1
    rules = LinearConstraint(*map(np.array, zip(*lines.values(), strict=True)))
    cost = -1.0 * (np.arange(count) >= len(rows))
    kept = -milp(cost, constraints=rules, integrality=1, bounds=(0, 1), options={"mip_rel_gap": 0}).fun
    return 2 * sum(sizes) - sizes[0] - sizes[-1] - 2 * round(kept)


def test_cover_is_maximum_in_every_period():
    for seed in range(150):
        rows = random_edges(seed, 20)
        instance = seqmatch.Instance.from_edges(rows)
        solution = seqmatch.solve(instance, "sweep")
        held = Counter(t for stint in solution.assignments for t in range(stint.start, stint.end))
        assert [held[t] for t in range(instance.periods)] == most_cover(rows), seed
        assert sum(s.short * (s.end - s.start) for s in seqmatch.explain(instance).shortages) == solution.short, seed


@pytest.mark.parametrize("solver", ["auto", "anneal", "scip-bnp"])
def test_proofs_hold(solver):
    for seed in range(20):
        rows = random_edges(seed, 5)
        solution = seqmatch.solve(seqmatch.Instance.from_edges(rows), solver, time_limit=300)
        assert solution.objective == solution.bound == fewest_changes(rows), seed
