"""The table `presence`: which skills somebody must have, where and when."""

from collections.abc import Mapping

from seqmatch._errors import did_you_mean
from seqmatch._model.rules import Presence
from seqmatch._model.timeline import DAY
from seqmatch._tables.cells import words
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.values import EMPTY, Cell, CellError, text
from seqmatch._tables.roster.daily import day_range, on_every_day, time_of_day
from seqmatch._tables.roster.needs import skills_in
from seqmatch._tables.roster.open_ends import OpenEnded
from seqmatch._tables.roster.typed import read_rows
from seqmatch._tables.rules.sets import SetNames
from seqmatch._tables.schema import SCHEMA
from seqmatch._tables.times.schedule import Schedule
from seqmatch._tables.times.stamps import stamp
from seqmatch._tables.times.timed import Role, TimedTable

_DECLARED = SCHEMA["presence"]


class PresenceTable:
    def __init__(self, columns: Columns, demand: Columns, skills: Mapping[str, str]) -> None:
        """`skills` has the entries of that table by their lower case."""
        self._columns = columns
        self._skills = skills
        written = columns.names("needs")
        self._needs = [
            [self._spelled(row, skill) for skill in skills_in(own, skills, "or")] for row, own in enumerate(written)
        ]

        has_times = [any(ends) for ends in zip(columns.filled("start"), columns.filled("end"), strict=True)]
        names_a_day = _rows_with_days(columns)
        for row in [row for row, named in enumerate(names_a_day) if named and not has_times[row]]:
            columns.complain(row, "start", EMPTY)
        repeats = any(_rows_with_days(demand.only([0])))
        self._daily = [row for row, timed in enumerate(has_times) if timed and repeats and not names_a_day[row]]
        once = sorted(set(range(len(columns))) - set(self._daily))
        self._once = OpenEnded("presence", columns, once, "start", "end")

    @property
    def skills(self) -> set[str]:
        return {skill for needs in self._needs for skill in needs}

    def _spelled(self, row: int, skill: str) -> str:
        if skill.casefold() not in self._skills:
            hint = did_you_mean(skill, self._skills.values()) or " Add it there, or mend the name."
            where = self._columns.where(row, "needs")
            self._columns.report.warn(f"{where}: {skill!r} is not in skills, so nobody has it.{hint}")
        return self._skills.get(skill.casefold(), skill)

    def timed_tables(self) -> dict[str, TimedTable]:
        return self._once.timed_tables(Role.WINDOW)

    def rules(self, when: Schedule, sets: SetNames) -> tuple[Presence, ...]:
        columns = self._columns
        first, last = when.timeline.times[[0, -1]].tolist()
        stretches = self._once.stretches(when) | self._on_every_day(when)
        rows = read_rows(columns, [_DECLARED["count"], _DECLARED["priority"]], when.in_seconds)

        found = []
        for row, (on, cells) in enumerate(zip(sets.of_rows(columns), rows, strict=True)):
            own = stretches.get(row, [(None, None)])
            within = [
                (start, end) for start, end in own if (start is None or start < last) and (end is None or end > first)
            ]
            if not within:
                columns.report.warn(f"{columns.where(row)} lies outside the times of demand. Mend or delete it.")
            needs = tuple(self._needs[row])
            if on and needs and cells.get("count") != 0:
                where = columns.where(row)
                found += [
                    Presence(on=on, needs=needs, start=start, end=end, **cells, where=where) for start, end in within
                ]
        return tuple(dict.fromkeys(found))

    def _on_every_day(self, when: Schedule) -> dict[int, list[tuple[float | None, float | None]]]:
        """Without a start, a row holds from midnight, and without an end up to midnight."""

        def time(cell: Cell) -> float | None:
            return None if text(cell).casefold() in words.NOTHING else time_of_day(cell)

        daily = self._columns.only(self._daily)
        stretches: dict[int, list[tuple[float | None, float | None]]] = {}
        for at, (start, end) in enumerate(
            zip(daily.read("start", time, None), daily.read("end", time, None), strict=True)
        ):
            hours = day_range(start or 0, DAY if end is None else end)
            if not hours.length:
                daily.complain(at, "end", "equals the start. For all day, leave both empty.")
            stretches[self._daily[at]] = list(on_every_day(hours, when.timeline))
        return stretches


def _rows_with_days(columns: Columns) -> list[bool]:
    times = zip(columns.filled("date"), columns.cells("start"), columns.cells("end"), strict=True)
    return [has_a_date or _has_a_day(start) or _has_a_day(end) for has_a_date, start, end in times]


def _has_a_day(cell: Cell) -> bool:
    try:
        return stamp(cell).has_day
    except CellError:
        return False
