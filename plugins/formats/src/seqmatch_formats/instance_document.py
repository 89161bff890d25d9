"""An instance as a JSON document. Its version is the lowest that holds it, which a release before that refuses."""

from dataclasses import replace
from typing import Any

import numpy as np

from seqmatch import InputError, Instance
from seqmatch.plugin import Contracts, Rules, Settings, Source, Timeline, check_limits, stretches
from seqmatch_formats.records import document_of_record, record_of

NEWEST_VERSION = 3

_FORMAT = "seqmatch-instance"
_ARRAYS = ("spans", "skills", "skill_costs", "pins", "worker_costs", "job_costs", "weights", "minimum")
"""Those of `Instance`, under their own names."""
_RECORDS = {"rules": Rules, "settings": Settings, "contracts": Contracts}
_FIELDS = frozenset(["format", "version", "workers", "jobs", "timeline", "demand", "availability", *_ARRAYS, *_RECORDS])
_RULES_OF_VERSION_2 = {
    "jobs": {"shortest", "longest", "rest", "most", "group", "location", "priority"},
    "demand": {"job", "start", "end", "count", "priority", "spare"},
    "travel": {"origin", "destination", "length"},
    "breaks": {"worker", "length", "earliest", "latest"},
    "policies": {"shift_over", "length", "earliest", "latest"},
}
"""With `call_costs`, all that release 1.1 reads."""
_LARGEST_ENTRY = 2**31 - 1
_DAY = 24 * 3600
_WEEKDAYS = 7


def document_of(instance: Instance) -> dict[str, Any]:
    version, records = _records(instance)
    document = {
        "format": _FORMAT,
        "version": version,
        "workers": instance.workers,
        "jobs": instance.jobs,
        "timeline": _timeline_document(instance.timeline),
        "demand": [
            [job, start, end, count]
            for job, column in enumerate(instance.headcount.T)
            for start, end, count in stretches(column)
            if count
        ],
        "availability": [
            [worker, start, end]
            for worker, column in enumerate(instance.present.T)
            for start, end, is_there in stretches(column)
            if is_there
        ],
    }
    for name in _ARRAYS:
        if name != "spans" or not instance.is_roster:
            document[name] = getattr(instance, "skill_spans" if name == "spans" else name).tolist()
    return document | records


def _records(instance: Instance) -> tuple[int, dict[str, Any]]:
    """The version, and the fields that hold records. What bears on no plan does not raise the version."""
    records = {name: document_of_record(getattr(instance, name)) for name in _RECORDS}
    rules = {name: part for name, part in records["rules"].items() if name != "priority_names"}
    if records["settings"] or records["contracts"] is not None or not _fits_version_2(rules):
        return NEWEST_VERSION, {name: part for name, part in records.items() if part is not None}
    return (2, {"rules": rules}) if instance.rules else (1, {})


def _fits_version_2(rules: dict[str, Any]) -> bool:
    for name, part in rules.items():
        entries = part.values() if name == "jobs" else part
        if name != "call_costs" and (
            name not in _RULES_OF_VERSION_2 or any(entry.keys() - _RULES_OF_VERSION_2[name] for entry in entries)
        ):
            return False
    return True


def _timeline_document(timeline: Timeline) -> dict[str, Any]:
    document: dict[str, Any] = {
        "kind": timeline.kind,
        "times": timeline.times.tolist(),
        "labels": timeline.labels,
        "offsets": timeline.offsets,
    }
    # These only change how times are said, and every version may skip them.
    if timeline.weekdays:
        document["weekdays"] = True
    if timeline.first_weekday:
        document["first_weekday"] = timeline.first_weekday
    if timeline.zone:
        document["zone"] = timeline.zone
    if timeline.day_start is not None:
        document["day_start"] = timeline.day_start
    return document


def instance_of(document: dict[str, Any], source: Source) -> Instance:
    if document.get("format") != _FORMAT:
        what = "a plan" if "assignments" in document else f'without "format": "{_FORMAT}"'
        raise InputError(f"{source.name}: this is {what}, so it is no instance. Give a roster or an edge table.")
    if unknown := sorted(document.keys() - _FIELDS):
        raise InputError(f"{source.name}: the field {unknown[0]!r} is unknown. Mend its name, or remove it.")

    try:
        return _instance(document, source)
    except KeyError as error:
        raise InputError(f"{source.name}: the field {error} is missing. Add it.") from None
    except InputError as error:
        raise InputError(str(error) if str(error).startswith(source.name) else f"{source.name}: {error}") from None
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{source.name}: a field has the wrong shape ({error}). Write the file again.") from None


def _instance(document: dict[str, Any], source: Source) -> Instance:
    workers = document["workers"]
    jobs = document["jobs"]
    when = document["timeline"]
    if not isinstance(workers, list) or not isinstance(jobs, list) or not isinstance(when, dict):
        raise TypeError("workers and jobs are lists, and timeline is an object")

    timeline = Timeline(
        kind=when["kind"],
        times=when["times"],
        labels=tuple(map(str, when.get("labels", ()))),
        offsets=tuple(map(int, when.get("offsets", ()))),
        weekdays=when.get("weekdays") is True,
        first_weekday=int(when.get("first_weekday", 0)) % _WEEKDAYS,
        zone=str(when.get("zone", "")),
        day_start=None if when.get("day_start") is None else int(when["day_start"]) % _DAY,
    )
    check_limits("too large", periods=timeline.periods, workers=len(workers), jobs=len(jobs))

    headcount = _grid("demand", document["demand"], timeline.periods, len(jobs))
    present = None
    if "availability" in document:
        once_each = [[*row, 1] for row in document["availability"]]
        present = _grid("availability", once_each, timeline.periods, len(workers)) > 0
    records = {
        name: record_of(kind, document[name], f"{source.name}, {name}")
        for name, kind in _RECORDS.items()
        if name in document and (source.rules or name != "rules")
    }
    if "settings" in records and not source.rules:
        records["settings"] = replace(records["settings"], shared_rules=())
    arrays = {name: document[name] for name in _ARRAYS if name in document}
    return Instance(workers, jobs, timeline, headcount, present=present, **records, **arrays)


def _grid(field: str, rows: list[list[int]], periods: int, columns: int) -> np.ndarray:
    """Periods × columns, from rows of a column, a first period, the period after the last, and a count."""
    grid = np.zeros((periods, columns), np.int64)
    for number, row in enumerate(rows, 1):
        is_whole = len(row) == 4 and all(type(value) is int and 0 <= value <= _LARGEST_ENTRY for value in row)
        column, start, end, count = row if is_whole else (0, 0, 0, 0)
        if column >= columns or not start < end <= periods:
            raise InputError(f"row {number} of {field} must be a position, a first period and a later end. Mend it.")
        grid[start:end, column] += count
    return grid
