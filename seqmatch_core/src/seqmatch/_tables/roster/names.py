"""The names of one side of a roster. Letter case does not tell two apart."""

from collections.abc import Iterable, Sequence

import numpy as np

from seqmatch._errors import did_you_mean
from seqmatch._model.intervals import Ints
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.report import Report

NOBODY = -1
"""The position of an empty cell, or of a stranger who was not let in."""

_HINTS = 20
"""The nearest match costs a pass over all names, so only the first few strangers get one."""


class Names:
    """Gives each worker, or each job, a position. A stranger is a name that is not in skills."""

    def __init__(self, side: str, in_skills: Iterable[str], report: Report) -> None:
        self.side = side
        self.names: list[str] = []
        self._report = report
        self._at: dict[str, int] = {}
        self._spelling: dict[str, str] = {}
        self._strangers = 0
        for name in dict.fromkeys(in_skills):
            first = self._spelling.setdefault(name.casefold(), name)
            if first != name:
                report.note(f"The {side} {name!r} was taken for {first!r}.")

    def __len__(self) -> int:
        return len(self.names)

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and name.casefold() in self._at

    def add(self, name: str) -> int:
        """The position of a name, which keeps the spelling that it has in skills."""
        key = name.casefold()
        if key not in self._at:
            self._at[key] = len(self.names)
            self.names.append(self._spelling.get(key, name))
        return self._at[key]

    def add_all(self, names: Sequence[str]) -> list[int]:
        at = {name: self.add(name) for name in dict.fromkeys(names)}
        return [at[name] for name in names]

    def positions(self, columns: Columns, consequence: str | None, join: bool = True) -> Ints:
        """Each row's position. A stranger gets a warning with the `consequence`, or without one a fault.

        Unless it may `join`, a stranger's position is NOBODY.
        """
        names = columns.names(self.side)
        at = {"": NOBODY}
        for row, name in enumerate(names):
            if name in at:
                continue
            spelling = self._spelling.get(name.casefold())
            if spelling is None and (consequence is None or name not in self):
                self._report_stranger(columns, row, name, consequence)
            elif spelling not in (None, name):
                self._report.note(f"{columns.table.name}: names were matched to skills whatever their letter case.")
            at[name] = self.add(name) if join or spelling or name in self else NOBODY
        return np.array([at[name] for name in names], int)

    def _report_stranger(self, columns: Columns, row: int, name: str, consequence: str | None) -> None:
        self._strangers += 1
        hint = did_you_mean(name, self._spelling.values()) if self._strangers <= _HINTS else ""
        remedy = hint or " Add it there, or mend the name."
        if consequence is None:
            columns.complain(row, self.side, f"is not in skills.{remedy}")
        else:
            self._report.warn(f"{columns.where(row, self.side)}: {name!r} is not in skills, so {consequence}.{remedy}")
