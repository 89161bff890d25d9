"""What a check finds."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from seqmatch._model.measures import Measured
from seqmatch._model.solution import RESULT_VERSION

NOBODY = -1


class Fault(NamedTuple):
    """One broken rule."""

    rule: str
    """name, span, overlap, headcount, pin, cover, shortest, longest, rest, most, travel, break or trainee."""
    where: str
    """The rows of the plan that break it; empty if rows are missing instead."""
    message: str

    def __str__(self) -> str:
        return f"{self.where}: {self.message}" if self.where else self.message


class Mark(NamedTuple):
    """Where a fault shows in the plan: the positions of a worker and a job, each -1 for none, and periods."""

    worker: int
    job: int
    start: int
    end: int


class Finding(NamedTuple):
    fault: Fault
    mark: Mark


@dataclass(frozen=True, eq=False, repr=False)
class BaseVerdict(Measured):
    """The data of the public `Verdict`."""

    faults: list[Fault]
    marks: list[Mark] = field(default_factory=list, kw_only=True)
    """One for each fault."""

    @property
    def valid(self) -> bool:
        return not self.faults

    def to_dict(self) -> dict[str, Any]:
        """The document that `seqmatch check --json` prints."""
        return {
            "version": RESULT_VERSION,
            "valid": self.valid,
            "objective": self.objective,
            **self._measures(),
            "faults": [fault._asdict() for fault in self.faults],
        }

    def __repr__(self) -> str:
        return f"<Verdict: {len(self.faults)} faults, objective {self.objective:g}>"
