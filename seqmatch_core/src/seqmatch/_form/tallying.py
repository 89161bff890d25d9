"""Which tallies the rules of an instance make. A new rule of that kind gets a function here."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from seqmatch._form.tallies import SEVERAL, Family, Tallies
from seqmatch._form.terms import Terms
from seqmatch._model.day.sets import TotalLimit
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Bools, Intervals, Ints
from seqmatch._model.shares import COST_AT_THE_TOLERANCE, shares_of


def tallies_of(instance: BaseInstance, terms: Terms, now: int, totals: Sequence[TotalLimit] = ()) -> Tallies:
    """`totals` are those that the state graphs leave to the tallies. History is that of `terms.first_plan`."""
    ticks = np.diff(instance._book.ticks.boundaries)
    unit = int(np.gcd.reduce(ticks))
    lengths = ticks // unit
    of_time = [*_shares(instance, lengths), *(_most(instance, limit, unit) for limit in totals)]
    of_people = [*_crowding(instance, now), *_presence(instance, now), *_trainees(instance, now)]
    history = terms.first_plan[:now]
    return Tallies(terms, [*(_after(family, history, lengths) for family in of_time), *of_people], lengths)


def _shares(instance: BaseInstance, lengths: Ints) -> Iterator[Family]:
    hours_in_a_unit = instance.timeline.durations.sum() / lengths.sum()
    for shares in shares_of(instance):
        if shares.within is None:
            continue
        worker = np.flatnonzero(shares.has_share)
        cost = COST_AT_THE_TOLERANCE * (hours_in_a_unit / shares.within) ** 2
        yield Family(
            places=_places(shares.jobs),
            sign=shares.has_share.astype(np.int64),
            extent=Intervals(worker, np.zeros_like(worker), np.full_like(worker, instance.periods)),
            target=shares.share[worker] / hours_in_a_unit,
            under=cost,
            over=cost,
        )


def _most(instance: BaseInstance, limit: TotalLimit, unit: int) -> Family:
    shifts = instance._book.shifts
    target = np.full(len(shifts.key), float(limit.most // unit))
    return Family(places=_places(limit.jobs), sign=_everybody(instance), extent=shifts, target=target, over=math.inf)


def _crowding(instance: BaseInstance, now: int) -> Iterator[Family]:
    book = instance._book
    for job in np.flatnonzero(book.crowding_costs).tolist():
        free_room = book.demand.free_room[:, job]
        extent = _periods(book.room[:, job] > free_room, now)
        yield Family(
            places=np.arange(instance._places) == job,
            sign=_everybody(instance),
            extent=extent,
            target=free_room[extent.start].astype(float),
            over=book.crowding_costs[job] * instance.timeline.durations[extent.start],
        )


def _presence(instance: BaseInstance, now: int) -> Iterator[Family]:
    for needed in instance._book.presence:
        extent = _periods(needed.people > 0, now)
        yield Family(
            places=_places(needed.jobs),
            sign=needed.workers.astype(np.int64),
            extent=extent,
            target=needed.people[extent.start].astype(float),
            shortage=needed.weight * instance.timeline.durations[extent.start],
        )


def _trainees(instance: BaseInstance, now: int) -> Iterator[Family]:
    for job, is_trainee in instance._book.trainees.items():
        extent = _periods(instance.present[:, is_trainee].any(axis=1) & (instance._room[:, job] > 0), now)
        yield Family(
            places=np.arange(instance._places) == job,
            sign=np.where(is_trainee, 1, -1),
            extent=extent,
            target=np.zeros(len(extent.key)),
            over=math.inf,
        )


def _after(family: Family, history: Ints, lengths: Ints) -> Family:
    """What is left of tallies of time after history. One that history has taken past a hard limit allows no more."""
    now = len(history)
    worker, start, end = family.extent
    past = family._replace(extent=Intervals(worker, np.minimum(start, now), np.minimum(end, now)))
    target = family.target - past.sums(family.places[history], lengths[:now]) if len(worker) else family.target
    target = np.where(np.isinf(family.over), np.maximum(target, 0), target)
    is_ahead = end > now
    return family._replace(
        extent=Intervals(worker, np.maximum(start, now), end).take(is_ahead), target=target[is_ahead]
    )


def _periods(applies: Bools, now: int) -> Intervals:
    period = now + np.flatnonzero(applies[now:])
    return Intervals(np.full(len(period), SEVERAL), period, period + 1)


def _places(jobs: Bools) -> Bools:
    return np.append(jobs, False)


def _everybody(instance: BaseInstance) -> Ints:
    return np.ones(len(instance.workers), np.int64)
