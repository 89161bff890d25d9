"""The work on disk: each step that can be undone, and each published version.

It is one SQLite file, so a step is saved whole or not at all. A step names its fields by the hash of their content, and
so shares with the others all that it did not change.
"""

import hashlib
import json
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from seqmatch import InputError
from seqmatch_app.state.work import ROW_TYPES, Work

MOST_STEPS = 200
"""So many can be undone."""
_FASTEST_COMPRESSION = 1
_SCHEMA = """
PRAGMA secure_delete = ON;
CREATE TABLE IF NOT EXISTS contents (hash TEXT PRIMARY KEY, data BLOB NOT NULL);
CREATE TABLE IF NOT EXISTS steps (
    id INTEGER PRIMARY KEY, label TEXT NOT NULL, hashes TEXT NOT NULL, is_undone INTEGER NOT NULL DEFAULT 0
);
CREATE TABLE IF NOT EXISTS versions (
    id INTEGER PRIMARY KEY, label TEXT NOT NULL, hashes TEXT NOT NULL, time TEXT NOT NULL
);
CREATE VIEW IF NOT EXISTS used AS
    SELECT key AS field, value AS hash
    FROM (SELECT hashes FROM steps UNION SELECT hashes FROM versions), json_each(hashes);
"""
_LAST_DONE = "FROM steps WHERE NOT is_undone ORDER BY id DESC LIMIT 1"
_FIRST_UNDONE = "FROM steps WHERE is_undone ORDER BY id LIMIT 1"


class Version(NamedTuple):
    number: int
    label: str
    time: str


class Store:
    """The caller keeps two threads from using it at once."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._hashes: dict[str, str] = {}
        """Of the fields of `work`."""
        self.work = Work()
        try:
            self._database = sqlite3.connect(path, check_same_thread=False)
            self._database.executescript(_SCHEMA)
            self._load()
        except (sqlite3.Error, zlib.error) as error:
            remedy = "Move its folder away to start afresh."
            raise InputError(f"{path}: your earlier work cannot be opened ({error}). {remedy}") from None

    @property
    def undo_label(self) -> str | None:
        """What undo would take back. The first step has nothing before it."""
        (count,) = self._database.execute("SELECT count(*) FROM steps WHERE NOT is_undone").fetchone()
        return self._one(f"SELECT label {_LAST_DONE}") if count > 1 else None

    @property
    def redo_label(self) -> str | None:
        return self._one(f"SELECT label {_FIRST_UNDONE}")

    @property
    def versions(self) -> list[Version]:
        """The newest first."""
        rows = self._database.execute("SELECT id, label, time FROM versions ORDER BY id DESC")
        return [Version(*row) for row in rows]

    @property
    def uploads_in_use(self) -> set[str]:
        rows = self._database.execute("SELECT DISTINCT hash FROM used WHERE field = 'upload'").fetchall()
        return {self._content(hash) for (hash,) in rows}

    @property
    def is_published(self) -> bool:
        """Whether the newest version is the current work."""
        hashes = self._one("SELECT hashes FROM versions ORDER BY id DESC LIMIT 1")
        return hashes is not None and json.loads(hashes) == self._hashes

    def save(self, label: str, work: Work, *, amends: bool = False) -> None:
        """Make this the current work, in a new step or in place of the last. What was undone is then gone."""
        with self._transaction() as database:
            hashes = self._stored(work)
            if amends:
                database.execute(f"DELETE FROM steps WHERE id = (SELECT id {_LAST_DONE})")
            database.execute("DELETE FROM steps WHERE is_undone")
            step = database.execute("INSERT INTO steps (label, hashes) VALUES (?, ?)", (label, json.dumps(hashes)))
            database.execute("DELETE FROM steps WHERE id < ? - ?", (step.lastrowid, MOST_STEPS))
            database.execute("DELETE FROM contents WHERE hash NOT IN (SELECT hash FROM used)")
        self.work = work
        self._hashes = hashes

    def undo(self) -> None:
        if self.undo_label is not None:
            self._mark(_LAST_DONE, is_undone=True)

    def redo(self) -> None:
        self._mark(_FIRST_UNDONE, is_undone=False)

    def add_version(self, number: int, label: str) -> None:
        """Keep the current work for good."""
        time = datetime.now().astimezone().isoformat(timespec="seconds")
        with self._transaction() as database:
            row = (number, label, json.dumps(self._hashes), time)
            database.execute("INSERT INTO versions (id, label, hashes, time) VALUES (?, ?, ?, ?)", row)

    def work_of_version(self, number: int) -> Work:
        hashes = self._one("SELECT hashes FROM versions WHERE id = ?", number)
        if hashes is None:
            raise InputError(f"There is no version {number}.")
        return self._work_of(json.loads(hashes))

    def erase(self) -> None:
        with self._transaction() as database:
            for table in ("steps", "versions", "contents"):
                database.execute(f"DELETE FROM {table}")
        self._hashes = {}
        self.save("", Work())

    def close(self) -> None:
        self._database.close()

    @contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        try:
            with self._database:
                yield self._database
        except sqlite3.Error as error:
            remedy = f"Make room in {self._path.parent}, and try again."
            raise InputError(f"This change could not be saved ({error}). {remedy}") from None

    def _mark(self, which: str, is_undone: bool) -> None:
        with self._transaction() as database:
            database.execute(f"UPDATE steps SET is_undone = ? WHERE id = (SELECT id {which})", (is_undone,))
        self._load()

    def _load(self) -> None:
        stored = self._one(f"SELECT hashes {_LAST_DONE}")
        if stored is None:
            self.save("", Work())
            return
        hashes = json.loads(stored)
        self.work = self._work_of(hashes)
        self._hashes = hashes

    def _stored(self, work: Work) -> dict[str, str]:
        """Store the fields that differ from the current work's, and give the hashes of all."""
        hashes = dict(self._hashes)
        for name in (field.name for field in fields(Work)):
            value = getattr(work, name)
            if name not in hashes or value is not getattr(self.work, name):
                data = json.dumps(value).encode()
                hashes[name] = hashlib.sha256(data).hexdigest()
                row = (hashes[name], zlib.compress(data, _FASTEST_COMPRESSION))
                self._database.execute("INSERT OR IGNORE INTO contents VALUES (?, ?)", row)
        return hashes

    def _work_of(self, hashes: dict[str, str]) -> Work:
        """A field that the current work has too stays the same object, and so keeps what was computed from it."""
        values = {}
        for name, hash in hashes.items():
            if self._hashes.get(name) == hash:
                values[name] = getattr(self.work, name)
                continue
            value = self._content(hash)
            is_records = name in ROW_TYPES and value is not None
            values[name] = [ROW_TYPES[name](*row) for row in value] if is_records else value
        return Work(**values)

    def _content(self, hash: str) -> Any:
        return json.loads(zlib.decompress(self._one("SELECT data FROM contents WHERE hash = ?", hash)))

    def _one(self, query: str, *arguments: object) -> Any:
        row = self._database.execute(query, arguments).fetchone()
        return None if row is None else row[0]
