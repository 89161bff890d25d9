"""From what a reader made of a file to tables of text that the planner can edit, and that mean the same."""

from typing import Any

from seqmatch import InputError, Instance, Survey
from seqmatch.plugin import SCHEMA, ColumnSchema, Table, roster_tables
from seqmatch_app.state.roster import roster_of
from seqmatch_app.state.tables import takes_new_rows
from seqmatch_app.state.work import Rows, Tables, Work


def tables_of(survey: Survey) -> tuple[Tables, dict[str, Any]]:
    """The tables, and the keywords to read them with.

    The reader's own tables come first, since they keep the planner's volumes, days and wording. They are taken only if
    they give the very same roster. Otherwise the tables are written anew from that roster.
    """
    own = {name: _as_text(name, table) for name, table in survey.tables.items()}
    hints = {name: value for name, value in survey.hints.items() if value is not None}
    if survey.instance is None:
        return ({name: rows for name, rows in own.items() if rows}, hints) if all(own.values()) else ({}, {})
    if not survey.instance.is_roster and not own:
        raise InputError("This file holds graphs, and the app takes rosters. Solve it with `seqmatch run`.")

    written = _written(survey.instance)
    mixed = {name: rows for name in own if (rows := own[name] or written.get(name))}
    again = roster_of(Work(tables=mixed, hints=hints)).instance if own else None
    is_sound = again is not None and _written(again) == written and takes_new_rows(mixed, again)
    return (mixed, hints) if is_sound else (written, {})


def headings_of(column: ColumnSchema) -> list[str]:
    """All that a column may be headed, in lower case."""
    others = filter(None, map(str.strip, column.other_names.split(",")))
    return [column.name, column.title.lower(), *others]


def _written(instance: Instance) -> Tables:
    return {name: [[str(cell) for cell in row] for row in rows] for name, rows in roster_tables(instance).items()}


def _as_text(name: str, table: Table) -> Rows | None:
    """None unless each column that holds anything is one of the schema's."""
    rows = [["" if cell is None else str(cell) for cell in row] for row in table.rows]
    width = max(map(len, rows), default=0)
    header, *body = [row + [""] * (width - len(row)) for row in rows if any(row)] or [[]]
    used = [index for index in range(width) if header and any(row[index] for row in [header, *body])]

    columns = SCHEMA[name].columns
    names = {heading: column.name for column in reversed(columns) for heading in headings_of(column)}
    names |= {column.name: column.name for column in columns}
    found = [names.get(header[index].strip().lower(), "") for index in used]
    if not found or not all(found) or len(set(found)) < len(found):
        return None
    return [found, *([row[index] for index in used] for row in body)]
