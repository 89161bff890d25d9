"""An instance as a JSON document. It has version 1, or with rules version 2, which an older seqmatch refuses."""

from typing import Any

import numpy as np

from seqmatch import InputError, Instance
from seqmatch.plugin import Source, Timeline, check_limits, stretches
from seqmatch_formats.rules_document import rules_document, rules_of

NEWEST_VERSION = 2

_FORMAT = "seqmatch-instance"
_ARRAYS = ("spans", "skills", "skill_costs", "pins", "worker_costs", "job_costs", "weights", "minimum")
"""Those of `Instance`, under their own names."""
_FIELDS = frozenset(["format", "version", "workers", "jobs", "timeline", "demand", "availability", *_ARRAYS, "rules"])
_LARGEST_ENTRY = 2**31 - 1


def document_of(instance: Instance) -> dict[str, Any]:
    document = {
        "format": _FORMAT,
        "version": NEWEST_VERSION if instance.rules else 1,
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
            document[name] = getattr(instance, name).tolist()
    if instance.rules:
        document["rules"] = rules_document(instance.rules)
    return document


def _timeline_document(timeline: Timeline) -> dict[str, Any]:
    document: dict[str, Any] = {
        "kind": timeline.kind,
        "times": timeline.times.tolist(),
        "labels": timeline.labels,
        "offsets": timeline.offsets,
    }
    if timeline.weekdays:  # it only changes how times are said, and every version may skip it
        document["weekdays"] = True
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
    )
    check_limits("too large", periods=timeline.periods, workers=len(workers), jobs=len(jobs))

    headcount = _grid("demand", document["demand"], timeline.periods, len(jobs))
    present = None
    if "availability" in document:
        once_each = [[*row, 1] for row in document["availability"]]
        present = _grid("availability", once_each, timeline.periods, len(workers)) > 0
    rules = rules_of(document["rules"], source.name) if source.rules and "rules" in document else None
    arrays = {name: document[name] for name in _ARRAYS if name in document}
    return Instance(workers, jobs, timeline, headcount, present=present, rules=rules, **arrays)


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
