"""A key in one line: "E = 7-15, L = 13-21, AL = annual leave"."""

import re

from seqmatch_formats.layouts.grammar import words
from seqmatch_formats.layouts.grammar.days import day_parts
from seqmatch_formats.layouts.grammar.hours import hours_in

_CODE = r"[^\s,;|=:()]{1,12}"
_EQUATION = re.compile(rf"(?:^|[,;|\n:]\s*|\s\s)({_CODE}) ?(?:=|: )\s*(.+?)(?=(?:[,;|\n]|\s)\s*{_CODE} ?(?:=|: )|$)")
_CAPTION = re.compile(r"\s*(key|legend|legende|codes|shift codes|shifts|levels)\s*:\s*", re.IGNORECASE)
_COLOURS = words.wordset(
    "red green blue yellow orange amber pink purple grey gray shaded highlighted bold italic italics"
)
_LONGEST_LINE = 1000
_USUAL_CODE = 3


def codes_in_key(line: str) -> dict[str, str]:
    """What each code means. Empty if the text is no key."""
    codes = _equations(line)
    codes = {code: meaning for code, meaning in codes.items() if not day_parts(code) or len(code) <= 2}
    if "=" not in line:
        is_a_key = all(hours_in(meaning) and len(code) <= _USUAL_CODE for code, meaning in codes.items())
        return codes if is_a_key or all(words.plain(code) in words.SHIFT_NAMES for code in codes) else {}

    is_short = all(len(code) <= _USUAL_CODE for code in codes)
    has_meaning = any(hours_in(meaning) or words.says(meaning, words.AWAY) for meaning in codes.values())
    return codes if (is_short or has_meaning) and not explains_a_colour(line) else {}


def explains_a_colour(line: str) -> bool:
    """With hours, as in "Red = 6-14", the colour is the name of a shift."""
    explained = re.findall(
        r"([a-z]+)(?: (?:cells?|text|names?|shifts?|rows?))? ?(?:=|means\b|indicates\b)", line.lower()
    )
    return not _COLOURS.isdisjoint(explained) and not hours_in(line)


def _equations(line: str) -> dict[str, str]:
    return dict(_EQUATION.findall(_CAPTION.sub("", line, count=1).strip())) if len(line) <= _LONGEST_LINE else {}
