"""What a block holds beside its data, and could change the plan: remarks, odd columns, repeats and titles."""

import re
from collections.abc import Hashable

from seqmatch.cells import Cell, text
from seqmatch_formats.layouts.grammar import words
from seqmatch_formats.layouts.grammar.days import is_dated
from seqmatch_formats.layouts.grammar.hours import HOUR, clock_in, hours_in
from seqmatch_formats.layouts.grammar.words import flag, folded, plain, says, shown, wordset
from seqmatch_formats.layouts.mapping.blocks import NOTE, UNREAD
from seqmatch_formats.layouts.mapping.meanings import ROTAS
from seqmatch_formats.layouts.reading.records import WHO, Draft, Origin, Record
from seqmatch_formats.layouts.recognising.headings import PAPERWORK
from seqmatch_formats.unseen import tells_of_a_time

_CALLED_OFF = wordset("cancelled canceled cancel postponed storniert abgesagt")
_GONE = re.compile(r"(has )?(left(?!.hand)|resigned|retired|suspended)\b|.*\b(expired|lapsed)\b")
_ABSENCE = re.compile(
    r"\b(sick(ness)?|ill|absent|unavailable|(?<!bank )(?<!public )(?<!school )holiday|vacation|pto|awol|krank|urlaub"
    r"|(on|annual|unpaid|study|parental|maternity|paternity) leave|(day|morning|afternoon) off|no.show|half.day"
    r"|not (available|in|coming|working)|(leaves?|leaving|finish(es|ing)?) early|(in|arrives?|starts?) late)\b"
)
_STANDS_IN = wordset("cover covers covering back")
"""Beside one of these, the absence is another's, or is over."""
_NO_LEAVE = words.VOID | wordset("overtime extrashift worked working swap swapped notagreed")
_REPEATS = wordset("repeat repeats recurring recurrence frequency every weekly")
_OF_PAY = wordset("paid pay unpaid payroll certificate certified cert note form interview cover covered notified")
"""Under one of these words, a no leaves the time off as it is."""
_OF_LENGTHS = wordset("days weeks duration length")
_SHORTEST_DAY = 6 * HOUR


def check_notes(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """A remark that calls its row off. Beside a person also an absence, and beside a shift also a time or a date."""
    for key in origin.keys(NOTE):
        telling = {cell for cell in {record.get(key) for record in records} if _tells(cell, origin.block.table, draft)}
        for record in records:
            if record.get(key) in telling:
                said = f"{origin.headings[key]} is {shown(record[key])}"
                draft.warn(record, f"{said}, but the row was counted as it stands. Mend it, or ignore the column.", key)
            record.pop(key, None)
    return records


def _tells(cell: Cell, table: str, draft: Draft) -> bool:
    if plain(cell) in words.VOID or says(cell, _CALLED_OFF):
        return True
    if cell is None or table not in ("skills", "workers", "contracts", *ROTAS) or draft.known.is_job(cell):
        return False
    is_absent = (_ABSENCE.search(folded(cell)) or plain(cell) in words.AWAY) and not says(cell, _STANDS_IN)
    return bool(is_absent or _GONE.match(folded(cell))) or (table in ROTAS and tells_of_a_time(text(cell)))


def check_leave(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """The further columns of a sheet of leave are dropped, so each cell that could undo or change its row is named."""
    for key in origin.keys(UNREAD, NOTE, "duration", "return_date", "day_count", "activity"):
        heading = origin.headings[key]
        has_a_yes = any(flag(record.get(key)) and not text(record[key]).isdigit() for record in records)
        for record in [record for record in records if key in record]:
            if not record.idle and _changes_leave(record, record[key], heading, has_a_yes, draft):
                remedy = "If that is wrong, mend its first and last day or time. If not, ignore the column."
                draft.warn(record, f"{heading!r} is {shown(record[key])}, but the time off was counted. {remedy}", key)
            draft.discard(record, key, "it leaves the time off as it is")
    return records


def _changes_leave(record: Record, cell: Cell, heading: str, has_a_yes: bool, draft: Draft) -> bool:
    is_part = words.says_half(cell) or hours_in(cell) or ("half" in plain(heading) and flag(cell))
    is_part = is_part or (plain(heading) in ("hours", "hrs") and 0 < (clock_in(cell) or 0) < _SHORTEST_DAY)
    is_undone = plain(cell) in _NO_LEAVE or (
        has_a_yes and flag(cell) is False and not says(heading, _OF_PAY | {"half"})
    )
    is_repeated = says(heading, _REPEATS) and plain(cell) not in words.NOTHING | {"once", "oneoff", "n", "false"}
    is_longer = (is_dated(cell) and not says(heading, PAPERWORK | {"timestamp"})) or (
        says(heading, _OF_LENGTHS) and text(cell) != "1"
    )
    is_open = not record.keys() & {"end_date", "end"}
    return bool((is_part and "start" not in record) or is_undone or is_repeated or (is_longer and is_open))


def check_names(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """A person named 23:59, or a job named X, shows that the mapping is wrong. Under our own heading, any name goes."""
    for key, absurd in (("worker", ("clock", "moment", "hours")), ("job", ("clock", "moment", "hours", "mark"))):
        if plain(origin.headings.get(key)) == key and not origin.block.grid:
            continue
        cells = {record.get(key) for record in records if not record.idle} - {None}
        odd = {cell for cell in cells if draft.known.kind(cell) in absurd and not text(cell).isdigit()}
        odd = {cell for cell in odd if draft.known.kind(cell) != "mark" or flag(cell) is not None}
        if record := next((record for record in records if record.get(key) in odd), None) if odd else None:
            draft.fault(record, record[key], f"is no name for a {key}, so this is not how the sheet is laid out.", key)
    return records


def check_repeats(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """A row of demand that was entered twice. With the same ID it is one row; without, it may ask for two people."""
    if origin.block.grid:
        return records
    ids = {record.get("row_id") for record in records}
    are_row_numbers = 2 * len(ids) >= len(records)  # else the IDs are those of kinds of shift
    firsts: dict[Hashable, Record] = {}
    kept = []
    for record in records:
        first = firsts.setdefault(tuple(record.items()), record)
        day = record.get("date") or text(record.get("start")).rpartition(" ")[0]
        by_id = firsts.setdefault((record["row_id"], record.get("job"), day), record) if "row_id" in record else record
        said = f"this row for {shown(record.get('job'))} repeats row {(by_id if first is record else first).row}"
        if first is not record and "row_id" in record:
            draft.warn(record, f"{said} with the same ID, and was left out. Delete it, or give it another.")
            draft.drop(record, "entered twice")
            continue
        if first is not record:
            draft.warn(record, f"{said}, and the two were added up. Delete one, or raise its headcount.")
        elif by_id is not record and are_row_numbers:
            draft.warn(record, f"{said} by its ID, and both were counted. If it replaces that row, delete that.")
        draft.discard(record, "row_id", "the number of the row")
        kept.append(record)
    return kept


def check_namesakes(records: list[Record], origin: Origin, draft: Draft) -> list[Record]:
    """A name on two rows of a grid, with nothing to tell them apart, may be two people, or a job at two sites."""
    is_demand = origin.block.table == "demand"
    side = "job" if is_demand else "worker"
    if not origin.block.grid or side not in origin.block.columns.values():
        return records
    telling = [*WHO, "job", "date", "days", "week", "slot", "shift", "start", "end", *origin.keys(UNREAD) * is_demand]
    telling = [
        key
        for key in telling
        if key in origin.headings
        and (key in origin.labelled or key not in ("start", "end") or key in origin.block.columns.values())
    ]
    rows = {row: index for index, row in enumerate(dict.fromkeys(record.row for record in records))}
    last: dict[Hashable, int] = {}
    for record in [record for record in records if "status#caption" not in record]:
        key = tuple(map(record.get, telling))
        gap = rows[record.row] - last.get(key, rows[record.row])
        last[key] = rows[record.row]
        if gap > (0 if is_demand else 1):  # a split shift may take two rows on end
            outcome = (
                "which were added up. If they are two jobs, name them apart"
                if is_demand
                else ("read as one person's. If they are two people, add their IDs; if two weeks, their dates")
            )
            draft.warn(record, f"{shown(record.get(side))} has several rows, {outcome}.", side)
    return records
