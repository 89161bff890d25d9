"""A receipt for each file that we write, so that we know an untouched output of ours when we meet it again.

A CSV file has no room for a mark, and a mark beside each output would litter the user's folder. So the receipts lie in
the user's own state folder. Losing them loses no file: one without a receipt counts as the user's, and is kept.
"""

import hashlib
import json
import os
import time
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from seqmatch._files.targets import draft_in

PlanRecord = dict[str, list[list[Any]]]
"""What a revision needs of a plan, as the tables "written", "absences", "edits" and "breaks". Each has its header."""

_DAY = 86400
_DAYS_KEPT = 90


@dataclass(frozen=True, kw_only=True)
class Receipt:
    """What we last wrote to one path."""

    digest: str
    """Of the file's bytes."""
    kind: str
    """Such as "plan" or "instance"."""
    record: PlanRecord = field(default_factory=dict)


def digest_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def issue(path: Path, receipt: Receipt) -> None:
    """File a receipt, if that can be done: the output is written, and must not fail for this."""
    with suppress(OSError, RuntimeError):
        folder = _folder()
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        _drop_old(folder)

        places = [_place_for(path)]
        if receipt.record:
            places.append(folder / f"content-{receipt.digest}")

        text = json.dumps(vars(receipt))
        for place in places:
            draft = draft_in(folder)
            draft.write_text(text, encoding="ascii")
            draft.replace(place)


def receipt_for(path: Path) -> Receipt | None:
    """What we last wrote to this path, whatever it holds now."""
    with suppress(RuntimeError):
        return _load(_place_for(path))
    return None


def record_for(path: Path) -> PlanRecord:
    """The record of the plan in a file: one that we wrote and that may have moved, or else was edited in its place."""
    receipt = receipt_for(path)
    with suppress(OSError, RuntimeError):
        digest = digest_of(path) if path.is_file() else None  # a pipe cannot be read twice
        if receipt is None or receipt.digest != digest:
            receipt = _load(_folder() / f"content-{digest}") or receipt
    return receipt.record if receipt else {}


def _load(place: Path) -> Receipt | None:
    """A receipt that is not of our shape counts as lost."""
    try:
        receipt = Receipt(**json.loads(place.read_bytes()))
        cells = [cell for table in receipt.record.values() for row in table for cell in list.copy(row)]
    except (AttributeError, OSError, RecursionError, TypeError, ValueError):
        return None
    return receipt if all(isinstance(cell, str | int | float | None) for cell in cells) else None


def _folder() -> Path:
    """Raises RuntimeError if the user has no home."""
    state = os.environ.get("XDG_STATE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".local" / "state"
    return Path(state, "seqmatch", "receipts")


def _place_for(path: Path) -> Path:
    return _folder() / hashlib.sha256(os.fsencode(path.resolve())).hexdigest()


def _drop_old(folder: Path) -> None:
    """Look through the receipts at most once a day."""
    now = time.time()
    last_look = folder / "tidied"
    if last_look.exists() and now - last_look.stat().st_mtime < _DAY:
        return

    last_look.touch()
    for receipt in folder.iterdir():
        with suppress(OSError):  # another process may be at it too
            if now - receipt.stat().st_mtime > _DAYS_KEPT * _DAY:
                receipt.unlink()
