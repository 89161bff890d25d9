"""What a reader has to say: faults, all in one message, and warnings and notes for the summary."""

from seqmatch._errors import InputError

_SHOWN = 20


class Report:
    def __init__(self) -> None:
        self.faults: list[str] = []
        self.warnings: list[str] = []
        self.notes: list[str] = []

    def fault(self, where: str, message: str) -> None:
        self.faults.append(f"{where}: {message}")
        if len(self.faults) > 10 * _SHOWN:
            self.stop_if_faulty()

    def warn(self, message: str) -> None:
        if len(self.warnings) < _SHOWN:
            self.warnings.append(message)
        elif len(self.warnings) == _SHOWN:
            self.warnings.append("There are more warnings; mend these first.")

    def note(self, message: str) -> None:
        if message not in self.notes and len(self.notes) < _SHOWN:
            self.notes.append(message)

    def stop_if_faulty(self) -> None:
        faults = list(dict.fromkeys(self.faults))
        if len(faults) == 1:
            raise InputError(faults[0])
        if faults:
            rest = ["There are more; mend these first."] * (len(faults) > _SHOWN)
            raise InputError("\n  ".join(["The input has several faults:", *faults[:_SHOWN], *rest]))
