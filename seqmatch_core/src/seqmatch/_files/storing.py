"""Putting bytes on the disk: whole or not at all, and without the loss of a file that somebody has worked on."""

import gzip
import os
import shutil
from collections.abc import Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path

from seqmatch._files.receipts import PlanRecord, Receipt, digest_of, issue, receipt_for
from seqmatch._files.targets import check_target, draft_in, unwritable

_GZIP_LEVEL = 6
_LONGEST_STEM = 200
"""In bytes. It leaves room for the mark of a kept file, where a name may have 255."""


def store(
    path: Path, data: bytes, *, kind: str, record: PlanRecord | None = None, keep: bool | None = None
) -> Path | None:
    """Write a file beside its place, and then move it there.

    Another file that is there already is kept under a new name, which is returned. By default an untouched output of
    ours of the same `kind` is not; `keep` decides it either way.
    """
    check_target(path)
    if path.suffix.lower() == ".gz":
        data = gzip.compress(data, _GZIP_LEVEL, mtime=0)

    target = path.resolve()
    draft = draft_in(target.parent)
    kept = None
    try:
        _save(draft, data)
        receipt = Receipt(digest=digest_of(draft), kind=kind, record=record or {})
        if target.exists():
            shutil.copymode(target, draft)
            if keep is not False and _would_be_lost(target, receipt, trusts_receipts=keep is None):
                kept = _keep_beside(target)
        draft.replace(target)
    except OSError as error:
        raise unwritable(path, error) from None
    finally:
        with suppress(OSError):
            draft.unlink()

    issue(target, receipt)
    if kept and not path.is_symlink():
        return path.with_name(kept.name)  # as short as the user wrote it
    return kept


def store_folder(path: Path, files: Mapping[str, bytes]) -> None:
    """Write a new folder, or fill an empty one. That one stays the same folder, since a shell may stand in it."""
    check_target(path, is_folder=True)

    target = path.resolve()
    exists = target.exists()
    draft = draft_in(target if exists else target.parent)
    try:
        draft.mkdir()
        for name, data in files.items():
            _save(draft / name, data)

        if exists:
            for name in files:
                (draft / name).replace(target / name)
        else:
            draft.replace(target)
    except OSError as error:
        raise unwritable(path, error) from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def kept_message(path: Path, kept: Path) -> str:
    return f"{path} held something that seqmatch had not written there, or that was edited since. It is kept as {kept}."


def _would_be_lost(target: Path, new: Receipt, trusts_receipts: bool) -> bool:
    if not target.stat().st_size:
        return False
    try:
        digest = digest_of(target)
    except OSError:
        return True

    old = receipt_for(target) if trusts_receipts else None
    is_untouched = old is not None and old.digest == digest and old.kind == new.kind
    return not is_untouched and digest != new.digest


def _keep_beside(target: Path) -> Path:
    """Give the file a second name, like plan.old-1.xlsx. The ending stays, so that it opens as before."""
    endings = target.suffixes[-2:] if target.suffix.lower() == ".gz" else target.suffixes[-1:]
    ending = "".join(endings)
    stem = os.fsencode(target.name.removesuffix(ending))[:_LONGEST_STEM].decode(errors="ignore")

    for number in count(1):
        kept = target.with_name(f"{stem}.old-{number}{ending}")
        with suppress(FileExistsError):
            _link_or_copy(target, kept)
            break
    return kept


def _link_or_copy(original: Path, new: Path) -> None:
    try:
        new.hardlink_to(original)
    except FileExistsError:
        raise
    except OSError:  # not every file system has links
        _save(new, original.read_bytes())
        shutil.copystat(original, new)


def _save(path: Path, data: bytes) -> None:
    with path.open("xb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
