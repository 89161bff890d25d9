"""The words that cells hold. All are written as `plain` gives them: in lower case, and without spaces."""

import re
from functools import lru_cache

from seqmatch import cells
from seqmatch.cells import Cell, text


def wordset(written: str) -> frozenset[str]:
    return frozenset(written.split())


VOID = wordset("""
    cancelled canceled cancel deleted removed void declined rejected denied refused withdrawn notapproved notactive
    postponed left leaver leavers former formerstaff inactive terminated resigned retired dismissed archived expired
    lapsed revoked suspended storniert abgesagt abgelehnt ausgeschieden inaktiv
""")
"""A status that takes its row back."""
IN_FORCE = wordset("""
    active current employed confirmed approved accepted published scheduled planned booked assigned available preferred
    working work present shift regular normal valid open filled ok taken completed qualified trained certified fulltime
    parttime permanent aktiv genehmigt bestätigt authorised authorized agreed granted in atwork onsite onduty
""")
LEAVE = wordset("""
    sick sickness ill leave leaves holiday holidays vacation vacations absent absence absences timeoff pto maternity
    paternity parental furlough bereavement compassionate jury sabbatical fmla krank urlaub abwesend abwesenheit
    abwesenheiten congé congés vacaciones verlof
""")
AWAY = LEAVE | wordset("""
    off unavailable notavailable unavailability dayoff daysoff weekoff restday noshow awol closed cannotwork cantwork
    unabletowork notworking frei geschlossen repos libre vrij
""")
"""One of these among a text's words is enough."""
ELSEWHERE = wordset("training study studyday course meeting schulung fortbildung")
"""At work, but for none of the jobs."""
LEAVE_CODES = wordset("al hol hols vac loa")
OFF_CODES = LEAVE_CODES | wordset("do rd rdo rest wo toil")
"""Short for a day off, where no legend says otherwise."""
NOTHING = wordset("na none no never 0") | {""}
ANY_TIME = wordset("any anytime allday fullday wholeday ganztägig ganztags 24h available avail flexible open")
UNFILLED = wordset("open openshift unassigned unfilled unallocated vacant vacancy tbd tba")
SHIFT_NAMES = wordset("""
    early late night nights day longday morning afternoon evening am pm open close opening closing mid middle twilight
""")
TRAINEE = wordset("trainee trainees training learner learning supervised supervision shadowing apprentice")
TOTALS = wordset("total totals sum grandtotal subtotal summe gesamt")
STALE = wordset("old copy backup bak draft archive previous last template example sample test alt kopie")
BREAK = re.compile(r"(unpaid|paid)?(mealbreak|lunchbreak|break|lunch|meal|pause)")

_BESIDE_LEAVE = wordset("annual paid unpaid day days on full special carers service mandatory long term")
_HYPHENS = dict.fromkeys(map(ord, "‐‑−"), "-")
_WORD = re.compile(r"[^\W\d_]+")
_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])")
_LONGEST_PHRASE = 200
_SHOWN_LETTERS = 60


@lru_cache(maxsize=8192, typed=True)
def plain(cell: Cell) -> str:
    """A cell without case, spaces, punctuation or a remark in brackets."""
    return cells.plain(text(cell))


@lru_cache(maxsize=8192, typed=True)
def folded(cell: Cell) -> str:
    """A cell as names and codes are compared."""
    return " ".join(text(cell).casefold().translate(_HYPHENS).split())


def spaced(cell: Cell) -> str:
    """In lower case, with spaces for the joints of Monday_start and MondayStart."""
    return folded(_CAMEL_HUMP.sub(" ", text(cell)[:_LONGEST_PHRASE]).replace("_", " "))


@lru_cache(maxsize=8192, typed=True)
def words_in(cell: Cell) -> tuple[str, ...]:
    return tuple(_WORD.findall(spaced(cell)))


def shown(cell: Cell) -> str:
    """A cell as a message quotes it."""
    return repr(text(cell)[:_SHOWN_LETTERS])


def says(cell: Cell, words: frozenset[str]) -> bool:
    """Whether a text is one of these words, or has one."""
    return plain(cell) in words or not words.isdisjoint(words_in(cell))


def is_only_leave(cell: Cell) -> bool:
    """Whether a text is like "Annual leave" or "Study day". "Holiday club" is not, and Maternity may be a ward."""
    said = set(words_in(cell)) - _BESIDE_LEAVE
    return plain(cell) in AWAY - {"maternity"} or (said <= AWAY | ELSEWHERE and bool(said - {"maternity"}))


def says_half(cell: Cell) -> bool:
    return folded(cell) in ("am", "pm", "½", "0.5", "0,5") or says(cell, wordset("half morning afternoon"))


def flag(cell: Cell) -> bool | None:
    """Yes or no, or None if the cell says neither."""
    written = folded(cell)
    if written in cells.YES or written in ("1", "1.0"):
        return True
    if written in cells.NO or written in ("0", "0.0"):
        return False
    return None


def name_key(cell: Cell) -> str:
    """The same for "Vale, Ira" and "Ira Vale"."""
    return " ".join(sorted(folded(cell).replace(",", " ").split()))
