"""The names of one side of a roster. Letter case does not tell two apart."""

from collections.abc import Iterable

from seqmatch._errors import did_you_mean
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import Columns

_HINTS = 20
"""The nearest match costs a pass over all names, so only the first few strangers get one."""


class Names:
    def __init__(self, side: str, in_skills: Iterable[str], report: Report) -> None:
        self.side, self.report = side, report
        self.names: list[str] = []
        self._at: dict[str, int] = {}
        self._spelling: dict[str, str] = {}
        self._strangers = 0
        for name in dict.fromkeys(in_skills):
            if (first := self._spelling.setdefault(name.casefold(), name)) != name:
                report.note(f"The {side} {name!r} was taken for {first!r}.")

    def add(self, name: str) -> int:
        """The position of a name, which keeps the spelling that it has in skills."""
        key = name.casefold()
        if key not in self._at:
            self._at[key] = len(self.names)
            self.names.append(self._spelling.get(key, name))
        return self._at[key]

    def positions(self, columns: Columns, consequence: str | None, join: bool = True) -> list[int]:
        """Each row's position, or -1. A name that is not in skills gets a warning, or without `consequence` a fault."""
        names = columns.names(self.side)
        at = {"": -1}
        for row, name in enumerate(names):
            if name in at:
                continue
            key = name.casefold()
            if key not in self._spelling and (consequence is None or key not in self._at):
                self._strangers += 1
                hint = did_you_mean(name, self._spelling.values()) if self._strangers <= _HINTS else ""
                if consequence is None:
                    columns.complain(row, self.side, f"is not in skills.{hint or ' Add it there, or mend the name.'}")
                else:
                    self.report.warn(f"{columns.where(row)}: {name!r} is not in skills, so {consequence}.{hint}")
            elif self._spelling.get(key, name) != name:
                self.report.note(f"{columns.table.name}: names were matched to skills whatever their letter case.")
            at[name] = self.add(name) if join or key in self._spelling or key in self._at else -1
        return [at[name] for name in names]
