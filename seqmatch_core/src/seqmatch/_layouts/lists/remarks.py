"""Remarks that say more than their row does: "cancelled by the client", "off sick", "leaves at 3pm"."""

import re

from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, shown
from seqmatch._layouts.basics.listing import Listing
from seqmatch._layouts.basics.vocabulary import folded, plain, words_in
from seqmatch._tables import Cell

_MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(uary|ruary|ch|il|e|y|ust|t?ember|t|ober)?\b"
_TIMES = (
    r"(?<![\d:.])\d\d?(:[0-5]\d|(\.[0-5]\d)? ?[ap]m\b)",  # 15:00, 3pm
    r"\b(at|until|from|after|before) (noon|midday|\d\d?(\.?[0-5]\d)?\b)",  # at 3
    r"(?<![\w-])(?<!\d )[012]?\d ?[-–] ?[012]?\d(?![\w-])",  # 9-13
    r"(?<![\d/])\d\d?/\d\d?\b|\b\d{4}-\d\d-\d\d",  # 16/03
    rf"\b\d\d?(st|nd|rd|th)? {_MONTH}|\b{_MONTH} \d\d?(st|nd|rd|th)?\b",  # 16 March
)
_TIME = re.compile("|".join(_TIMES))
_GONE = re.compile(r"(has )?(left(?!.hand)|resigned|retired|suspended)\b|.*\b(expired|lapsed)\b")
_CALLED_OFF = frozenset(["cancelled", "canceled", "cancel", "postponed", "storniert", "abgesagt"])
_STANDS_IN = frozenset(["cover", "covers", "covering", "back"])
"""Beside one of these, the absence is another's, or is over."""
_OF_ABSENCE = frozenset([
    "sick", "sickness", "ill", "absent", "unavailable", "holiday", "vacation", "pto", "awol", "krank", "urlaub",
])  # fmt: skip
_PHRASES_OF_ABSENCE = re.compile(
    r"\b((on|annual|unpaid|study|parental|maternity|paternity) leave|(day|morning|afternoon) off|no.show|half.day"
    r"|not (available|in|coming|working)|(leaves?|leaving|finish(es|ing)?) early|(in|arrives?|starts?) late)\b"
)
_CALENDAR_HOLIDAY = re.compile(r"\b(bank|public|school) holidays?\b")


def warn_of_remarks(listing: Listing, context: Context) -> None:
    """A remark that calls its row off. Beside a person also an absence, and beside a shift also a time or a date."""
    for column in listing.spare(vocabulary.REMARKS):
        telling = {cell for cell in column.distinct() if _tells(cell, listing.role, context)}
        if rows := [row for row, cell in enumerate(column.cells) if cell in telling]:
            said = f"{column.heading} is {shown(column.cells[rows[0]])}"
            remedy = "If that changes it, mend the row. If not, head the column 'other notes'."
            context.warn(listing, rows, f"{said}, but the row was counted as it stands. {remedy}")


def _tells(cell: Cell, role: str, context: Context) -> bool:
    if plain(cell) in vocabulary.VOID or not _CALLED_OFF.isdisjoint(words_in(cell)):
        return True
    if role == "demand" or context.names.is_job(cell):
        return False
    if _GONE.match(folded(cell)) or _tells_of_absence(cell):
        return True
    return role == "availability" and bool(_TIME.search(folded(cell)))


def _tells_of_absence(cell: Cell) -> bool:
    if vocabulary.is_only_leave(cell) and vocabulary.says_away(cell):
        return True
    written = _CALENDAR_HOLIDAY.sub("", folded(cell))
    said = words_in(written)
    is_absent = not _OF_ABSENCE.isdisjoint(said) or bool(_PHRASES_OF_ABSENCE.search(written))
    return is_absent and _STANDS_IN.isdisjoint(said)
