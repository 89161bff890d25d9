"""What a format gets to read."""

import gzip
import io
import os
import sys
import zlib
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import IO, Any

from seqmatch._errors import InputError
from seqmatch._files.text import Decoded, decode
from seqmatch._model.limits import MAX_BYTES

FOLDER = "/"
STANDARD_INPUT = "-"
PathLike = str | os.PathLike[str]

_GZIP_SIGNATURE = b"\x1f\x8b"
_CHUNK = 1 << 20


def ending_of(path: Path) -> str:
    """The ending that tells the format: in lower case, and without `.gz`."""
    return Path(path.name.lower().removesuffix(".gz")).suffix


@dataclass(frozen=True)
class Source:
    """A file, a folder or standard input, with the user's hints on how to read it."""

    path: Path | None
    """None for standard input."""
    day_start: Any = field(default=None, kw_only=True)
    date_order: str | None = field(default=None, kw_only=True)
    encoding: str | None = field(default=None, kw_only=True)
    rules: bool = field(default=True, kw_only=True)
    """False for `--no-rules`: a reader need not look at the rules, so that a faulty one stops nothing."""

    @property
    def name(self) -> str:
        """For messages."""
        return "standard input" if self.path is None else str(self.path)

    @property
    def ending(self) -> str:
        """Like ".csv", also for a gzipped file; "/" for a folder."""
        if self.path is None:
            return ""
        return FOLDER if self.path.is_dir() else ending_of(self.path)

    def files(self) -> list["Source"]:
        """The files in a folder, by name."""
        try:
            paths = sorted(self.path.iterdir()) if self.path else []
        except OSError as error:
            raise self._unreadable(error) from None
        return [replace(self, path=path) for path in paths if path.is_file()]

    @cached_property
    def data(self) -> bytes:
        """The content, unpacked if it is gzipped."""
        try:
            if self.path is None:
                data = self._limited(sys.stdin.buffer)
            else:
                with self.path.open("rb") as file:
                    data = self._limited(file)
        except OSError as error:
            raise self._unreadable(error) from None

        if not data.startswith(_GZIP_SIGNATURE):
            return data
        try:
            return self._limited(gzip.GzipFile(fileobj=io.BytesIO(data)))
        except (OSError, EOFError, zlib.error) as error:
            raise InputError(f"{self.name}: the gzip file is damaged ({error}). Pack or copy it again.") from None

    @property
    def text(self) -> str:
        """The content as text, in whichever encoding it was saved, with \\n for every line ending."""
        return self._decoded.text

    @property
    def notes(self) -> tuple[str, ...]:
        """What was guessed to get `text`. Pass it on to the instance."""
        return self._decoded.notes

    @cached_property
    def _decoded(self) -> Decoded:
        return decode(self.name, self.data, self.encoding)

    def _limited(self, file: IO[bytes] | gzip.GzipFile) -> bytes:
        whole = io.BytesIO()
        while chunk := file.read(_CHUNK):
            whole.write(chunk)
            if whole.tell() > MAX_BYTES:
                raise InputError(
                    f"{self.name}: it holds more than the limit of {MAX_BYTES // 10**6} MB. Split it by day or by site."
                )
        return whole.getvalue()

    def _unreadable(self, error: OSError) -> InputError:
        return InputError(f"{self.name}: it cannot be read ({error.strerror}). Check the path and its permissions.")
