"""Rows that may give a start, an end, both or neither."""

from collections import defaultdict
from collections.abc import Iterable

from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.times.schedule import Schedule
from seqmatch._tables.times.timed import Role, TimedTable

Stretch = tuple[float | None, float | None]
"""None is an open end."""


class OpenEnded:
    """The rows with both times, those with only a start, and those with only an end: each is a timed table."""

    def __init__(self, name: str, columns: Columns, rows: Iterable[int], start: str, end: str) -> None:
        self._columns = columns
        self._fields = {f"{name} between": (start, end), f"{name} from": (start, None), f"{name} until": (None, end)}
        table_of = {(bool(first), bool(last)): table for table, (first, last) in self._fields.items()}
        given = list(zip(columns.filled(start), columns.filled(end), strict=True))
        self._rows: dict[str, list[int]] = defaultdict(list)
        for row in rows:
            if any(given[row]):
                self._rows[table_of[given[row]]].append(row)

    def timed_tables(self, role: Role) -> dict[str, TimedTable]:
        tables = {}
        for table, rows in self._rows.items():
            start, end = self._fields[table]
            if start is None and role is not Role.ASIDE:  # only there does an end stand without its start
                start, end = end, None
            tables[table] = TimedTable(columns=self._columns.only(rows), role=role, start=start, end=end)
        return tables

    def stretches(self, when: Schedule) -> dict[int, list[Stretch]]:
        """By row that has a time."""
        found = defaultdict(list)
        for table, rows in self._rows.items():
            has_start, has_end = self._fields[table]
            for at, start, end in when.rows[table].tolist():
                found[rows[at]].append((start if has_start else None, end if has_end else None))
        return dict(found)
