"""Short names of jobs, for the narrow cells of a deployment sheet."""

import re
from collections.abc import Iterator, Sequence
from itertools import count

BREAK = "BRK"
"""Marks a break, so no job gets it."""
_LONGEST = 4


def short_names(names: Sequence[str]) -> list[str]:
    """A few letters for each name, all different even if case is ignored. A name that is short already stays."""
    kept = {name for name in names if len(name) <= _LONGEST and name.upper() != BREAK}
    taken = {BREAK.casefold(), *(name.casefold() for name in kept)}
    counters: dict[str, Iterator[int]] = {}

    found = []
    for name in names:
        short = name if name in kept else next(x for x in _candidates(name, counters) if x.casefold() not in taken)
        taken.add(short.casefold())
        found.append(short)
    return found


def _candidates(name: str, counters: dict[str, Iterator[int]]) -> Iterator[str]:
    """The most telling first: "XR2" for "X-ray 2", "LB" for "Loading bay", "Cus" for "Customs"."""
    words = re.findall(r"[^\W\d_]+", name)
    number = "".join(re.findall(r"\d", name))[1 - _LONGEST :]
    letters = "".join(words)
    initials = "".join(word[0] for word in words).upper()
    room = _LONGEST - len(number)

    if len(words) > 1:
        yield initials[:room] + number
        yield (words[0][:2] + initials[1:])[:room] + number
    if letters or number:
        yield letters[: min(room, 2 if number else 3)] + number
    for letter in letters[2:]:
        yield (letters[:2] + letter)[-room:] + number

    stem = letters[:2] or "J"
    for serial in counters.setdefault(stem, count(2)):
        yield f"{stem}~{serial}"
