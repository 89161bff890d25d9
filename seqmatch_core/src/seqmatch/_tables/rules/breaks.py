"""The breaks table, whose rows are of three kinds: a worker's window, a policy for all shifts, and a fixed time."""

from dataclasses import dataclass

from seqmatch._model.contracts import Pause
from seqmatch._model.intervals import Bools, Ints
from seqmatch._model.rules import Break, BreakPolicy
from seqmatch._model.timeline import Timeline
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import Table, find_header
from seqmatch._tables.cells.values import EMPTY
from seqmatch._tables.roster.names import NOBODY, Names
from seqmatch._tables.roster.typed import read_column, read_rows
from seqmatch._tables.rules.tiers import in_tiers
from seqmatch._tables.rules.windows import placed_windows
from seqmatch._tables.schema import SCHEMA
from seqmatch._tables.times.column import DATE_FIELDS
from seqmatch._tables.times.lengths import read_lengths
from seqmatch._tables.times.schedule import Schedule
from seqmatch._tables.times.timed import Role, TimedTable

FIXED = "fixed breaks"
_WINDOWS = "break windows"
_RANGES = "break ranges"
"""Rows with a start, an end and a length: a window, or a fixed time if the length fills it."""
_POLICY = ("shift_over", "length", "earliest", "latest")
_IN_A_WINDOW = ("worker", "length", "earliest", "latest")
_AT_A_FIXED_TIME = ("worker", "start", "end")
_SHAPES = (_IN_A_WINDOW, _POLICY, _AT_A_FIXED_TIME)
_ALL_FIELDS = ("worker", *_POLICY, "start", "end", *DATE_FIELDS)
_DECLARED = SCHEMA["breaks"]


@dataclass(frozen=True)
class _Named:
    """Rows that name a worker."""

    timed: TimedTable
    workers: Ints


class BreakTable:
    def __init__(self, columns: Columns, workers: Names) -> None:
        self.columns = columns
        self._workers = workers
        columns.claim("unpaid")
        columns.claim("in_total")
        rows = _rows_by_kind(columns)
        self._policies = columns.only(rows.pop("policies"))
        self._named: dict[str, _Named] = {}
        for kind, own in rows.items():
            if own:
                part = columns.only(own)
                positions = workers.positions(part, "the break has no effect", join=False)
                self._named[kind] = _Named(timed=_timed(kind, part), workers=positions)

    @classmethod
    def of(cls, table: Table, workers: Names, report: Report) -> "BreakTable | None":
        """Find the header by the shape of which it lacks least, or report why not."""
        shape = min(_SHAPES, key=lambda fields: len(fields) - len(find_header(table, fields, ()).columns))
        columns = Columns.of(table, report, shape, [field for field in _ALL_FIELDS if field not in shape])
        return None if columns is None else cls(columns, workers)

    def timed_tables(self) -> dict[str, TimedTable]:
        return {kind: named.timed for kind, named in self._named.items()}

    def absences(self, when: Schedule) -> dict[str, Ints]:
        """For each timed table that holds breaks at fixed times, the worker who is away in each row."""
        away = {kind: named.workers.copy() for kind, named in self._named.items() if kind != _WINDOWS}
        if _RANGES in away:
            away[_RANGES][list(self._lengths_to_place(_RANGES, when))] = NOBODY
        return away

    def pauses(self, when: Schedule) -> tuple[Pause, ...]:
        """The same breaks as records, for a roster with contracts."""
        pauses = []
        for kind, workers in self.absences(when).items():
            columns = self._named[kind].timed.columns
            unpaid = _says_yes(columns, "unpaid")
            for row, start, end in when.rows[kind].tolist():
                if workers[row] != NOBODY:
                    worker = self._workers.names[workers[row]]
                    pauses.append(
                        Pause(worker=worker, start=start, end=end, unpaid=unpaid[row], where=columns.where(row))
                    )
        return tuple(dict.fromkeys(pauses))

    def windows(self, when: Schedule, present: Bools) -> list[Break]:
        breaks = []
        for kind in [kind for kind in self._named if kind != FIXED]:
            named = self._named[kind]
            lengths = self._lengths_to_place(kind, when)
            unpaid = _says_yes(named.timed.columns, "unpaid")
            for row, earliest, latest in placed_windows(when.rows[kind], named.workers, when.timeline, present):
                if row in lengths and named.workers[row] != NOBODY:
                    worker = self._workers.names[named.workers[row]]
                    where = named.timed.columns.where(row)
                    breaks.append(
                        Break(
                            worker=worker,
                            length=lengths[row],
                            earliest=earliest,
                            latest=latest,
                            unpaid=unpaid[row],
                            where=where,
                        )
                    )
        return breaks

    def policies(self, timeline: Timeline) -> tuple[BreakPolicy, ...]:
        columns = self._policies
        unpaid = _says_yes(columns, "unpaid")
        policies = {
            row: BreakPolicy(**cells, unpaid=unpaid[row], where=columns.where(row))
            for row, cells in enumerate(read_rows(columns, [_DECLARED[name] for name in _POLICY], timeline._in_seconds))
            if len(cells) == len(_POLICY) and cells["length"]
        }
        return in_tiers(policies, _says_yes(columns, "in_total"), columns, timeline)

    def _lengths_to_place(self, kind: str, when: Schedule) -> dict[int, float]:
        """By row, the length of each break whose time is ours to choose."""
        lengths = read_lengths(self._named[kind].timed.columns, "length", in_seconds=when.in_seconds)
        room = when.rows[kind].lengths(len(lengths))
        return {row: own for row, own in enumerate(lengths) if own and (kind == _WINDOWS or own != room[row])}


def _says_yes(columns: Columns, field: str) -> list[bool]:
    return list(map(bool, read_column(columns.leniently("it counts as no"), _DECLARED[field])))


def _timed(kind: str, columns: Columns) -> TimedTable:
    if kind == _WINDOWS:
        return TimedTable(columns=columns, role=Role.WINDOW, start="earliest", end="latest")
    return TimedTable(columns=columns, role=Role.CUTS)


def _rows_by_kind(columns: Columns) -> dict[str, list[int]]:
    """A row whose cells make none of the kinds is a fault."""
    filled = {field: columns.filled(field) for field in _ALL_FIELDS if field not in DATE_FIELDS}
    filled["worker"] = list(map(bool, columns.names("worker", needed=False)))
    shapes = {
        "policies": _POLICY,
        FIXED: _AT_A_FIXED_TIME,
        _RANGES: (*_AT_A_FIXED_TIME, "length"),
        _WINDOWS: _IN_A_WINDOW,
    }

    rows: dict[str, list[int]] = {kind: [] for kind in shapes}
    for row in range(len(columns)):
        given = {field for field in filled if filled[field][row]}
        if given <= {"worker"}:
            continue
        kind = min(shapes, key=lambda kind: len(given.symmetric_difference(shapes[kind])))
        if lacking := [field for field in shapes[kind] if field not in given]:
            columns.complain(row, lacking[0], EMPTY)
        elif surplus := sorted(given.difference(shapes[kind])):
            columns.complain(row, surplus[0], f"does not go with {', '.join(shapes[kind])}. Clear one or the other.")
        else:
            rows[kind].append(row)
    return rows
