"""Ends that people mean to include: a last day given as a date, and a last minute such as 23:59."""

from collections.abc import Mapping
from dataclasses import replace

from seqmatch._model.timeline import DAY, MINUTE
from seqmatch._tables.cells import words
from seqmatch._tables.times.column import TimeColumn
from seqmatch._tables.times.reader import Moment, Moments

_QUARTER = 15 * MINUTE
_ROUND_TIME = 5 * MINUTE


def through_last_days(column: TimeColumn, ends: Moments) -> Moments:
    """Move every end that names only a day to the end of that day."""
    return [
        replace(end, value=end.value + DAY) if end and found and found.is_whole_day else end
        for found, end in zip(column.stamps, ends, strict=True)
    ]


def with_last_days(column: TimeColumn, starts: Moments, ends: Moments) -> Moments:
    """Settle whether ends without a time of day include their day, and warn unless the rows prove it.

    A row from a day to the same day proves it. Else they do, but for our own heading `end`, which excludes.
    """
    assert column.start
    if not any(sighting.stamp.is_whole_day for sighting in column.sightings()):
        return ends
    rows = [row for row, found in enumerate(column.stamps) if found and found.is_whole_day]
    pairs = [(starts[row], ends[row]) for row in rows]
    if any(start and end and 0 <= start.value - end.value < DAY for start, end in pairs):
        column.columns.report.note(f"{column.columns.table.name}: an end without a time includes its day.")
        return through_last_days(column, ends)

    from_whole_days = all(found.is_whole_day for row in rows if (found := column.start.stamps[row]))
    includes = from_whole_days and words.rank("end", column.columns.heading(column.field)) != 0
    column.columns.report.warn(
        f"{column.columns.where(rows[0], column.field)}: the end {column.shown(rows[0])} has no time, and was read as "
        f"the {'end' if includes else 'start'} of that day. Add 24:00 to include the day, or 00:00 to leave it out."
    )
    return through_last_days(column, ends) if includes else ends


def with_last_minutes(read: Mapping[TimeColumn, Moments]) -> dict[TimeColumn, Moments]:
    """Round up the ends that name their last minute or second, so that no row breaks off for that long.

    Times that are exact to the minute are left alone, but for a row that is continued at midnight.
    """
    distinct = {column: set(filter(None, {id(m): m for m in moments}.values())) for column, moments in read.items()}
    starts = {moment.value for column in read if not column.start for moment in distinct[column]}
    all_round = all(
        moment.value % _ROUND_TIME == 0 or (column.start and _lacking(moment))
        for column in read
        for moment in distinct[column]
    )

    mended = dict(read)
    for column in read:
        if column.start:
            own_starts = {moment.value for moment in distinct[column.start]}
            short = [end for end in distinct[column] if _lacking(end) and end.value not in starts]
            if chosen := _meant_to_include(short, own_starts, all_round):
                mended[column] = _rounded_up(column, read[column], chosen)
    return mended


def _lacking(end: Moment) -> float:
    """The minute or second that an end lacks to a quarter of an hour, or else 0."""
    lack = -end.value % _QUARTER
    return lack if lack in (1, MINUTE) else 0


def _is_at_midnight(end: Moment) -> bool:
    return (end.value + _lacking(end) + (end.offset or 0)) % DAY == 0


def _meant_to_include(short: list[Moment], starts: set[float], all_round: bool) -> set[Moment]:
    def is_continued(end: Moment) -> bool:
        then = end.value + _lacking(end)
        return then in starts or (end.kind == "clock" and then - DAY in starts)

    if all_round and any(map(is_continued, short)):
        return set(short)
    return {end for end in short if _is_at_midnight(end) and (all_round or is_continued(end))}


def _rounded_up(column: TimeColumn, ends: Moments, chosen: set[Moment]) -> Moments:
    inside_day = {end for end in chosen if not _is_at_midnight(end)}
    row = next(row for row, end in enumerate(ends) if end in (inside_day or chosen))
    where = column.columns.where(row, column.field)
    if inside_day:
        column.columns.report.warn(
            f"{where}: ends like {column.shown(row)} were read as lasting until the next row starts. "
            "Write an end as the time at which the row is over, as in 08:00 to 09:00."
        )
    else:
        column.columns.report.note(f"{where}: ends like {column.shown(row)} were read as midnight.")
    return [replace(end, value=end.value + _lacking(end)) if end and end in chosen else end for end in ends]
