"""The labels along a chart's axis of time."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from seqmatch.plugin import Day

_LETTERS_ACROSS = 150
_MOST_TICKS = 26


class Tick(NamedTuple):
    left: float
    """A share of the axis."""
    label: str


def whole_plan(days: Sequence[Day]) -> Day:
    """All the days as one, with the labels that one axis has room for."""
    if len(days) == 1:
        return days[0]

    edges = []
    labels = []
    for day in days:
        edges.append(day.start)
        labels.append(day.name)
    return Day(name="", edges=[*edges, days[-1].end], labels=labels)


def ticks(day: Day) -> list[Tick]:
    """Evenly spaced headings of columns. Of clock times, these are full hours."""
    length = day.end - day.start
    found = [
        Tick(left=(edge - day.start) / length, label=label) for edge, label in zip(day.edges, day.labels, strict=False)
    ]
    hours = [tick for tick in found if tick.label.endswith(":00")]
    room = min(_MOST_TICKS, _LETTERS_ACROSS // (max(map(len, day.labels)) + 1) or 1)
    if len(found) > room and len(hours) > 1:
        found = hours
    return found[:: math.ceil(len(found) / room)]
