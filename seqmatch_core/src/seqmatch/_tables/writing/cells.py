"""The plain tables of an instance, cell by cell."""

import math
from datetime import datetime, timedelta
from functools import cache
from typing import Any

from seqmatch._errors import InputError
from seqmatch._model.contracts import DayRange
from seqmatch._model.instance import BaseInstance
from seqmatch._model.spoken import say_clock
from seqmatch._model.timeline import DAY, WEEK, Timeline
from seqmatch._tables.cells.values import Cell
from seqmatch._tables.roster.priorities import rank_of
from seqmatch._tables.schema import SCHEMA, SETTINGS, ColumnSchema, TableSchema
from seqmatch._tables.writing.rows import Moment, Row, TimeOfDay, rows_by_table

_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_SAY_SOMETHING_IF_EMPTY = ("availability", "shifts", "contracts")
_USUAL_COLUMNS = ("worker", "headcount", "change_cost")
"""Written whether they are used or not."""
_RARE_COLUMNS = ("break", "in_total", "start", "end", "date", "end_date")
"""Not offered to be filled in, unless the table needs them."""


def plain_tables(instance: BaseInstance, typed: bool) -> dict[str, list[list[Cell]]]:
    """See `roster_tables`."""
    if instance.timeline.kind == "graph":
        raise InputError(
            "A roster cannot hold graphs, whose edges do not follow from skills and hours. Nothing was written. "
            "A .json file holds everything."
        )
    spelling = _Spelling(instance, typed)
    names_days = instance.timeline.kind == "date" or _names_weekdays(instance.timeline)
    by_table = rows_by_table(instance, names_days)
    has_rules = bool(instance.rules) or instance.contracts is not None

    tables = {}
    for table in SCHEMA.values():
        rows = by_table.get(table.name)
        is_offered = typed and (has_rules or not table.rule)
        if rows is not None and (rows or is_offered or table.name in _SAY_SOMETHING_IF_EMPTY):
            columns = _columns(table, rows, offers_rules=typed and has_rules)
            header: list[Cell] = [column.name for column in columns]
            tables[table.name] = [header, *(spelling.cells(row, columns) for row in rows)]
    return tables


def _columns(table: TableSchema, rows: list[Row], offers_rules: bool) -> list[ColumnSchema]:
    used = {table[name].name for row in rows for name, value in row.items() if value is not None}
    offers_all = (offers_rules and table.rule) or (table.name == "contracts" and (offers_rules or not rows))

    def is_written(column: ColumnSchema) -> bool:
        is_usual = column.name in _USUAL_COLUMNS and not table.rule
        is_offered = (offers_all or (offers_rules and column.rule)) and column.name not in _RARE_COLUMNS
        return column.required or column.name in used or is_usual or is_offered

    return list(filter(is_written, table.columns))


def time_cell(timeline: Timeline, time: float, typed: bool = False) -> Cell:
    """A time as text; or if `typed`, as a spreadsheet's own time where that can hold it."""
    if _names_weekdays(timeline):
        day = min(int(time // DAY), len(_WEEKDAYS) - 1)
        return f"{_WEEKDAYS[day]} {say_clock(time - day * DAY)}"
    if typed and timeline.kind == "clock":
        return timedelta(seconds=time)
    shown = timeline.show(time)
    if typed and timeline.kind == "date" and not timeline.offsets:
        return datetime.fromisoformat(str(shown))
    return shown if typed else str(shown)


def _names_weekdays(timeline: Timeline) -> bool:
    """Past Sunday night, a weekday would be taken for the week's first."""
    return timeline.weekdays and timeline.times[0] >= 0 and timeline.times[-1] <= WEEK + DAY


def _day_range(daily: DayRange) -> str:
    if not daily.length:
        return say_clock(daily.start)
    end = daily.start + daily.length
    runs_past_midnight = end > DAY and daily.length < DAY
    return f"{say_clock(daily.start)}-{say_clock(end - DAY if runs_past_midnight else end)}"


class _Spelling:
    def __init__(self, instance: BaseInstance, typed: bool) -> None:
        self._timeline = instance.timeline
        self._typed = typed
        self._time = cache(lambda time: time_cell(instance.timeline, time, typed))
        self._ranks = {rank: word for rank, word in instance.rules.priority_names.items() if rank_of(word) == rank}

    def cells(self, row: Row, columns: list[ColumnSchema]) -> list[Cell]:
        return [
            self._cell(row.get(column.name), SETTINGS[row["name"]] if column.name == "value" else column)
            for column in columns
        ]

    def _cell(self, value: Any, column: ColumnSchema) -> Cell:
        if value is None:
            return None if self._typed else ""
        if isinstance(value, Moment):
            return self._time(value.time)
        if isinstance(value, TimeOfDay):
            return say_clock(value.seconds)

        match column.type:
            case "time":
                return self._time(value)
            case "length":
                return self._length(value)
            case "priority":
                return self._ranks.get(value) or self._number(value)
            case "number" | "count":
                return self._number(value)
            case "yes-no":
                return "yes" if value else "no"
            case "clock ranges":
                return ", ".join(map(_day_range, value))
            case "names":
                return "; ".join(value) + ";" if any("," in name for name in value) else ", ".join(value)
        return str(value)

    def _number(self, value: float) -> Cell:
        number = int(value) if value == int(value) else float(value)
        return number if self._typed else str(number)

    def _length(self, length: float) -> Cell:
        if math.isinf(length):
            return "whole"
        if not self._timeline._in_seconds:
            return self._number(length)
        # A spreadsheet's own time of a day or more looks like a number that was typed over one.
        return timedelta(seconds=length) if self._typed and length < DAY else say_clock(length).removeprefix("0")
