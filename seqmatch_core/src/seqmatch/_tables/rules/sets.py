"""The tables `limits` and `stint_costs`, and the names of the sets that rules are on."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from seqmatch._errors import did_you_mean
from seqmatch._model.rules import ALL_JOBS, JobRules, Limit, StintCost
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.values import EMPTY
from seqmatch._tables.roster.names import NOBODY, Names
from seqmatch._tables.roster.typed import read_rows
from seqmatch._tables.schema import SCHEMA

_WORDS_FOR_ALL_JOBS = (ALL_JOBS, "all", "all jobs", "all work", "any", "any job", "any work", "everywhere", "anywhere")
_HINTS = 20


class SetNames:
    """Finds a set whatever the letter case."""

    def __init__(self, jobs: Sequence[str], rules: Mapping[str, JobRules]) -> None:
        labels = [label for own in rules.values() for label in (own.group, own.location, *own.tags) if label]
        self._spelling = dict.fromkeys(_WORDS_FOR_ALL_JOBS, ALL_JOBS) | _by_lower_case([*labels, *jobs])

    def of_rows(self, columns: Columns) -> list[str]:
        """The set in each row's column `on`. If there is no such set, it is "", with a warning."""
        names = columns.names("on")
        strangers = [row for row, name in enumerate(names) if name and name.casefold() not in self._spelling]
        for row in strangers[:_HINTS]:
            hint = did_you_mean(names[row], self._spelling.values()) or " Give it to some jobs as a tag, in jobs."
            columns.report.warn(
                f"{columns.where(row, 'on')}: {names[row]!r} is no job, tag, location or group, so the row has no "
                f"effect.{hint}"
            )
        return [self._spelling.get(name.casefold(), "") for name in names]


def _by_lower_case(names: Iterable[str]) -> dict[str, str]:
    return {name.casefold(): name for name in names}


def read_limits(columns: Columns, sets: SetNames, in_seconds: bool) -> tuple[Limit, ...]:
    """Several rows may be on one set, and then all hold. But a set is shared within one length."""
    declared = [column for column in SCHEMA["limits"].columns if column.name != "on"]
    limits: dict[Limit, None] = {}
    shared: dict[str, Limit] = {}
    for row, (on, cells) in enumerate(
        zip(sets.of_rows(columns), read_rows(columns, declared, in_seconds), strict=True)
    ):
        limit = Limit(on=on, **cells, where=columns.where(row))
        if not on or not any(cells.values()) or limit in limits:
            continue
        if limit.fair_within and (first := shared.setdefault(on, limit)) is not limit:
            columns.complain(row, "fair_within", f"is the second for {on}, after that in {first.where}. Keep one.")
        limits[limit] = None
    return tuple(limits)


def read_stint_costs(columns: Columns, jobs: Names, in_seconds: bool) -> tuple[StintCost, ...]:
    positions = jobs.positions(columns, "the row has no effect", join=False).tolist()
    declared = [column for column in SCHEMA["stint_costs"].columns if column.name != "job"]
    has_a_cost = columns.filled("cost")
    points: dict[tuple[Any, ...], StintCost] = {}
    for row, (job, cells) in enumerate(zip(positions, read_rows(columns, declared, in_seconds), strict=True)):
        if cells and not has_a_cost[row]:
            columns.complain(row, "cost", EMPTY)
        elif job != NOBODY and "cost" in cells:
            point = StintCost(job=jobs.names[job], **cells, where=columns.where(row))
            first = points.setdefault((job, point.length, point.stints), point)
            if first != point:
                columns.complain(row, "cost", f"differs from that in {first.where}. Keep one.")
    return tuple(points.values())
