"""Costs of very different sizes, and arithmetic that fails."""

import itertools

import numpy as np
import pytest

import seqmatch
from seqmatch.plugin import Timeline, compile_instance
from seqmatch_engine.plain import search
from seqmatch_engine.plain.level import ChainLevel


def uneven(seed, dear, size, periods, skills):
    """Random graphs in which a fifth of the workers, jobs and boundaries cost `dear`, and the others 1."""
    rng = np.random.default_rng(seed)
    names = [str(index) for index in range(size)]
    spans = [
        (worker, job, period, period + 1)
        for period, worker in itertools.product(range(periods), range(size))
        for job in rng.choice(size, skills, replace=False)
    ]

    def costs(count):
        return np.where(rng.random(count) < 0.2, dear, 1.0)

    return seqmatch.Instance(
        names,
        names,
        Timeline("number", np.arange(periods + 1.0)),
        1,
        spans=spans,
        worker_costs=costs(size),
        job_costs=costs(size),
        weights=costs(periods - 1),
    )


def optimum(form):
    """By listing each period's matchings, and a shortest path through them."""
    best = last = None
    for period in range(form.periods):
        now = form.spans[(form.spans[:, 2] <= period) & (period < form.spans[:, 3])]
        rows = np.array(list(itertools.product(*(now[now[:, 0] == worker, 1] for worker in range(form.workers)))))
        rows = rows[(form.loads(rows) <= form.capacity[period]).all(axis=1)]
        if last is None:
            best = np.zeros(len(rows))
        else:
            ends = (last[:, None] != rows) * (form.place_costs[last][:, None] + form.place_costs[rows])
            best = (best[:, None] + form.weights[period - 1] * (ends @ form.worker_costs)).min(axis=0)
        last = rows
    return form.constant + best.min()


@pytest.mark.parametrize("dear", [1e6, 1e9])
def test_huge_costs_beside_small_ones_give_true_bounds(dear):
    for seed in range(15):
        instance = uneven(seed, dear, size=6, periods=8, skills=3)
        solution = seqmatch.solve(instance, "anneal", threads=1, time_limit=600, options={"patience": 500})
        assert solution.bound <= optimum(compile_instance(instance)) * (1 + 1e-10)
        assert "failed" not in solution.stats


@pytest.mark.parametrize("dear", [1e6, 1e9])
def test_huge_costs_beside_small_ones_still_anneal(dear):
    for seed in range(3):
        instance = uneven(seed, dear, size=30, periods=12, skills=6)
        solution = seqmatch.solve(instance, "anneal", threads=1, time_limit=600, options={"patience": 5000})
        assert seqmatch.check(instance, solution).valid
        assert solution.objective < seqmatch.solve(instance, "sweep").objective
        assert "failed" not in solution.stats


@pytest.mark.parametrize("edges", [50, 10**6])
def test_a_level_that_turns_to_nan_is_forgotten(monkeypatch, edges):
    iterate = ChainLevel.iterate
    calls = itertools.count()

    def spoilt(level, *arguments):
        if next(calls) % 3 == 0:
            level.scale[:] = np.nan
        iterate(level, *arguments)

    monkeypatch.setattr(ChainLevel, "iterate", spoilt)
    instance = uneven(0, 2.0, size=6, periods=8, skills=3)
    solution = seqmatch.solve(instance, "anneal", time_limit=600, options={"patience": 5000, "edges": edges})
    assert solution.bound <= optimum(compile_instance(instance)) <= solution.objective
    assert solution.objective < seqmatch.solve(instance, "sweep").objective


def test_a_stage_that_fails_costs_neither_the_plan_nor_the_later_stages(monkeypatch, caplog):
    def fail(*_):
        raise OverflowError("math range error")

    monkeypatch.setattr(search, "anneal", fail)
    instance = seqmatch.generate("thesis", workers=70, periods=2, skills=15)
    solution = seqmatch.solve(instance, time_limit=600)
    assert solution.stats["failed"] == ["anneal"]
    assert solution.status == "optimal"
    assert "The stage anneal failed" in caplog.text
