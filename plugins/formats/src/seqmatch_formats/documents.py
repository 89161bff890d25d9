"""JSON: an instance with the whole model, and the result of a run."""

import json
from typing import Any

import numpy as np

from seqmatch import InputError, Instance, Solution
from seqmatch.plugin import PlanRow, Source, Table, Timeline, check_limits, read_plan_table, stretches
from seqmatch_formats.lines import first_line

VERSION = 1
_KIND = "seqmatch-instance"
_OPTIONAL = ("spans", "skills", "skill_costs", "pins", "worker_costs", "job_costs", "weights", "minimum")


class Json:
    """An instance with the whole model, or a plan with its measures."""

    endings = (".json",)

    def recognises(self, source: Source) -> bool:
        return first_line(source).startswith("{")

    def read_instance(self, source: Source) -> Instance:
        document = _load(source)
        if document.get("format") != _KIND:
            what = "a plan" if "assignments" in document else f'without "format": "{_KIND}"'
            raise InputError(f"{source.name}: this is {what}, so it is no instance. Give a roster or an edge table.")
        known = {"format", "version", "workers", "jobs", "timeline", "demand", "availability", *_OPTIONAL}
        if unknown := sorted(document.keys() - known):
            raise InputError(f"{source.name}: the field {unknown[0]!r} is unknown. Mend its name, or remove it.")
        try:
            return _instance(document)
        except KeyError as error:
            raise InputError(f"{source.name}: the field {error} is missing. Add it.") from None
        except InputError as error:
            raise InputError(f"{source.name}: {error}") from None
        except (TypeError, ValueError, OverflowError) as error:
            raise InputError(f"{source.name}: a field has the wrong shape ({error}). Write the file again.") from None

    def write_instance(self, instance: Instance) -> bytes:
        timeline = instance.timeline
        document: dict[str, Any] = {
            "format": _KIND,
            "version": VERSION,
            "workers": instance.workers,
            "jobs": instance.jobs,
        }
        document["timeline"] = {"kind": timeline.kind, "times": timeline.times.tolist()}
        document["timeline"] |= {"labels": timeline.labels, "offsets": timeline.offsets}
        demand, present = enumerate(instance.headcount.T), enumerate(instance.present.T)
        document["demand"] = [[j, a, b, n] for j, column in demand for a, b, n in stretches(column) if n]
        document["availability"] = [[w, a, b] for w, column in present for a, b, there in stretches(column) if there]
        document |= {name: getattr(instance, name).tolist() for name in _OPTIONAL[instance.is_roster :]}
        return _dump(document)

    def read_plan(self, source: Source, instance: Instance) -> list[PlanRow]:
        document = _load(source)
        rows, labels, fields = document.get("assignments"), document.get("periods"), ["worker", "job", "start", "end"]
        if not isinstance(rows, list) or not all(isinstance(row, dict) for row in rows):
            raise InputError(f"{source.name}: it has no list of assignments. Give a plan that `run` wrote.")
        cells = [
            [value if type(value := row.get(key)) in (str, int, float) else None for key in fields] for row in rows
        ]
        for number, row in enumerate(cells, 1):
            if None in row:
                raise InputError(f"{source.name}, assignment {number}: {fields[row.index(None)]} is missing. Add it.")
        numbers = list(range(len(cells) + 1))
        if isinstance(labels, list) and tuple(labels) != instance.timeline.labels:  # the graphs have changed since
            try:
                pairs = [(i, [str(x), w, j]) for i, (w, j, a, b) in enumerate(cells, 1) for x in labels[a:b]]
            except TypeError:
                raise InputError(f"{source.name}: start and end must be positions in periods. Mend them.") from None
            fields, numbers, cells = ["period", "worker", "job"], [0, *(i for i, _ in pairs)], [row for _, row in pairs]
        return read_plan_table(Table(source.name, [fields, *cells], numbers), instance)

    def write_plan(self, solution: Solution) -> bytes:
        return _dump(solution.to_dict())


def _dump(document: dict[str, Any]) -> bytes:
    """A field a line, and an assignment a line."""
    fields = []
    for key, value in document.items():
        text = json.dumps(value, ensure_ascii=False, default=str)
        if key == "assignments" and value:
            text = "[\n" + ",\n".join(f"    {json.dumps(row, ensure_ascii=False)}" for row in value) + "\n  ]"
        fields.append(f'  "{key}": {text}')
    return ("{\n" + ",\n".join(fields) + "\n}\n").encode()


def _load(source: Source) -> dict[str, Any]:
    text = source.text
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        reason = error.msg if text.strip() else "the file is empty"
        raise InputError(f"{source.name}, line {error.lineno}: this is no JSON ({reason}). Write it again.") from None
    except (RecursionError, ValueError):
        raise InputError(f"{source.name}: its nesting is too deep, or a number too long. Write it again.") from None
    if not isinstance(document, dict):
        raise InputError(f"{source.name}: it must hold one JSON object, as seqmatch writes it.")
    version = document.get("version", VERSION)
    if version != VERSION:
        raise InputError(
            f"{source.name}: the file has version {version!r}, and this seqmatch reads version {VERSION}. "
            "If a newer seqmatch wrote it, upgrade."
        )
    return document


def _instance(document: dict[str, Any]) -> Instance:
    workers, jobs, when = document["workers"], document["jobs"], document["timeline"]
    if not isinstance(workers, list) or not isinstance(jobs, list) or not isinstance(when, dict):
        raise TypeError("workers and jobs are lists, and timeline is an object")
    labels, offsets = tuple(map(str, when.get("labels", ()))), tuple(map(int, when.get("offsets", ())))
    timeline = Timeline(when["kind"], when["times"], labels, offsets)
    check_limits("too large", periods=timeline.periods, workers=len(workers), jobs=len(jobs))
    headcount = _grid("demand", document["demand"], timeline.periods, len(jobs))
    present = None
    if "availability" in document:
        present = (
            _grid("availability", [[*row, 1] for row in document["availability"]], timeline.periods, len(workers)) > 0
        )
    rest = {name: document[name] for name in _OPTIONAL if name in document}
    return Instance(workers, jobs, timeline, headcount, present=present, **rest)


def _grid(field: str, rows: list[list[int]], periods: int, columns: int) -> np.ndarray:
    grid = np.zeros((periods, columns), np.int64)
    for number, row in enumerate(rows, 1):
        whole = len(row) == 4 and all(type(value) is int and 0 <= value < 2**31 for value in row)
        if not whole or row[0] >= columns or not row[1] < row[2] <= periods:
            raise InputError(f"row {number} of {field} must be a position, a first period and a later end. Mend it.")
        grid[row[1] : row[2], row[0]] += row[3]
    return grid
