"""What a reader has to say: faults, all in one message, and warnings and notes for the summary."""

from collections.abc import Iterable

from seqmatch._errors import InputError
from seqmatch._tables.cells.remarks import SEVERAL_FAULTS, Remark, grouped, likeness, messages_in

_SHOWN = 20
_MOST_FAULTS = 200
"""Reading stops here, as the rest would not be shown."""
_MOST_ALIKE = 1000
"""Of like warnings, so many are kept."""
_MOST_WARNINGS = 100
_MOST_NOTES = 40
_MORE_WARNINGS = "There are more warnings; mend these first."


class Report:
    """Collects what a reader has to say. Each message begins with its place. Like warnings become one."""

    def __init__(self, notes: Iterable[str] = (), warnings: Iterable[str] = ()) -> None:
        self.faults: list[str] = []
        self.notes = list(notes)
        self._alike: dict[tuple[str, str], dict[str, None]] = {}
        for warning in warnings:
            self.warn(warning)

    @property
    def warnings(self) -> list[Remark]:
        remarks = [grouped(list(messages)) for messages in self._alike.values()]
        return remarks if len(remarks) <= _MOST_WARNINGS else [*remarks[:_MOST_WARNINGS], Remark(_MORE_WARNINGS)]

    def fault(self, where: str, message: str) -> None:
        self.faults.append(f"{where}: {message}")
        if len(self.faults) > _MOST_FAULTS:
            self.stop_if_faulty()

    def warn(self, message: str) -> None:
        for single in messages_in(message):
            alike = self._alike.setdefault(likeness(single), {})
            if len(alike) < _MOST_ALIKE:
                alike[str(single)] = None

    def note(self, message: str) -> None:
        if message not in self.notes and len(self.notes) < _MOST_NOTES:
            self.notes.append(message)

    def stop_if_faulty(self) -> None:
        faults = list(dict.fromkeys(self.faults))
        if not faults:
            return
        if len(faults) == 1:
            raise InputError(faults[0])

        lines = [SEVERAL_FAULTS, *faults[:_SHOWN]]
        if len(faults) > _SHOWN:
            lines.append("There are more; mend these first.")
        raise InputError("\n  ".join(lines))
