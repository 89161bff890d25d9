"""What a check finds."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from seqmatch._model.solution import RESULT_VERSION, Measured


class Fault(NamedTuple):
    """One broken rule."""

    rule: str
    """name, span, overlap, headcount, pin or cover."""
    where: str
    """The rows of the plan that break it; empty if rows are missing instead."""
    message: str

    def __str__(self) -> str:
        return f"{self.where}: {self.message}" if self.where else self.message


@dataclass(frozen=True, eq=False, repr=False)
class BaseVerdict(Measured):
    """What `check` found. It has the measures of a `Solution`, whether the plan is valid or not."""

    faults: list[Fault]

    @property
    def valid(self) -> bool:
        return not self.faults

    def to_dict(self) -> dict[str, Any]:
        """The document that `seqmatch check --json` prints."""
        head = {"version": RESULT_VERSION, "valid": self.valid, "objective": self.objective}
        return head | self._measures() | {"faults": [fault._asdict() for fault in self.faults]}

    def __repr__(self) -> str:
        return f"<Verdict: {len(self.faults)} faults, objective {self.objective:g}>"
