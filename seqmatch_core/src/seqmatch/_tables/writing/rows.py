"""What an instance has to say in each table, as values in the model's own units."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from seqmatch._model.contracts import Contract, Contracts
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import stretches
from seqmatch._model.rules import Presence
from seqmatch._model.settings import COSTS_OF_THE_RULES, without_shared_rules
from seqmatch._model.timeline import DAY, WEEK
from seqmatch._tables.roster.daily import day_range, on_every_day, seconds_after_midnight
from seqmatch._tables.writing.skills import skill_rows

Row = dict[str, Any]
"""Values by column. A column that is missing, or None, stays empty."""


@dataclass(frozen=True)
class Moment:
    """A time, in a column whose type is otherwise a length."""

    time: float


@dataclass(frozen=True)
class TimeOfDay:
    """A time that holds on every day."""

    seconds: float


def rows_by_table(instance: BaseInstance, names_days: bool) -> dict[str, list[Row]]:
    """`availability` and `shifts` are missing where an empty table would mean that nobody is there.

    `names_days` says whether times will be written with their date or weekday.
    """
    rules = without_shared_rules(instance.rules, instance.settings.shared_rules)
    times = instance.timeline.times.tolist()
    workers = instance.workers
    tables = {
        "skills": skill_rows(instance),
        "demand": _demand(instance),
        "pins": [
            {"worker": workers[worker], "job": instance.jobs[job], "start": times[start], "end": times[end]}
            for worker, job, start, end in instance.pins.tolist()
        ],
        "workers": _filled(
            {"worker": name, "change_cost": None if cost == 1 else cost, "call_cost": rules.call_costs.get(name)}
            for name, cost in zip(workers, instance.worker_costs.tolist(), strict=True)
        ),
        "jobs": _filled(
            {"job": name, "change_cost": None if cost == 1 else cost} | _stated(rules.jobs.get(name))
            for name, cost in zip(instance.jobs, instance.job_costs.tolist(), strict=True)
        ),
        "minimum": [
            {"start": times[start], "end": times[end], "size": size}
            for start, end, size in stretches(instance.minimum)
            if size >= 0
        ],
        "travel": [{"from": way.origin, "to": way.destination, "length": way.length} for way in rules.travel],
        "breaks": [
            *map(_stated, rules.policies),
            *(_stated(own) | {"earliest": Moment(own.earliest), "latest": Moment(own.latest)} for own in rules.breaks),
        ],
        "limits": list(map(_stated, rules.limits)),
        "stint_costs": list(map(_stated, rules.stint_costs)),
        "presence": _presence(instance, names_days),
        "settings": [{"name": name, "value": value} for name, value in _settings(instance).items()],
    }
    if len({policy.shift_over for policy in rules.policies}) > 1:
        for row in tables["breaks"][: len(rules.policies)]:
            row["in_total"] = False

    if instance.contracts is None:
        tables["availability"] = [
            {"worker": worker, "start": times[start], "end": times[end]}
            for worker, column in zip(workers, instance.present.T, strict=True)
            for start, end, is_there in stretches(column)
            if is_there
        ]
    else:
        tables |= _of_contracts(instance.contracts)
        tables["breaks"] += map(_stated, instance.contracts.pauses)
    tables["demand"] += _keeping_the_ends(instance, tables)
    tables["boundaries"] = _boundaries(instance, tables)
    if first := instance.timeline.first_weekday:  # only the order of the rows tells it
        for name in tables.keys() & {"demand", "availability", "shifts"}:
            tables[name].sort(key=lambda row: (row["start"] // DAY - first) % (WEEK // DAY))
    return tables


def _stated(record: Any) -> Row:
    """The fields of a record that differ from their defaults. Each has the name of its column."""
    own = [field for field in fields(record) if field.compare] if record else []
    return {field.name: value for field in own if (value := getattr(record, field.name)) != field.default}


def _filled(rows: Iterable[Row]) -> list[Row]:
    """The rows that hold more than a name."""
    return [row for row in rows if sum(value is not None for value in row.values()) > 1]


def _demand(instance: BaseInstance) -> list[Row]:
    """For each job its rows that are rules, and rows for the rest of its headcount."""
    times = instance.timeline.times
    with_rules = defaultdict(list)
    for rule in instance.rules.demand:
        with_rules[rule.job].append(rule)

    rows: list[Row] = []
    for job, column in zip(instance.jobs, instance.headcount.T, strict=True):
        rest = column.copy()
        for rule in with_rules[job]:
            first, last = np.searchsorted(times, [rule.start, rule.end])
            rest[first:last] -= rule.count
            rows.append(_stated(rule))
            rows[-1]["headcount"] = rows[-1].pop("count")
        for start, end, count in stretches(rest):
            if count:
                rows.append({"job": job, "start": float(times[start]), "end": float(times[end]), "headcount": count})
    return rows


def _keeping_the_ends(instance: BaseInstance, tables: dict[str, list[Row]]) -> list[Row]:
    """A row of demand for nobody, if no other row keeps the plan's two ends where they are."""
    first, last = instance.timeline.times[[0, -1]].tolist()
    framing = ("demand", "pins", "availability" if instance.contracts is None else "shifts")
    if tables["demand"] and {first, last} <= _times_in(tables, framing):
        return []
    crowded = {name for name, job in instance.rules.jobs.items() if job.crowding_cost is not None}
    uncrowded = [job for job in instance.jobs if job not in crowded]  # such a row would open the others
    return [{"job": job, "start": first, "end": last, "headcount": 0} for job in uncrowded[:1]]


def _boundaries(instance: BaseInstance, tables: dict[str, list[Row]]) -> list[Row]:
    """A boundary that no row marks is still a time at which people may move, so it is listed."""
    marked = _times_in(tables, ("demand", "availability", "shifts", "absence", "pins", "minimum", "breaks"))
    return [
        {"time": time, "weight": weight}
        for time, weight in zip(instance.timeline.times[1:-1].tolist(), instance.weights.tolist(), strict=True)
        if weight != 1 or time not in marked
    ]


def _times_in(tables: dict[str, list[Row]], names: tuple[str, ...]) -> set[float | None]:
    return {row.get(side) for name in names for row in tables.get(name, ()) for side in ("start", "end")}


def _presence(instance: BaseInstance, names_days: bool) -> list[Row]:
    """Rows that repeat on every day become one again, so that the rule outlives the plan's dates."""
    timeline = instance.timeline
    alike: dict[Any, list[Presence]] = defaultdict(list)
    for rule in instance.rules.presence:
        hours = None
        if names_days and rule.start is not None and rule.end is not None:
            hours = day_range(*(seconds_after_midnight(time, timeline) for time in (rule.start, rule.end)))
        alike[replace(rule, start=None, end=None), hours].append(rule)

    rows: list[Row] = []
    for (timeless, hours), rules in alike.items():
        if hours and [(rule.start, rule.end) for rule in rules] == on_every_day(hours, timeline):
            end = (hours.start + hours.length) % DAY or DAY
            rows.append(_stated(timeless) | {"start": TimeOfDay(hours.start), "end": TimeOfDay(end)})
        else:
            rows += map(_stated, rules)
    return rows


def _settings(instance: BaseInstance) -> dict[str, Any]:
    timeline = instance.timeline
    stated = _stated(instance.settings)
    shared = {rule.name: rule.value for rule in stated.pop("shared_rules", ())}
    costs = {name: getattr(instance.rules, name) or None for name in COSTS_OF_THE_RULES}
    day_start = None if timeline.day_start is None else TimeOfDay(timeline.day_start)
    values = costs | stated | shared | {"day_start": day_start, "time_zone": timeline.zone or None}
    return {name: value for name, value in values.items() if value is not None}


def _of_contracts(contracts: Contracts) -> dict[str, list[Row]]:
    for_all = [] if contracts.everyone == Contract() else [_stated(contracts.everyone)]
    tables = {
        "contracts": [*for_all, *({"worker": name} | _stated(own) for name, own in contracts.own.items())],
        "absence": list(map(_stated, contracts.leave)),
    }
    if contracts.availability is not None:
        tables["availability"] = list(map(_stated, contracts.availability))
    if contracts.shifts is not None:
        tables["shifts"] = list(map(_stated, contracts.shifts))
    return tables
