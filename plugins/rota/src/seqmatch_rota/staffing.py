"""From a rota to the roster that its shifts make, and to a steady plan within them."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from seqmatch import Instance, Solution, solve
from seqmatch.plugin import CompiledForm, PlanRow, Settings, Shift, compile_instance, solution_of, stretches
from seqmatch_rota.model.assembly import SHORTAGE_DECIMALS, Model, Score
from seqmatch_rota.model.copies import changed, without_contracts
from seqmatch_rota.model.records import OFF, PINNED, Ints, Rota

_CHANGES_IN_A_COST = 30
"""While the plan is steadied, a period at the lowest cost of the rota weighs as much as this many changes."""
_HIGHEST_COST = 1e9


class Staffed:
    """The core judges the plan and its cost here, with no help from the search."""

    def __init__(self, roster: Instance, step: float, shortage_cost: float | None, model: Model, rota: Rota) -> None:
        contracts = roster.contracts
        assert contracts is not None
        if contracts.availability is None and contracts.shifts is None:  # beside shifts, that would mean nobody is
            always = tuple(row for rows in model.book.availability for row in rows)
            roster = changed(roster, contracts=replace(contracts, availability=always))
        self.instance = roster.with_shifts([*(contracts.shifts or ()), *_chosen_shifts(model, rota)])
        self.plan: Ints = np.ascontiguousarray(rota.plan.T)
        self._step = step
        self._shortage_cost = shortage_cost

    @cached_property
    def is_valid(self) -> bool:
        """The search may have left out rules that made its graphs too large. Without rules, cover must be maximum."""
        costs, weighted = self._costs, self._weighted
        assert costs.rules is not None
        may_be_short = bool(weighted.rules) or weighted.settings.shortage_cost is not None
        covers_enough = may_be_short or math.isclose(costs.shortage(self.plan), costs.rules.least_shortage())
        return covers_enough and costs.fault(self.plan) is None

    def score(self, plan: Ints) -> Score:
        book = self.instance.contract_book
        assert book is not None
        pay = math.fsum(shift.cost for own in book.settled for shift in own)
        return Score(
            excess=0, shortage=round(self._costs.shortage(plan), SHORTAGE_DECIMALS), cost=pay + self._costs.value(plan)
        )

    def as_it_is(self) -> Solution:
        return solution_of(self._weighted, self._rows()) if self.is_valid else self.steadied(time_limit=0)

    def steadied(self, **limits: Any) -> Solution:
        """The default solver lowers the changes, and evens out the shares. Its figures are not the rota's."""
        return solve(self._weighted, start=self._rows() if self.is_valid else None, **limits)

    @cached_property
    def _costs(self) -> CompiledForm:
        """Its value is the cost of a rota, without the pay and the shortage."""
        rules = self.instance.rules
        limits = tuple(replace(limit, fair_within=None) for limit in rules.limits)
        rules = replace(rules, limits=limits, stint_costs=(), return_cost=0.0)
        roster = without_contracts(self.instance, worker_costs=0.0, rules=rules)
        return compile_instance(roster, shortage_cost=0.0, step=self._step)

    @cached_property
    def _weighted(self) -> Instance:
        """The roster in which the costs of the rota far outweigh all else that a plan pays."""
        instance = self.instance
        rules = instance.rules
        crowding = [job.crowding_cost or 0.0 for job in rules.jobs.values()]
        hourly = np.abs([*instance.skill_costs, *crowding, rules.idle_cost])
        costs = np.r_[hourly * instance.timeline.durations.max(), list(rules.call_costs.values())]
        settings = Settings(objective=instance.settings.objective, step=self._step)
        if not costs.any():  # then the least shortage is the least cost too
            return without_contracts(instance, settings=settings)

        highest = max(hourly.max(), costs.max(), self._shortage_cost or 0.0)
        factor = min(math.ceil(_CHANGES_IN_A_COST / costs[costs > 0].min()), int(_HIGHEST_COST / highest))
        jobs = {
            name: replace(job, crowding_cost=job.crowding_cost and factor * job.crowding_cost)
            for name, job in rules.jobs.items()
        }
        calls = {name: factor * cost for name, cost in rules.call_costs.items()}
        return without_contracts(
            instance,
            skill_costs=factor * instance.skill_costs,
            rules=replace(rules, jobs=jobs, call_costs=calls, idle_cost=factor * rules.idle_cost),
            settings=replace(settings, shortage_cost=self._shortage_cost and factor * self._shortage_cost),
        )

    def _rows(self) -> list[PlanRow]:
        instance = self.instance
        times = instance.timeline.times.tolist()
        return [
            PlanRow(worker=name, job=instance.jobs[place], start=times[start], end=times[end])
            for name, places in zip(instance.workers, self.plan.T, strict=True)
            for start, end, place in stretches(places)
            if place != instance.idle
        ]


def _chosen_shifts(model: Model, rota: Rota) -> list[Shift]:
    problem = model.problem
    stages = np.flatnonzero((rota.choice != OFF) & (problem.stages["kind"] <= PINNED))
    options = problem.options[rota.choice[stages]]
    starts, ends = problem.seconds[options["start"]].tolist(), problem.seconds[options["end"]].tolist()
    return [
        Shift(worker=model.instance.workers[worker], start=start, end=end)
        for worker, start, end in zip(model.stage_worker[stages].tolist(), starts, ends, strict=True)
    ]
