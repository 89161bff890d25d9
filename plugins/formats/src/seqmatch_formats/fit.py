"""Whether a format can hold an instance. Nothing is dropped without a word."""

from collections.abc import Set
from enum import Enum, auto

from seqmatch import InputError, Instance
from seqmatch.plugin import Settings, check_limits


class Feature(Enum):
    """What only some formats can hold."""

    TIMES = auto()
    LABELS = auto()
    HEADCOUNTS = auto()
    SETTINGS = auto()
    """Pins, minimum sizes, costs and weights."""
    RULES = auto()


def require(instance: Instance, format: str, holds: Set[Feature], expands: bool = False) -> None:
    """Raise InputError with all that the instance has and the format lacks. `expands`: it writes a row an edge."""
    timeline = instance.timeline
    is_numbered = timeline.labels == tuple(map(str, range(timeline.periods)))
    has = [
        (Feature.TIMES, timeline.kind != "graph", "the times of a roster"),
        (Feature.LABELS, timeline.kind == "graph" and not is_numbered, "the labels of periods"),
        (Feature.HEADCOUNTS, instance.headcount.max(initial=0) > 1, "headcounts above 1"),
        (Feature.SETTINGS, len(instance.pins), "pins"),
        (Feature.SETTINGS, (instance.minimum >= 0).any(), "minimum sizes"),
        (Feature.SETTINGS, instance.skill_costs.any(), "the costs of skills"),
        (Feature.SETTINGS, (instance.worker_costs != 1).any() or (instance.job_costs != 1).any(), "change costs"),
        (Feature.SETTINGS, (instance.weights != 1).any(), "boundary weights"),
        (Feature.RULES, instance.rules, "rules (--no-rules leaves them out)"),
        (Feature.RULES, instance.settings != Settings(), "settings"),
        (Feature.RULES, instance.contracts is not None, "contracts"),
    ]
    if lost := [what for feature, is_there, what in has if is_there and feature not in holds]:
        raise refusal(format, "; ".join(lost))

    if expands:
        _, _, start, end = instance.spans.T
        check_limits(format, rows=int((end - start).sum()))


def refusal(format: str, lost: str) -> InputError:
    return InputError(f"{format} cannot hold {lost}. Nothing was written. A .json file holds everything.")
