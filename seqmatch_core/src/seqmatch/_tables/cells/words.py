"""Which field a heading means, and the words that people write for yes, no and nothing."""

import difflib
import re
from functools import lru_cache

from seqmatch._tables.cells.headings import COLUMNS as COLUMNS
from seqmatch._tables.cells.headings import LENGTHS, TABLES

YES = frozenset(
    ["x", "y", "yes", "true", "t", "ok", "j", "ja", "wahr", "oui", "✓", "✔", "✔️", "✅", "☑", "√", "•", "●", "*", "+"]
)
NO = frozenset(["n", "no", "false", "f", "nein", "falsch", "non", "-", "–", "—", ".", "✗", "✘", "❌", "☐", "n/a"])
ABLE = frozenset(
    ["competent", "trained", "qualified", "certified", "signed off", "proficient", "advanced", "expert", "trainer"]
)
UNABLE = NO | {"none", "untrained", "unqualified", "unable", "expired", "lapsed"} | {f"not {word}" for word in ABLE}
"""With `ABLE`, the levels of a skill that leave no doubt."""
TRAINEE = frozenset(
    ["trainee", "in training", "learner", "learning", "apprentice", "supervised", "under supervision", "azubi"]
)
ABSENT = frozenset(["off", "sick", "leave", "holiday", "vacation", "absent", "frei", "krank", "urlaub", "-", "–", "—"])
TOTALS = frozenset(["total", "totals", "sum", "grandtotal", "summe", "gesamt"])
NOTHING = frozenset(["", "-", "–", "—", "n/a", "none", "no", "never", "no limit", "unlimited", "keine"])
"""In a column of limits, these say the same as an empty cell."""
UNITS = {
    **dict.fromkeys(["h", "hr", "hrs", "hour", "hours", "std", "stunde", "stunden"], 3600),
    **dict.fromkeys(["m", "min", "mins", "minute", "minutes", "minuten"], 60),
    **dict.fromkeys(["s", "sec", "secs", "second", "seconds", "sekunden"], 1),
}
"""In seconds."""

_OF_ABSENCE = frozenset(
    ["leave", "sick", "sickness", "absent", "unavailable", "bereavement", "jury", "seconded", "cancelled", "closed"]
)
_LONGEST_STATUS = 5
"""In words. A longer text is a comment."""
_FILLERS = re.compile(r"(on|at|between)(the|this|one|same)?(task|job|station|position|post|stint)s?$|between$")
"""The end of "Max time on task", which says nothing more."""
_TIMES = frozenset(["start", "end", "date", "end_date"])
_QUALIFIERS = re.compile(r"^(sched(uled?)?|planned|roster(ed)?|rota|daily)?(shift)?(?=start|end|finish|date)")
"""The beginning of "Shift start date", which says nothing more."""
_LONGEST_HEADING = 200
_LIKENESS_OF_A_SLIP = 0.84
_LIKENESS_OF_A_TABLE = 0.85
_NO_SLIPS = frozenset(
    ["contact", "contacts", "contractor", "contractors", "present", "sittings", "age", "start", "county", "shared"]
)
"""Words in their own right that are a letter or two away from the name of a table or column."""
_TABLE_OF_WORD = {word: table for table, known in TABLES.items() for word in known}


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """A heading without case, spaces, punctuation or a remark in brackets."""
    return re.sub(r"\(.*?\)|\[.*?\]|[\W_]", "", text[:_LONGEST_HEADING].casefold())


@lru_cache(maxsize=4096)
def parts(heading: str) -> tuple[str, ...]:
    """The words of a heading in lower case, be they parted by spaces, by signs or by capitals."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:_LONGEST_HEADING])
    return tuple(re.findall(r"[^\W\d_]+", spaced.casefold().replace("(s)", "")))


def tells_of_absence(text: str) -> bool:
    """Whether a text is like "Maternity leave until June" or "closed for refit"."""
    said = parts(text)
    return len(said) <= _LONGEST_STATUS and not _OF_ABSENCE.isdisjoint(said)


def unit_of(heading: str) -> int | None:
    """The seconds in the unit that a heading gives, as in "Rest (min)" or "max_hours"."""
    at = _unit_position(parts(heading))
    return None if at is None else UNITS[parts(heading)[at]]


def _unit_position(heading: tuple[str, ...]) -> int | None:
    """A leading "min" stands for minimum."""
    units = [at for at, word in enumerate(heading) if word in UNITS and (at, word) != (0, "min")]
    return units[-1] if units else None


@lru_cache(maxsize=4096)
def _length_spellings(heading: str) -> tuple[str, ...]:
    """A heading without its unit, and with "time" in its place: "Max hours" is "maxtime"."""
    own = parts(heading)
    spellings = ["".join(own)]
    if (at := _unit_position(own)) is not None:
        before = "".join(word for word in own[:at] if word != "in")
        after = "".join(own[at + 1 :])
        spellings += [before + after, before + "time" + after]
    if "per" not in own:  # "Max time (per shift)" is not "Max time"
        spellings.append(plain(heading))
    return (*spellings, *(_FILLERS.sub("", spelling) for spelling in spellings))


def rank(field: str, heading: str) -> int | None:
    """How likely a heading is to mean a field: 0 is our own word, None is not at all."""
    known = COLUMNS[field]
    for spelling in _length_spellings(heading) if field in LENGTHS else (plain(heading),):
        if spelling in known:
            return known.index(spelling)
    if field in _TIMES and (bare := _QUALIFIERS.sub("", plain(heading))) in known:
        return len(known) + known.index(bare)
    return None


def misspells(field: str, heading: str) -> bool:
    if len(field) <= len("end") or plain(heading) in _NO_SLIPS:  # short words are a slip away from too many others
        return False
    return difflib.SequenceMatcher(None, plain(field), plain(heading)).ratio() >= _LIKENESS_OF_A_SLIP


def roster_table_named(name: str) -> str | None:
    """The roster table that a file or sheet of this name holds. Spreadsheets export sheets as "book - sheet"."""
    sheet = plain(name.rpartition(" - ")[2])
    if sheet in _NO_SLIPS:
        return None
    nearest = difflib.get_close_matches(sheet, _TABLE_OF_WORD, n=1, cutoff=_LIKENESS_OF_A_TABLE)
    return _TABLE_OF_WORD[nearest[0]] if nearest else None
