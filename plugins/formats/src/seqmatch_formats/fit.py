"""Whether a format can hold an instance. Nothing is dropped without a word."""

from collections.abc import Set

from seqmatch import InputError, Instance
from seqmatch.plugin import check_limits


def require(instance: Instance, format: str, holds: Set[str], expands: bool = False) -> None:
    """Raise InputError with all that the instance has and the format lacks. `expands`: it writes a row an edge."""
    timeline = instance.timeline
    numbered = timeline.labels == tuple(map(str, range(timeline.periods)))
    has = [
        ("times", timeline.kind != "graph", "the times of a roster"),
        ("labels", timeline.kind == "graph" and not numbered, "the labels of periods"),
        ("headcount", instance.headcount.max(initial=0) > 1, "headcounts above 1"),
        ("rules", len(instance.pins), "pins"),
        ("rules", (instance.minimum >= 0).any(), "minimum sizes"),
        ("rules", instance.skill_costs.any(), "the costs of skills"),
        ("rules", (instance.worker_costs != 1).any() or (instance.job_costs != 1).any(), "change costs"),
        ("rules", (instance.weights != 1).any(), "boundary weights"),
    ]
    lost = [what for feature, there, what in has if there and feature not in holds]
    if "skills" in holds and not instance.is_roster:
        lost = ["graphs, whose edges do not follow from skills and hours"]
    refuse(format, lost)
    if expands:
        check_limits(format, rows=int((instance.spans[:, 3] - instance.spans[:, 2]).sum()))


def refuse(format: str, lost: list[str]) -> None:
    if lost:
        raise InputError(f"{format} cannot hold {'; '.join(lost)}. Nothing was written. A .json file holds everything.")
