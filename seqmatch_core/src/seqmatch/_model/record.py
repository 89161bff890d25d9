"""What a reader gives, and the model checks."""

from collections.abc import Iterable, Sequence
from typing import Required, TypedDict

from numpy.typing import ArrayLike

from seqmatch._model.contracts import Contracts
from seqmatch._model.rules import Rules
from seqmatch._model.settings import Settings
from seqmatch._model.timeline import Timeline


class InstanceRecord(TypedDict, total=False):
    """The arguments of an instance, not yet checked. `BaseInstance` says what each means."""

    workers: Required[Sequence[str]]
    jobs: Required[Sequence[str]]
    timeline: Required[Timeline]
    headcount: Required[ArrayLike]
    spans: ArrayLike | None
    skills: ArrayLike | None
    skill_costs: ArrayLike
    present: ArrayLike | None
    pins: ArrayLike
    worker_costs: ArrayLike
    job_costs: ArrayLike
    weights: ArrayLike
    minimum: ArrayLike
    rules: Rules | None
    settings: Settings | None
    contracts: Contracts | None
    notes: Iterable[str]
    warnings: Iterable[str]
