"""The tables of the roster, with the schema's help and each problem at its cell."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from seqmatch.plugin import SCHEMA, SETTINGS, ColumnSchema, TableSchema
from seqmatch_app.actions.rules import schema_of, setting_in
from seqmatch_app.state.evaluation import Evaluation
from seqmatch_app.state.importing import headings_of
from seqmatch_app.state.tables import Record, records_of
from seqmatch_app.state.work import Tables
from seqmatch_app.workspace import Workspace

_GROUPS = {
    "The roster": ("demand", "availability", "absence", "skills"),
    "Rules": ("jobs", "breaks", "limits", "travel", "presence", "pins"),
    "Choosing shifts": ("contracts", "shifts"),
}
_OTHER_GROUP = "Fine tuning"
"""For every other table of the schema."""
_TITLES = {"limits": "Limits and fairness", "presence": "Skills on hand", "workers": "Costs of people"}
"""Where a table's own title would not lead a newcomer to it."""
_SELDOM_USED = {
    "jobs": ("change_cost", "crowding_cost", "group", "most", "skill", "rate", "stream", "share"),
    "breaks": ("in_total", "start", "end"),
    "contracts": ("starts", "shift_types", "rest", "days_in_a_row", "per"),
}
"""These columns stand last, since not all fit on a screen."""
_ONE_ROW_EACH = ("jobs", "workers", "contracts")
_MOST_SUGGESTIONS = 500
_NO_LEVELS = ("0", "no", "false", "n")


def table_list(current: Evaluation) -> list[dict[str, Any]]:
    grouped = {name: group for group, names in _GROUPS.items() for name in names}
    grouped |= {name: _OTHER_GROUP for name in SCHEMA if name not in grouped}
    faults = Counter(problem.table for problem in current.roster.problems if problem.is_fault)
    rows = {name: len(table) - 1 for name, table in current.work.tables.items()}
    return [
        {"name": name, "title": _title(name), "group": group, "rows": rows.get(name, 0), "faults": faults[name]}
        for name, group in grouped.items()
    ]


def table(space: Workspace, query: Mapping[str, str]) -> dict[str, Any]:
    current = space.current
    tables = current.work.tables
    schema = schema_of(query.get("name", ""))
    records = records_of(tables, schema.name)
    columns = _columns_shown(schema, records, tables)
    names = [column.name for column in columns]
    problems = [
        {
            "text": own.text,
            "isFault": own.is_fault,
            "row": own.row,
            "column": names.index(own.column) if own.column in names else None,
        }
        for own in current.roster.problems
        if own.table == schema.name or (own.table is None and own.is_fault)
    ]
    view = {
        "name": schema.name,
        "title": _title(schema.name),
        "help": schema.help,
        "columns": [_described(column) for column in columns],
        "rows": [[record.get(name, "") for name in names] for record in records],
        "suggestions": {column.name: _suggestions(column, tables) for column in columns},
        "problems": problems,
        "unlisted": _unlisted(schema, records, current),
    }
    if schema.name == "settings":
        view["settings"] = _settings(records, problems)
    if schema.name == "skills":
        view["matrix"] = _matrix(tables, records)
    return view


def _title(table: str) -> str:
    return _TITLES.get(table, SCHEMA[table].title)


def _unlisted(schema: TableSchema, records: list[Record], current: Evaluation) -> list[str]:
    """The jobs or people that a table with a row for each has none for."""
    instance = current.roster.instance
    if instance is None or schema.name not in _ONE_ROW_EACH:
        return []
    key = schema.columns[0].name
    listed = {record.get(key, "").casefold() for record in records}
    return [name for name in (instance.jobs if key == "job" else instance.workers) if name.casefold() not in listed]


def _columns_shown(schema: TableSchema, records: list[Record], tables: Tables) -> list[ColumnSchema]:
    """A column of days is offered where demand has one, and stands before the times."""
    used = {name for record in records for name in record} | ({"date"} & set(tables.get("demand", [[]])[0]))
    columns = [column for column in schema.columns if column.type != "day" or column.name in used]
    columns.sort(key=lambda column: column.name in _SELDOM_USED.get(schema.name, ()))
    days = [column for column in columns if column.name == "date"]
    others = [column for column in columns if column.name != "date"]
    first_time = next((index for index, column in enumerate(others) if column.type == "time"), len(others))
    return [*others[:first_time], *days, *others[first_time:]]


def _described(column: ColumnSchema) -> dict[str, Any]:
    facts = ("name", "title", "type", "help", "example", "default", "choices")
    return {fact: getattr(column, fact) for fact in facts} | {"headings": headings_of(column)}


def _suggestions(column: ColumnSchema, tables: Tables) -> list[str]:
    def values(*places: tuple[str, str]) -> list[str]:
        return [row[name] for table, name in places for row in records_of(tables, table) if name in row]

    found = list(column.choices)
    if column.type == "worker":
        found += values(("skills", "worker"))
    elif column.type == "set":
        tags = [tag.strip() for cell in values(("jobs", "tags")) for tag in cell.split(",")]
        found += ["work", *tags, *values(("jobs", "location"), ("jobs", "group"), ("demand", "job"))]
    elif column.type == "job":
        found += values(("demand", "job"))
    elif column.name in ("from", "to", "location"):
        found += values(("jobs", "location"))
    elif column.name in ("needs", "skill"):
        found += values(("skills", "job"))
    found += {"priority": ["high", "medium", "low"], "yes-no": ["yes", "no"]}.get(column.type, [])
    return list(dict.fromkeys(found))[:_MOST_SUGGESTIONS]


def _settings(records: list[Record], problems: list[dict[str, Any]]) -> list[dict[str, Any]]:
    rows = {setting_in(record): row for row, record in enumerate(records)}
    faults = {problem["row"]: problem["text"] for problem in problems if problem["row"] is not None}
    return [
        _described(setting)
        | {
            "value": records[rows[name]].get("value", "") if name in rows else "",
            "problem": faults.get(rows.get(name), ""),
        }
        for name, setting in SETTINGS.items()
    ]


def _matrix(tables: Tables, records: list[Record]) -> dict[str, Any]:
    """Names by skills. A job that nobody can do yet has a column too."""
    known = [row for row in records if "worker" in row]
    unnamed = [
        row["job"]
        for row in records_of(tables, "demand")
        if "job" in row and row.keys().isdisjoint(["skill", "volume"])
    ]
    jobs = _distinct([*(row["job"] for row in known if "job" in row), *unnamed])
    workers = _distinct([row["worker"] for row in [*known, *records_of(tables, "availability")] if "worker" in row])
    levels = {(row["worker"].casefold(), row.get("job", "").casefold()): _level(row) for row in known}
    rows = [
        {"worker": name, "levels": [levels.get((worker, job), "no") for job in jobs]}
        for worker, name in workers.items()
    ]
    return {"jobs": list(jobs.values()), "rows": rows}


def _distinct(names: list[str]) -> dict[str, str]:
    """By their folded form, since letter case does not count."""
    return {name.casefold(): name for name in names}


def _level(record: Record) -> str:
    level = record.get("level", "").casefold()
    return "no" if level in _NO_LEVELS else "trainee" if level == "trainee" else "yes"
