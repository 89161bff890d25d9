"""The whole problem of an instance, and what a rota costs in it."""

import math
from collections.abc import Hashable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from seqmatch import Instance
from seqmatch.plugin import ContractBook
from seqmatch_rota.model.graphs import graphs_of
from seqmatch_rota.model.loads import Coupling, crowding_costs, shortages
from seqmatch_rota.model.menus import Menus, run_from
from seqmatch_rota.model.options import HOUR, Options
from seqmatch_rota.model.records import OFF, PINNED, STAGE, WORKER, Floats, Ints, Problem, Records, Rota
from seqmatch_rota.model.stages import Stage, Stages

SHORTAGE_DECIMALS = 9
_UNLIMITED = 2**40
_ROUNDING = 1e-6


class Score(NamedTuple):
    excess: int
    """The people beyond a capacity, summed over the periods. A valid rota has none."""
    shortage: float
    cost: float
    """Without that of the shortage."""


class Model:
    problem: Problem
    stage_worker: Ints
    stage_day: Ints
    constant: float
    """The pay of the settled shifts."""
    shortage_step: float
    is_relaxed: bool
    """Whether it leaves out some rules of the day, so that the plan of a solution may be invalid."""
    holds_every_rota: bool
    """Whether every valid rota is a solution of the problem, so that a bound on it is true."""

    def __init__(self, instance: Instance, book: ContractBook, step: float, most_arcs: float = math.inf) -> None:
        """`instance` is cut on the grid of `step`, and has everybody there but for leave and fixed breaks."""
        self.instance = instance
        self.book = book
        self._menus = Menus(instance, book, step)
        stages = Stages(instance, book, self._menus)
        self._by_worker = stages.by_worker
        flat = [stage for own in stages.by_worker for stage in own]
        self._options = options = Options(instance, book, stages.by_worker)
        coupling = Coupling(instance, step)
        worked = [number for number, stage in enumerate(flat) if len(stage.shifts.start)]
        windows = [flat[number].window for number in worked]
        graphs, origins, self.is_relaxed = graphs_of(instance, step, windows, most_arcs)

        stage_records = self._stage_records(flat)
        stage_records["origin"][worked] = origins
        skills = np.split(
            instance.skills[:, 1], np.searchsorted(instance.skills[:, 0], range(1, len(instance.workers)))
        )
        entries = [coupling.entries(worker, jobs) for worker, jobs in enumerate(skills)]
        self.problem = Problem(
            seconds=instance.timeline.times.copy(),
            hours=instance.timeline.durations.copy(),
            workers=self._worker_records(stage_records, [len(own) for own in entries]),
            rates=self._rates(),
            entries=np.concatenate(entries),
            stages=stage_records,
            first_option=options.first_option,
            options=options.options,
            first_break=options.first_break,
            breaks=options.breaks,
            graphs=graphs,
            loads=coupling.loads,
        )
        self.stage_worker = np.array([stage.worker for stage in flat])
        self.stage_day = np.array([stage.day for stage in flat])
        self.constant = math.fsum(shift.cost for own in book.settled for shift in own)
        self.shortage_step = coupling.shortage_step
        policies = instance.rules.policies
        may_share_a_period = len(policies) > 1 and any(row.length % step or row.earliest % step for row in policies)
        self.holds_every_rota = stages.are_complete and not may_share_a_period

    def stages_of(self, worker: int) -> slice:
        own = self.problem.workers[worker]
        return slice(own["first_stage"], own["end_stage"])

    def empty_rota(self) -> Rota:
        return Rota(
            choice=np.full(len(self.problem.stages), OFF, np.int64),
            plan=np.full((len(self.problem.workers), self.instance.periods), self.instance.idle, np.int32),
            load=np.zeros(self.problem.loads.capacity.shape, np.int32),
        )

    def score(self, rota: Rota) -> Score:
        problem = self.problem
        worked = np.flatnonzero(rota.choice != OFF)
        options = problem.options[rota.choice[worked]]
        worker = self.stage_worker[worked]
        own = problem.workers[worker]
        cost = self.constant + (own["wage"] * options["paid_hours"] + options["extra_cost"]).sum()
        cost += crowding_costs(problem.loads, rota.load).sum()
        if problem.rates.any():
            cost += (np.take_along_axis(problem.rates, rota.plan, axis=1) @ problem.hours).sum()
        is_called = np.ones(len(worked), bool)
        if own["call_cost"].any():
            busy = np.pad(np.cumsum(rota.plan != self.instance.idle, axis=1), [(0, 0), (1, 0)])
            is_called = (busy[worker, options["end"]] > busy[worker, options["start"]]) | (own["call_cost"] == 0)
        cost += (own["call_cost"] + options["idle_cost"])[is_called].sum()
        return Score(
            excess=int(np.maximum(rota.load - problem.loads.capacity.astype(np.int64), 0).sum()),
            shortage=round(float(shortages(problem.loads, rota.load).sum()), SHORTAGE_DECIMALS),
            cost=float(cost),
        )

    @cached_property
    def least_cost(self) -> float:
        """A bound that needs no search. Only a skill can cost less than nothing."""
        instance = self.instance
        lowest = np.zeros(len(instance.workers))
        np.minimum.at(lowest, instance.skills[:, 0], instance.skill_costs)
        return self.constant + float(lowest.sum() * self.problem.hours.sum())

    @cached_property
    def like_workers(self) -> list[list[list[int]]]:
        """Groups of workers to whom every option costs the same, each split into those with the same limits."""
        problem = self.problem
        groups: dict[Hashable, dict[Hashable, list[int]]] = {}
        for worker, own in enumerate(problem.workers):
            stages = problem.stages[own["first_stage"] : own["end_stage"]]
            costs = (
                stages[["first_start", "end_start", "origin", "is_pinned"]].tolist(),
                problem.entries[own["first_entry"] : own["end_entry"]].tolist(),
                problem.rates[worker].tolist(),
                own[["wage", "call_cost"]].tolist(),
            )
            limits = (stages.tobytes(), own[["most_in_a_row", "row_before", "row_after"]].tolist())
            groups.setdefault(repr(costs), {}).setdefault(limits, []).append(worker)
        return [list(group.values()) for group in groups.values()]

    def _stage_records(self, stages: list[Stage]) -> Records:
        accounts = self.book.accounts()
        per_hour = HOUR / self._options.unit
        least = np.array([(row.least_hours - row.paid_hours) * per_hour for row in accounts])
        most = np.array([(row.most_hours - row.paid_hours) * per_hour for row in accounts])
        days = np.array([row.most_days - row.shifts for row in accounts])
        week = [stage.account for stage in stages]
        next_day = np.array([stage.day + 1 for stage in stages]).clip(0, self.book.days)

        records = np.zeros(len(stages), STAGE)
        records["kind"] = [stage.kind for stage in stages]
        records["next_day"] = self._menus.first_of_day[next_day]
        records["first_start"], records["end_start"] = np.transpose(self._options.starts)
        records["is_pinned"] = [bool(stage.pins) for stage in stages]
        records["least_units"] = np.ceil(least - _ROUNDING).clip(0, _UNLIMITED)[week]
        records["most_units"] = np.floor(most + _ROUNDING).clip(0, _UNLIMITED)[week]
        records["most_days"] = days.clip(0, _UNLIMITED)[week]
        return records

    def _worker_records(self, stages: Records, entries: list[int]) -> Records:
        records = np.zeros(len(entries), WORKER)
        records["end_stage"] = np.cumsum([len(own) for own in self._by_worker])
        records["first_stage"][1:] = records["end_stage"][:-1]
        records["end_entry"] = np.cumsum(entries)
        records["first_entry"][1:] = records["end_entry"][:-1]
        for worker, (own, terms) in enumerate(zip(records, self.book.terms, strict=True)):
            limits = stages[own["first_stage"] : own["end_stage"]]
            open_days = [
                stage.day for stage in self._by_worker[worker] if stage.kind <= PINNED and len(stage.shifts.start)
            ]
            settled = {shift.day for shift in self.book.settled[worker]}
            own["counts_units"] = limits["least_units"].any() or (limits["most_units"] < _UNLIMITED).any()
            own["counts_days"] = limits["most_days"].min() < len(open_days)
            could_work = settled.union(open_days)
            runs = (run_from(could_work, day, 1) for day in could_work if day - 1 not in could_work)
            if max(runs, default=0) > terms.days_in_a_row:
                counted = settled - self._menus.overlong_runs(worker)
                own["most_in_a_row"] = terms.days_in_a_row
                own["row_before"] = run_from(counted, -1, -1)
                own["row_after"] = run_from(counted, self.book.days, 1)
            own["wage"] = terms.wage
            own["call_cost"] = self.instance.rules.call_costs.get(self.instance.workers[worker], 0.0)
        return records

    def _rates(self) -> Floats:
        instance = self.instance
        rates = np.zeros((len(instance.workers), instance.idle + 1))
        rates[tuple(instance.skills.T)] = instance.skill_costs - instance.rules.idle_cost
        return rates
