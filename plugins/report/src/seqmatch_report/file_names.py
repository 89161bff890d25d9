"""File names for people, which every system takes."""

import re
import unicodedata
from collections.abc import Iterable

_LONGEST = 60
"""In letters, of which each may take four of a name's 255 bytes."""
_DEVICE = re.compile(r"(con|prn|aux|nul|(com|lpt)[\d¹²³]) *", re.IGNORECASE)
"""Windows reserves these, with any ending."""


def file_names(names: Iterable[str], ending: str) -> list[str]:
    """One for each name. They differ even if case and the spelling of accents are ignored."""
    found = []
    taken = set()
    for name in names:
        stem = _stem(name)
        file = stem + ending
        copies = 1
        while file.casefold() in taken:
            copies += 1
            file = f"{stem} ({copies}){ending}"
        taken.add(file.casefold())
        found.append(file)
    return found


def _stem(name: str) -> str:
    letters = unicodedata.normalize("NFC", name)[:_LONGEST]
    stem = "".join(letter if _is_safe(letter) else "_" for letter in letters)
    return f"{stem}_" if _DEVICE.fullmatch(stem) else stem


def _is_safe(letter: str) -> bool:
    """Letters, digits and marks. In Hindi, Thai and Tamil, most vowels are marks."""
    return letter in " -" or unicodedata.category(letter)[0] in "LMN"
