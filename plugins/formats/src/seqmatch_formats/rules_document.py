"""The rules in a JSON document: the fields of `Rules` and of its records, under their own names."""

import math
from dataclasses import MISSING, fields
from typing import Any, TypeVar

import numpy as np

from seqmatch import InputError
from seqmatch.plugin import Break, BreakPolicy, DemandRule, JobRules, Rules, Way

Record = TypeVar("Record", JobRules, DemandRule, Way, Break, BreakPolicy)

_WHOLE = "whole"
"""JSON has no infinity."""
_TEXTS = frozenset(["job", "worker", "group", "location", "origin", "destination"])
"""All other fields are numbers."""


def rules_document(rules: Rules) -> dict[str, Any]:
    parts = {
        "jobs": {name: _entry(job) for name, job in rules.jobs.items()},
        "demand": [_entry(row) for row in rules.demand],
        "travel": [_entry(way) for way in rules.travel],
        "breaks": [_entry(own) for own in rules.breaks],
        "policies": [_entry(policy) for policy in rules.policies],
        "call_costs": {worker: float(cost) for worker, cost in rules.call_costs.items()},
    }
    return {name: part for name, part in parts.items() if part}


def _entry(record: Record) -> dict[str, Any]:
    """The fields that differ from their defaults."""
    entry = {}
    for field in fields(record):
        value = getattr(record, field.name)
        if isinstance(value, np.generic):
            value = value.item()
        if field.name != "where" and value != field.default:
            entry[field.name] = _WHOLE if value == math.inf else value
    return entry


def rules_of(document: Any, file: str) -> Rules:
    """The model checks the values, and names each record by its place in the document."""
    _check_keys(document, {field.name for field in fields(Rules)}, f"{file}, rules")

    def part(name: str, shape: type) -> Any:
        given = document.get(name, shape())
        if not isinstance(given, shape):
            raise InputError(f"{file}, rules: {name} must be {'a list' if shape is list else 'an object'}. Mend it.")
        return given

    def records(name: str, kind: type[Record]) -> tuple[Record, ...]:
        entries = enumerate(part(name, list), 1)
        return tuple(_record(kind, entry, f"{file}, rules, {name}, entry {number}") for number, entry in entries)

    return Rules(
        jobs={
            job: _record(JobRules, entry, f"{file}, rules, jobs, {job}") for job, entry in part("jobs", dict).items()
        },
        demand=records("demand", DemandRule),
        travel=records("travel", Way),
        breaks=records("breaks", Break),
        policies=records("policies", BreakPolicy),
        call_costs=part("call_costs", dict),
    )


def _record(kind: type[Record], entry: Any, where: str) -> Record:
    own = [field for field in fields(kind) if field.name != "where"]
    _check_keys(entry, {field.name for field in own}, where)

    values: dict[str, Any] = {}
    for field in own:
        value = entry.get(field.name)
        if value is None:
            if field.default is MISSING:
                raise InputError(f"{where}: {field.name} is missing. Add it.")
        elif field.name == "shortest" and value == _WHOLE:
            values[field.name] = math.inf
        elif type(value) in ((str,) if field.name in _TEXTS else (int, float)):
            values[field.name] = value
        else:
            raise InputError(
                f"{where}: {field.name} must be {'text' if field.name in _TEXTS else 'a number'}. Mend it."
            )
    return kind(**values, where=where)


def _check_keys(entry: Any, known: set[str], where: str) -> None:
    if not isinstance(entry, dict):
        raise InputError(f"{where}: it must be an object. Mend it.")
    if unknown := sorted(entry.keys() - known):
        raise InputError(f"{where}: the field {unknown[0]!r} is unknown. Mend its name, or remove it.")
