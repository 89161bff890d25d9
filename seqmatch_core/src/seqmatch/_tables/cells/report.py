"""What a reader has to say: faults, all in one message, and warnings and notes for the summary."""

from collections.abc import Iterable

from seqmatch._errors import InputError

_SHOWN = 20
_MOST_FAULTS = 200
"""Reading stops here, as the rest would not be shown."""
_MORE_WARNINGS = "There are more warnings; mend these first."


class Report:
    def __init__(self, notes: Iterable[str] = (), warnings: Iterable[str] = ()) -> None:
        self.faults: list[str] = []
        self.warnings = list(warnings)
        self.notes = list(notes)

    def fault(self, where: str, message: str) -> None:
        self.faults.append(f"{where}: {message}")
        if len(self.faults) > _MOST_FAULTS:
            self.stop_if_faulty()

    def warn(self, message: str) -> None:
        if len(self.warnings) >= _SHOWN:
            message = _MORE_WARNINGS
        if message not in self.warnings:
            self.warnings.append(message)

    def note(self, message: str) -> None:
        if message not in self.notes and len(self.notes) < _SHOWN:
            self.notes.append(message)

    def stop_if_faulty(self) -> None:
        faults = list(dict.fromkeys(self.faults))
        if not faults:
            return
        if len(faults) == 1:
            raise InputError(faults[0])

        lines = ["The input has several faults:", *faults[:_SHOWN]]
        if len(faults) > _SHOWN:
            lines.append("There are more; mend these first.")
        raise InputError("\n  ".join(lines))
