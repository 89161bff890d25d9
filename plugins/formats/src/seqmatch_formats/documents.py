"""JSON: an instance with the whole model, and the result of a run."""

import json
from typing import Any

from seqmatch import InputError, Instance, Solution
from seqmatch.plugin import PlanRow, Source, Table, read_plan_table
from seqmatch_formats.instance_document import NEWEST_VERSION, document_of, instance_of
from seqmatch_formats.lines import first_line

_ASSIGNMENT = ("worker", "job", "start", "end")
_CARRIED = {"absences": ("worker", "start", "end"), "breaks": ("worker", "start", "end"), "edits": _ASSIGNMENT}
"""The lists that a plan carries into its next revision, and the fields of their entries."""


class Json:
    """An instance with the whole model, or a plan with its measures."""

    endings = (".json",)
    knows_rules = True
    knows_tallies = True

    def recognises(self, source: Source) -> bool:
        return first_line(source).startswith("{")

    def read_instance(self, source: Source) -> Instance:
        return instance_of(_load(source), source)

    def write_instance(self, instance: Instance) -> bytes:
        return _dump(document_of(instance))

    def read_plan(self, source: Source, instance: Instance) -> list[PlanRow]:
        document = _load(source)
        if not _is_list_of_objects(document.get("assignments")):
            raise InputError(f"{source.name}: it has no list of assignments. Give a plan that `run` wrote.")
        rows = _rows(document["assignments"], _ASSIGNMENT, f"{source.name}, assignment")

        labels = document.get("periods")
        if isinstance(labels, list) and tuple(labels) != instance.timeline.labels:  # the graphs have changed since
            return read_plan_table(_by_period(rows, labels, source), instance)
        return read_plan_table(Table(source.name, [_ASSIGNMENT, *rows], range(len(rows) + 1)), instance)

    def read_record(self, source: Source) -> dict[str, list[list[Any]]]:
        """The absences, breaks and edits that a plan carries, each as a header and rows."""
        document = _load(source)
        record = {}
        for name in _CARRIED.keys() & document.keys():
            if not _is_list_of_objects(document[name]):
                raise InputError(f"{source.name}: {name} must be a list of objects. Give a plan that `run` wrote.")
            rows = _rows(document[name], _CARRIED[name], f"{source.name}, {name}, entry", may_be_null="job")
            record[name] = [list(_CARRIED[name]), *rows]
        return record

    def write_plan(self, solution: Solution) -> bytes:
        return _dump(solution.to_dict())


def _is_list_of_objects(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(entry, dict) for entry in value)


def _rows(entries: list[dict[str, Any]], fields: tuple[str, ...], where: str, may_be_null: str = "") -> list[list[Any]]:
    for number, entry in enumerate(entries, 1):
        for field in fields:
            value = entry.get(field)
            if type(value) not in (str, int, float) and not (field == may_be_null and value is None):
                raise InputError(f"{where} {number}: {field} is missing. Add it.")
    return [[entry.get(field) for field in fields] for entry in entries]


def _by_period(assignments: list[list[Any]], labels: list[Any], source: Source) -> Table:
    """A row for each period of each assignment, by its label."""
    rows = [["period", "worker", "job"]]
    numbers = [0]
    for number, (worker, job, start, end) in enumerate(assignments, 1):
        if not isinstance(start, int) or not isinstance(end, int):
            raise InputError(f"{source.name}: start and end must be positions in periods. Mend them.")
        for label in labels[start:end]:
            rows.append([str(label), worker, job])
            numbers.append(number)
    return Table(source.name, rows, numbers)


def _dump(document: dict[str, Any]) -> bytes:
    """A field a line, and likewise each assignment and each part of the rules."""

    def line(value: Any) -> str:
        return json.dumps(value, ensure_ascii=False, default=str)

    fields = []
    for key, value in document.items():
        if key == "assignments" and value:
            text = "[\n" + ",\n".join(f"    {line(row)}" for row in value) + "\n  ]"
        elif key in ("rules", "contracts") and isinstance(value, dict):
            text = "{\n" + ",\n".join(f'    "{name}": {line(part)}' for name, part in value.items()) + "\n  }"
        else:
            text = line(value)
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

    version = document.get("version", 1)
    if version not in range(1, NEWEST_VERSION + 1):
        raise InputError(
            f"{source.name}: the file has version {version!r}, and this seqmatch reads up to version {NEWEST_VERSION}. "
            "If a newer seqmatch wrote it, upgrade."
        )
    return document
