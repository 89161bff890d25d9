"""From bytes to text, for every format that is text."""

import codecs
import re
from typing import NamedTuple

from seqmatch._errors import InputError
from seqmatch._model.limits import check_limits

_BYTE_ORDER_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_UTF8_LETTER = re.compile(rb"[\xc3-\xc5][\x80-\xbf]")
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]|[A-Za-z][\x80-\x89\x91\xb3\xb9][a-z,;]")
_WORD_BEYOND_ASCII = re.compile(r"\w{0,20}[^\0-\x7f]\w*")
_BYTES_FOR_UTF16 = 400
_BYTES_FOR_DETECTOR = 100_000
_REMEDY = "Save it as CSV UTF-8, or name its encoding with --encoding"


class Decoded(NamedTuple):
    text: str
    """With \\n for every line ending."""
    notes: tuple[str, ...]
    """What had to be guessed."""


def decode(name: str, data: bytes, named_encoding: str | None) -> Decoded:
    """Unicode is known by its bytes, whatever the user named. `name` is the file's, for messages."""
    check_limits(name, rows=max(data.count(b"\n"), data.count(b"\r")))
    if data.startswith(_WORKBOOK_SIGNATURES):
        raise InputError(f"{name}: this is a workbook or an archive, not text. Save or name it as .xlsx.")

    encoding = _marked(data) or _utf8(data) or named_encoding or _western(name, data)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise InputError(f"The encoding {encoding!r} is unknown. Use a name like cp1250 or shift-jis.") from None
    except UnicodeDecodeError as error:
        line = _line_at(data, error.start)
        raise InputError(f"{name}, line {line}: the text is no valid {encoding}. {_REMEDY}.") from None
    if "\0" in text.rstrip("\0"):
        raise InputError(f"{name}: this is not a text file, or it is damaged. {_REMEDY}.")

    notes: tuple[str, ...] = ()
    is_guess = encoding == "cp1252" and not named_encoding
    if is_guess and (word := _WORD_BEYOND_ASCII.search(text)):
        notes = (f"{name}: read as Windows-1252. If {word[0]!r} looks wrong, give --encoding.",)

    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    for line_ending in ("\r\r\n", "\r\n", "\r"):
        text = text.replace(line_ending, "\n")
    return Decoded(text=text, notes=notes)


def _marked(data: bytes) -> str | None:
    """The encoding that a byte order mark tells, or the zeros of UTF-16 without one."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding

    head = data[:_BYTES_FOR_UTF16]
    for encoding, high_bytes in [("utf-16-le", head[1::2]), ("utf-16-be", head[::2])]:
        if high_bytes.count(0) > len(head) / 4:
            return encoding
    return None


def _utf8(data: bytes) -> str | None:
    try:
        return "utf-8" if data.isascii() or data.decode() else None
    except UnicodeDecodeError:
        return None


def _western(name: str, data: bytes) -> str:
    """Windows-1252, unless the bytes speak against it. A detector only advises: it guesses badly on short lists."""
    if _UTF8_LETTER.search(data):
        return "utf-8"  # and decoding then names the damaged line

    odd = _NOT_WESTERN.search(data)
    if not odd:
        return "cp1252"

    from charset_normalizer import from_bytes

    guess = from_bytes(data[:_BYTES_FOR_DETECTOR]).best()
    hint = f" (perhaps {guess.encoding})" if guess else ""
    line = _line_at(data, odd.start())
    raise InputError(f"{name}, line {line}: the text is neither UTF-8 nor Windows-1252. {_REMEDY}{hint}.")


def _line_at(data: bytes, position: int) -> int:
    return data.count(b"\n", 0, position) + 1
