"""A roster as the rows of its tables, for a folder and for a workbook alike."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import timedelta
from math import isinf
from typing import Any

import numpy as np

from seqmatch import Instance
from seqmatch.plugin import JobRules, Rules, stretches
from seqmatch_formats.delimited import Name
from seqmatch_formats.fit import refusal
from seqmatch_formats.rows import Rows, named, time_cell, times

Record = dict[str, Any]
"""A row's cells by column. A cell that is missing or None stays empty."""


@dataclass(frozen=True)
class _Header:
    always: tuple[str, ...]
    rules: tuple[str, ...] = ()
    """Written if a row uses them. A workbook with any rule has them all, to fill in."""
    if_used: tuple[str, ...] = ()


_HEADERS = {
    "skills": _Header(always=("worker", "job"), if_used=("cost", "valid_from", "valid_until")),
    "demand": _Header(always=("job", "start", "end", "headcount"), rules=("priority", "spare")),
    "availability": _Header(always=("worker", "start", "end")),
    "pins": _Header(always=("worker", "job", "start", "end")),
    "workers": _Header(always=("worker", "change_cost"), rules=("call_cost",)),
    "jobs": _Header(
        always=("job", "change_cost"), rules=("shortest", "longest", "rest", "most", "group", "location", "priority")
    ),
    "boundaries": _Header(always=("time", "weight")),
    "minimum": _Header(always=("start", "end", "size")),
    "travel": _Header(always=("from", "to", "length")),
    "breaks": _Header(always=(), rules=("worker", "shift_over", "length", "earliest", "latest")),
}


def roster_rows(instance: Instance, typed: bool = False) -> dict[str, Rows]:
    """The tables that the roster needs, by name. A workbook, which is `typed`, gets the empty ones too, to fill in."""
    if instance.timeline.kind == "graph":
        raise refusal("A roster", "graphs, whose edges do not follow from skills and hours")

    tables: dict[str, Rows] = {}
    for name, records in _Records(instance, typed).by_table().items():
        if not records and not typed and name != "availability":
            continue
        header = _HEADERS[name]
        used = {column for record in records for column, cell in record.items() if cell is not None}
        if typed and instance.rules:
            used.update(header.rules)
        columns = [*header.always, *(column for column in (*header.rules, *header.if_used) if column in used)]
        tables[name] = [columns, *([record.get(column) for column in columns] for record in records)]
    return tables


class _Records:
    def __init__(self, instance: Instance, typed: bool) -> None:
        self._instance = instance
        self._typed = typed
        self._workers = named(instance.workers)
        self._jobs = named(instance.jobs)
        self._at = times(instance.timeline, typed)
        self._rules = instance.rules or Rules()  # a location alone is no rule, and is not written

    def by_table(self) -> dict[str, list[Record]]:
        instance = self._instance
        tables = {
            "skills": self._skills(),
            "demand": self._demand(),
            "availability": [
                {"worker": worker} | self._stretch(start, end)
                for worker, column in zip(self._workers, instance.present.T, strict=True)
                for start, end, is_there in stretches(column)
                if is_there
            ],
            "pins": [
                {"worker": self._workers[worker], "job": self._jobs[job]} | self._stretch(start, end)
                for worker, job, start, end in instance.pins.tolist()
            ],
            "workers": self._worker_settings(),
            "jobs": self._job_settings(),
            "boundaries": [],
            "minimum": [
                self._stretch(start, end) | {"size": size}
                for start, end, size in stretches(instance.minimum)
                if size >= 0
            ],
        }
        tables["boundaries"] = self._boundaries(tables)
        if self._rules:
            tables["travel"] = self._travel()
            tables["breaks"] = self._breaks()
        return tables

    def _stretch(self, start: int, end: int) -> Record:
        return {"start": self._at[start], "end": self._at[end]}

    def _time(self, time: float) -> Any:
        return time_cell(self._instance.timeline, time, self._typed)

    def _length(self, length: float | None) -> Any:
        if length is None:
            return None
        if isinf(length):
            return "whole"
        if self._instance.timeline.kind == "number":
            return self._instance.timeline.show(length)
        if self._typed:
            return timedelta(seconds=length)
        minutes, seconds = divmod(round(length), 60)
        return f"{minutes // 60}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")

    def _skills(self) -> list[Record]:
        instance = self._instance
        has_costs = instance.skill_costs.any()
        limited = _limited_skills(instance)
        records: list[Record] = []
        for (worker, job), cost in zip(instance.skills.tolist(), instance.skill_costs.tolist(), strict=True):
            pair = {"worker": self._workers[worker], "job": self._jobs[job], "cost": cost if has_costs else None}
            if (worker, job) not in limited:
                records.append(pair)
            for start, end in limited.get((worker, job), ()):
                records.append(pair | {"valid_from": self._at[start], "valid_until": self._at[end]})
        return records

    def _demand(self) -> list[Record]:
        """For each job its rows with a priority or spare places, and rows for the rest of its headcount."""
        instance = self._instance
        with_rules = defaultdict(list)
        for row in self._rules.demand:
            with_rules[row.job].append(row)

        records: list[Record] = []
        for job, column in zip(self._jobs, instance.headcount.T, strict=True):
            rest = column.copy()
            for row in with_rules[job]:
                first, last = np.searchsorted(instance.timeline.times, [row.start, row.end])
                rest[first:last] -= row.count
                when = {"start": self._time(row.start), "end": self._time(row.end)}
                records.append(
                    {"job": job, **when, "headcount": row.count, "priority": row.priority, "spare": row.spare or None}
                )
            for start, end, count in stretches(rest):
                if count:
                    records.append({"job": job, **self._stretch(start, end), "headcount": count})

        are_ends_marked = all(instance.headcount[period].any() or instance.present[period].any() for period in (0, -1))
        if not are_ends_marked or not records:  # a row for nobody keeps the plan's two ends where they are
            records.append({"job": self._jobs[0], **self._stretch(0, instance.periods), "headcount": 0})
        return records

    def _worker_settings(self) -> list[Record]:
        call_costs = self._rules.call_costs
        return [
            {"worker": worker, "change_cost": None if cost == 1 else cost, "call_cost": call_costs.get(worker)}
            for worker, cost in zip(self._workers, self._instance.worker_costs.tolist(), strict=True)
            if cost != 1 or worker in call_costs
        ]

    def _job_settings(self) -> list[Record]:
        records = []
        for job, cost in zip(self._jobs, self._instance.job_costs.tolist(), strict=True):
            rules = self._rules.jobs.get(job, JobRules())
            if cost != 1 or rules != JobRules():
                records.append(
                    {
                        "job": job,
                        "change_cost": None if cost == 1 else cost,
                        "shortest": self._length(rules.shortest),
                        "longest": self._length(rules.longest),
                        "rest": self._length(rules.rest),
                        "most": self._length(rules.most),
                        "group": Name(rules.group) or None,
                        "location": Name(rules.location) or None,
                        "priority": rules.priority,
                    }
                )
        return records

    def _boundaries(self, tables: dict[str, list[Record]]) -> list[Record]:
        """A boundary that no row marks is still a time at which people may move, so it is listed."""
        timed = [record for name in ("demand", "availability", "pins", "minimum") for record in tables[name]]
        marked = {record[side] for record in timed for side in ("start", "end")}
        return [
            {"time": time, "weight": weight}
            for time, weight in zip(self._at[1:-1], self._instance.weights.tolist(), strict=True)
            if weight != 1 or time not in marked
        ]

    def _travel(self) -> list[Record]:
        return [
            {"from": Name(way.origin), "to": Name(way.destination), "length": self._length(way.length)}
            for way in self._rules.travel
        ]

    def _breaks(self) -> list[Record]:
        policies = [
            {field: self._length(getattr(policy, field)) for field in ("shift_over", "length", "earliest", "latest")}
            for policy in self._rules.policies
        ]
        windows = [
            {
                "worker": Name(own.worker),
                "length": self._length(own.length),
                "earliest": self._time(own.earliest),
                "latest": self._time(own.latest),
            }
            for own in self._rules.breaks
        ]
        return policies + windows


def _limited_skills(instance: Instance) -> dict[tuple[int, int], list[tuple[int, int]]]:
    """The spans of each skill that does not hold whenever its worker is there and its job is wanted."""
    if instance.is_roster:
        return {}
    spans: dict[tuple[int, int], list[tuple[int, int]]] = {
        (worker, job): [] for worker, job in instance.skills.tolist()
    }
    for worker, job, start, end in instance.spans.tolist():
        spans[worker, job].append((start, end))

    is_wanted = instance.headcount > 0
    return {
        (worker, job): own
        for (worker, job), own in spans.items()
        if sum(end - start for start, end in own) < (instance.present[:, worker] & is_wanted[:, job]).sum()
    }
