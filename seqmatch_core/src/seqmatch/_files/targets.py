"""Where an output may go. This is checked before the work is done."""

import errno
import os
import secrets
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from seqmatch._errors import InputError
from seqmatch._files.source import STANDARD_INPUT


def check_target(path: Path, inputs: Iterable[Path] = (), *, is_folder: bool = False) -> None:
    """Fail if `path` cannot be written, is an input, or would become a table of a roster folder."""
    try:
        for given in inputs:
            _check_apart(path, given)

        if is_folder and path.exists() and (not path.is_dir() or any(path.iterdir())):
            raise InputError(f"{path}: it exists and is not an empty folder. Choose a new name.")
        if not is_folder and path.exists():
            if not path.is_file():
                raise InputError(f"{path}: it exists and is not an ordinary file. Choose another name.")
            path.open("ab").close()  # fails if it is read-only, or locked by a spreadsheet program

        home = path if path.is_dir() else path.resolve().parent
        probe = draft_in(home)
        probe.touch(exist_ok=False)
        probe.unlink()
    except OSError as error:
        raise unwritable(path, error) from None


def draft_in(folder: Path) -> Path:
    """A new name. `tempfile` would try for hours in a forbidden folder on Windows (CPython issue 66305)."""
    return folder / f".seqmatch-{secrets.token_hex(6)}.part"


def unwritable(path: Path, error: OSError) -> InputError:
    is_full = error.errno in (errno.ENOSPC, errno.EFBIG)
    remedy = "Make room on the disk." if is_full else "Check that its folder exists and that it is not open."
    return InputError(f"{path}: it cannot be written ({error.strerror or error}). {remedy}")


def _check_apart(path: Path, given: Path) -> None:
    if path.exists():
        output = path.stat()
        if any(os.path.samestat(output, read) for read in _files_behind(given)):
            raise InputError(f"{path}: this is an input, and is never overwritten. Choose another name.")

    if given.is_dir() and path.resolve().parent == given.resolve() and _names_a_table(path):
        raise InputError(f"{path}: this would be read as a table of the roster. Choose another name or folder.")


def _files_behind(given: Path) -> Iterator[os.stat_result]:
    """The input itself, the tables in it if it is a folder, and for "-" the file that the shell has opened."""
    if str(given) == STANDARD_INPUT:
        with suppress(OSError):
            yield os.fstat(0)

    tables = [file for file in given.iterdir() if _names_a_table(file)] if given.is_dir() else []
    for file in [given, *tables]:
        if file.exists():
            yield file.stat()


def _names_a_table(file: Path) -> bool:
    from seqmatch._tables import roster_table_named

    return roster_table_named(file.name.partition(".")[0]) is not None
