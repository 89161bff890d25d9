"""From bytes to text, for every format that is text."""

import codecs
import re
from typing import TYPE_CHECKING

from seqmatch._errors import InputError
from seqmatch._model.limits import check_limits

if TYPE_CHECKING:
    from seqmatch._files.source import Source

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_UTF8_LETTER = re.compile(rb"[\xc3-\xc5][\x80-\xbf]")
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]|[A-Za-z][\x80-\x89\x91\xb3\xb9][a-z,;]")
_REMEDY = "Save it as CSV UTF-8, or name its encoding with --encoding"


def decode(source: "Source") -> tuple[str, tuple[str, ...]]:
    """The text with \\n for every line ending, and a note if its encoding had to be guessed."""
    data = source.data
    check_limits(source.name, rows=max(data.count(b"\n"), data.count(b"\r")))
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError(f"{source.name}: this is a workbook or an archive, not text. Save or name it as .xlsx.")
    encoding = _marked(data) or _utf8(data) or source.encoding or _western(source)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise InputError(f"The encoding {encoding!r} is unknown. Use a name like cp1250 or shift-jis.") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"{source.name}, line {line}: the text is no valid {encoding}. {_REMEDY}.") from None
    if "\0" in text.rstrip("\0"):
        raise InputError(f"{source.name}: this is not a text file, or it is damaged. {_REMEDY}.")
    notes: tuple[str, ...] = ()
    if encoding == "cp1252" and not source.encoding and (word := re.search(r"\w{0,20}[^\0-\x7f]\w*", text)):
        notes = (f"{source.name}: read as Windows-1252. If {word[0]!r} looks wrong, give --encoding.",)
    return text.lstrip("\ufeff").rstrip("\0\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n").replace(
        "\r", "\n"
    ), notes


def _marked(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    for encoding, high_bytes in [("utf-16-le", head[1::2]), ("utf-16-be", head[::2])]:
        if high_bytes.count(0) > len(head) / 4:
            return encoding
    return None


def _utf8(data: bytes) -> str | None:
    try:
        return "utf-8" if data.isascii() or data.decode() else None
    except UnicodeDecodeError:
        return None


def _western(source: "Source") -> str:
    """Windows-1252, unless the bytes speak against it. A detector only advises: it guesses badly on short lists."""
    if _UTF8_LETTER.search(source.data):
        return "utf-8"  # and decoding then names the damaged line
    if odd := _NOT_WESTERN.search(source.data):
        from charset_normalizer import from_bytes

        guess = from_bytes(source.data[:100_000]).best()
        line = source.data.count(b"\n", 0, odd.start()) + 1
        hint = f" (perhaps {guess.encoding})" if guess else ""
        raise InputError(f"{source.name}, line {line}: the text is neither UTF-8 nor Windows-1252. {_REMEDY}{hint}.")
    return "cp1252"
