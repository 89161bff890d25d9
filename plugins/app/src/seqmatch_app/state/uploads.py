"""Our own copies of the files that the planner brought, and the corrections that are remembered for their layouts."""

import hashlib
import json
import re
import shutil
import uuid
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

import seqmatch
from seqmatch import InputError, Survey
from seqmatch.plugin import Source

MOST_BYTES = 200_000_000
"""Of all the files of one roster. The readers take no more."""
MOST_FILES = 200
_TABLE_ENDINGS = (".csv", ".tsv", ".txt")
_NOT_IN_A_FILE_NAME = re.compile(r'[\x00-\x1f/\\:*?"<>|]|^\.|[. ]$')
_LONGEST_NAME = 200
_SEVERAL_FILES = "CSV files"


class Uploads:
    """An upload is "BATCH/NAME": a file, or a folder of files, in a folder of its own."""

    def __init__(self, folder: Path, memory: Path) -> None:
        """`memory` is the folder of corrections, which all pieces of work share."""
        self._folder = folder
        self._memory = memory
        self._survey = lru_cache(maxsize=2)(self._surveyed)

    def place_for(self, batch: uuid.UUID, name: str) -> tuple[Path, int]:
        """Where a file that arrives is to be written, and how many bytes its batch has already."""
        if not name or _NOT_IN_A_FILE_NAME.search(name) or len(name.encode(errors="replace")) > _LONGEST_NAME:
            raise InputError(f"{name!r} cannot be the name of a file. Rename it, and bring it again.")
        folder = self._folder / batch.hex / _SEVERAL_FILES
        folder.mkdir(parents=True, exist_ok=True)
        sizes = [path.stat().st_size for path in folder.iterdir()]
        if len(sizes) >= MOST_FILES:
            raise InputError(f"A roster has at most {MOST_FILES} files.")
        return folder / name, sum(sizes)

    def arrived(self, batch: uuid.UUID) -> str:
        """The upload that a batch of files makes: one workbook, or a folder of CSV files."""
        paths = sorted((self._folder / batch.hex / _SEVERAL_FILES).glob("*"))
        others = [path for path in paths if path.suffix.lower() not in _TABLE_ENDINGS]
        if not paths or (others and len(paths) > 1):
            raise InputError("Bring one workbook, or several CSV files that make one roster.")
        return (others[0] if others else paths[0].parent).relative_to(self._folder).as_posix()

    def copy_of(self, given: Path) -> str:
        """Copy a file with the mapping beside it, or a folder's tables. Equal content makes the same upload."""
        source = Source(given)
        is_folder = given.is_dir()
        if is_folder:
            files = [file for file in source.files() if file.ending in (*_TABLE_ENDINGS, ".toml")]
        else:
            beside = given.with_name(f"{given.stem}.mapping.toml")
            files = [source, Source(beside)] if beside.is_file() else [source]

        contents = {Path(file.name).name: file.data for file in files}
        digests = [(name, hashlib.sha256(data).hexdigest()) for name, data in contents.items()]
        upload = Path(_digest(digests), given.resolve().name)
        folder = self._folder / (upload if is_folder else upload.parent)
        folder.mkdir(parents=True, exist_ok=True)
        for name, data in contents.items():
            (folder / name).write_bytes(data)
        return upload.as_posix()

    def name_of(self, upload: str) -> str:
        return Path(upload).name

    def survey(self, upload: str, corrections: Mapping[str, str]) -> Survey:
        return self._survey(upload, **corrections)

    def without_our_path(self, upload: str, message: str) -> str:
        """A reader's message, which names the file as the planner knows it."""
        path = self._folder / upload
        return re.sub(rf"{re.escape(str(path if path.is_dir() else path.parent))}[/\\]", "", message).replace(
            str(path), path.name
        )

    def remembered(self, upload: str) -> Mapping[str, str]:
        with suppress(OSError, ValueError):
            return json.loads(self._memory_of(upload).read_text(encoding="utf-8"))
        return {}

    def remember(self, upload: str, corrections: Mapping[str, str]) -> None:
        path = self._memory_of(upload)
        if corrections:
            self._memory.mkdir(parents=True, exist_ok=True)
            path.write_text(json.dumps(corrections), encoding="utf-8")
        else:
            path.unlink(missing_ok=True)

    def remove_all_but(self, uploads: Iterable[str]) -> None:
        in_use = {upload.partition("/")[0] for upload in uploads}
        for batch in self._folder.glob("*"):
            if batch.name not in in_use:
                shutil.rmtree(batch, ignore_errors=True)

    def _surveyed(self, upload: str, **corrections: Any) -> Survey:
        try:
            return seqmatch.survey(self._folder / upload, **corrections)
        except InputError as error:
            raise InputError(self.without_our_path(upload, str(error))) from None

    def _memory_of(self, upload: str) -> Path:
        """Next week's file has the same name and sheets, but for the numbers in them."""
        titles = [self.name_of(upload), *self.survey(upload, {}).sheets]
        return self._memory / f"{_digest([re.sub(r'[0-9]', '', title).casefold() for title in titles])}.json"


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:32]
