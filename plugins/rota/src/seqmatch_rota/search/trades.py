"""Among rotas of equal cost: spreads hours, nights and weekends evenly."""

from collections.abc import Callable, Hashable

import numpy as np

from seqmatch_rota.kernels.responses import answer
from seqmatch_rota.model.assembly import Model
from seqmatch_rota.model.options import HOUR
from seqmatch_rota.model.records import FREE, OFF, PRESENT, Floats, Penalty, Request, Rota, Workspace
from seqmatch_rota.model.workspace import free_prices

_NIGHT = (22 * HOUR, 6 * HOUR)
_NOON = 12 * HOUR
_WEEKDAY_OF_TIME_0 = {"date": 3, "clock": 0}
_SATURDAY = 5
_FULL_TIME = 40.0
"""The hours of a week, for whoever has no most."""
_TRIALS_A_DAY = 30
_LONGEST_TRADE = 4
"""In days."""
_LEAST_GAIN = 1e-9


class Trades:
    """Like people trade the shifts of some days, with their jobs, so that no load and no cost changes.

    A trade is made if it lowers the sum, over workers and burdens, of the burden² divided by the contract's size.
    """

    def __init__(self, model: Model, rota: Rota, space: Workspace) -> None:
        self.rota = rota.copy()
        self._model = model
        self._space = space
        self._prices = free_prices(model.problem, weight=0.0)
        self._so_far = _burdens_so_far(model)
        self._stage_of = {
            (worker, day): stage
            for stage, (worker, day) in enumerate(
                zip(model.stage_worker.tolist(), model.stage_day.tolist(), strict=True)
            )
            if model.problem.stages[stage]["kind"] == FREE
        }
        self._burdens = np.zeros((len(rota.plan), self._so_far.shape[1]))
        for stage in np.flatnonzero(rota.choice != OFF).tolist():
            self._burdens[model.stage_worker[stage]] += self._burden(stage)
        self._sizes = []
        for terms in model.book.terms:
            weeks = model.book.days / 7 if terms.per_plan else 1
            self._sizes.append(max(terms.least_hours / weeks + min(terms.most_hours / weeks, _FULL_TIME), 1))

    def make(self, random: np.random.Generator, must_stop: Callable[[], bool]) -> None:
        groups = [group for group in self._like_people() if len(group) > 1]
        peers = [(worker, group) for group in groups for worker in group]
        days = self._model.book.days
        for _ in range(_TRIALS_A_DAY * len(peers) * days):
            if must_stop():
                return
            draws = random.random(6)
            worker, group = peers[int(draws[0] * len(peers))]
            other = group[int(draws[1] * len(group))]
            first = int(draws[2] * days)
            traded = {*range(first, min(first + 1 + int(draws[3] * _LONGEST_TRADE), days))}
            if draws[4] < 1 / 2:  # a day elsewhere can make up for the hours
                traded.add(int(draws[5] * days))
            if worker != other:
                self._try(worker, other, traded)

    def _like_people(self) -> list[list[int]]:
        """They cost the same, and may do the same."""
        model = self._model
        problem, instance = model.problem, model.instance
        with_own_breaks = {row.worker for row in instance.rules.breaks}
        groups: dict[Hashable, list[int]] = {}
        for worker, own in enumerate(problem.workers):
            if instance.is_roster and instance.workers[worker] not in with_own_breaks:
                entries = problem.entries[own["first_entry"] : own["end_entry"]]
                pauses = tuple((row.start, row.end, row.unpaid) for row in model.book.pauses[worker])
                key = (entries.tobytes(), problem.rates[worker].tobytes(), own["wage"], own["call_cost"], pauses)
                groups.setdefault(key, []).append(worker)
        return list(groups.values())

    def _burden(self, stage: int) -> Floats | float:
        if self.rota.choice[stage] == OFF:
            return 0.0
        option = self._model.problem.options[self.rota.choice[stage]]
        return np.asarray(self._so_far[option["end"]] - self._so_far[option["start"]])

    def _try(self, worker: int, other: int, days: set[int]) -> None:
        if any((own, day) not in self._stage_of for own in (worker, other) for day in days):
            return
        mine = [self._stage_of[worker, day] for day in days]
        theirs = [self._stage_of[other, day] for day in days]
        more = sum(map(self._burden, theirs)) - sum(map(self._burden, mine))
        rise = sum(
            np.sum(change * (2 * self._burdens[own] + change)) / self._sizes[own]
            for own, change in [(worker, more), (other, -more)]
        )
        if rise > -_LEAST_GAIN:
            return

        choice, stages = self.rota.choice, mine + theirs
        before = choice[stages]
        after = [self._same_shift(stage, choice[giver]) for stage, giver in zip(stages, theirs + mine, strict=True)]
        if None in after:
            return
        choice[stages] = np.array(after)
        if not (self._keeps_the_contract(worker) and self._keeps_the_contract(other)):
            choice[stages] = before
            return
        self._burdens[worker] += more
        self._burdens[other] -= more
        traded = np.zeros(self.rota.plan.shape[1], bool)
        for option in self._model.problem.options[before[before != OFF]]:
            traded[option["start"] : option["end"]] = True
        plan = self.rota.plan
        plan[worker, traded], plan[other, traded] = plan[other, traded], plan[worker, traded]

    def _same_shift(self, stage: int, index: int) -> int | None:
        """The option of a stage that has the times and the cost of another's, if there is one."""
        if index == OFF:
            return OFF
        problem = self._model.problem
        own = problem.stages[stage]
        first, end = problem.first_option[[own["first_start"], own["end_start"]]]
        is_same = np.ones(end - first, bool)
        for field in ("start", "end", "extra_cost"):
            is_same &= problem.options[field][first:end] == problem.options[field][index]
        return int(first + is_same.argmax()) if is_same.any() else None

    def _keeps_the_contract(self, worker: int) -> bool:
        terms = (Penalty(self._prices.to_add), self._prices, Request(among=PRESENT, reach=1))
        shifts = np.count_nonzero(self.rota.choice[self._model.stages_of(worker)] != OFF)
        return bool(answer(self._model.problem, self.rota, np.array([worker]), *terms, self._space) == -shifts)


def _burdens_so_far(model: Model) -> Floats:
    """Boundaries × burdens: all hours before the boundary, those at night, and those at weekends."""
    book, timeline = model.book, model.instance.timeline
    starts = timeline.times[:-1]
    clock = book.time_of_day(starts)
    evening, morning = _NIGHT
    weekday = (book.day_of(starts) - book.day_of(_NOON) + _WEEKDAY_OF_TIME_0[timeline.kind]) % 7
    is_weekend = (weekday >= _SATURDAY) & (timeline.kind == "date" or timeline.weekdays)
    counts = np.column_stack([np.ones(len(starts)), (clock >= evening) | (clock < morning), is_weekend])
    return np.pad(np.cumsum(counts * timeline.durations[:, None], axis=0), [(1, 0), (0, 0)])
