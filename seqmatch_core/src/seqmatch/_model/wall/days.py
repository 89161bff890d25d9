"""A timeline cut into days that each fill a sheet of paper, with columns of one length."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from seqmatch._model.intervals import Bools, Floats, Ints
from seqmatch._model.spoken import say_clock
from seqmatch._model.timeline import DAY, HOUR, MINUTE, Timeline

_EXACT_MINUTES = (60, 30, 20, 15, 10, 5)
"""A column is the longest of these on which every change falls..."""
_MOST_EXACT_COLUMNS = 100
_ROUGH_MINUTES = (15, 30, 60)
"""...or else the shortest of these that fits."""
_MOST_COLUMNS = 48
_MOST_TICKS = 26
_LATEST_CUT_HOUR = 12
_LONGEST_TAIL = 6 * HOUR
"""Work that runs on past the last cut for no longer than this gets no day of its own."""


@dataclass(frozen=True, kw_only=True)
class Day:
    """One sheet's worth of a plan. Its times are in the units of `Timeline.times`."""

    name: str
    """Such as "Wed 3 Mar". It is empty for the only day of a plan without dates."""
    edges: list[float]
    """Where each column starts, and where the last one ends."""
    labels: list[str]
    """The heading of each column."""

    @property
    def start(self) -> float:
        return self.edges[0]

    @property
    def end(self) -> float:
        return self.edges[-1]

    def ticks(self, room: int) -> dict[float, str]:
        """Evenly spaced labels, by their times, that fit into so many letters. Of clock times, these are full hours."""
        found = list(zip(self.edges, self.labels, strict=False))
        hours = [(time, label) for time, label in found if label.endswith(":00")]
        most = min(_MOST_TICKS, room // (max(map(len, self.labels)) + 1) or 1)
        if len(found) > most and len(hours) > 1:
            found = hours
        return dict(found[:: math.ceil(len(found) / most)])


def days_of(timeline: Timeline, people: Ints, is_used: Bools, changes: Floats) -> list[Day]:
    """The days on which anything happens, each trimmed to its used periods.

    Args:
        people: by period, how many are at work. Days are cut at an hour when they are few.
        is_used: by period, whether it has anything to show.
        changes: the times that should fall between two columns.
    """
    if timeline.kind == "graph":
        return _pages_of_graphs(timeline)
    if timeline.kind == "number":
        return [_page_of_numbers(timeline, changes)]

    used = np.flatnonzero(is_used) if is_used.any() else np.arange(timeline.periods)
    starts = timeline.times[used]
    ends = timeline.times[used + 1]
    day_start = timeline.day_start
    cuts = [hour * HOUR for hour in range(_LATEST_CUT_HOUR + 1)] if day_start is None else [day_start]
    choices = [_cut(timeline, starts, ends, clock) for clock in cuts]
    stretches = min(choices, key=lambda choice: _awkwardness(timeline, people, choice))

    is_named = len(stretches) > 1 or timeline.kind == "date" or timeline.weekdays
    return [
        _clock_day(
            timeline._wording.day(stretch.day) if is_named else "", stretch.start, stretch.end, timeline, changes
        )
        for stretch in stretches
    ]


def stretched(day: Day, end: float, timeline: Timeline, changes: Floats) -> Day:
    """A day that lasts at least until `end`."""
    return day if end <= day.end else _clock_day(day.name, day.start, end, timeline, changes)


@dataclass(frozen=True, kw_only=True)
class _Stretch:
    day: int
    start: float
    end: float


def _cut(timeline: Timeline, starts: Floats, ends: Floats, clock: float) -> list[_Stretch]:
    """The used part of each day, if days begin at this time of day. The used periods have these starts and ends."""
    found: list[_Stretch] = []
    start = float(starts[0])
    while True:
        day, seconds = timeline._wording.split(start)
        wait = (clock - seconds) % DAY or DAY
        cut = _by_the_clock(timeline, start + wait, clock)
        last_used = int(np.searchsorted(starts, cut)) - 1
        runs_on = ends[last_used] >= cut
        if ends[-1] <= cut or (runs_on and ends[-1] - cut <= _LONGEST_TAIL):
            return [*found, _Stretch(day=day, start=start, end=float(ends[-1]))]

        found.append(_Stretch(day=day, start=start, end=min(float(ends[last_used]), cut)))
        start = cut if ends[last_used] > cut else float(starts[last_used + 1])


def _by_the_clock(timeline: Timeline, time: float, clock: float) -> float:
    """Mend a time that misses a time of day because the clocks have changed, unless the change skips that time."""
    _, seconds = timeline._wording.split(time)
    miss = (seconds - clock + DAY // 2) % DAY - DAY // 2
    _, mended = timeline._wording.split(time - miss)
    return time - miss if mended == clock else time


def _awkwardness(timeline: Timeline, people: Ints, stretches: list[_Stretch]) -> tuple[float, ...]:
    """What speaks against a way to cut the days, the weightiest first."""
    longest = max(stretch.end - stretch.start for stretch in stretches)
    is_overlong = longest > DAY + HOUR  # a change of the clocks makes a day of 25 hours
    return len(stretches), is_overlong, _people_cut(timeline, people, stretches), longest


def _people_cut(timeline: Timeline, people: Ints, stretches: list[_Stretch]) -> int:
    """How many people are at work on both sides of a cut."""
    cuts = [before.end for before, after in pairwise(stretches) if before.end == after.start]
    period_before = np.searchsorted(timeline.times, cuts) - 1
    period_after = np.searchsorted(timeline.times, cuts, side="right") - 1
    return int(np.minimum(people[period_before], people[period_after]).sum())


def _clock_day(name: str, start: float, end: float, timeline: Timeline, changes: Floats) -> Day:
    _, seconds = timeline._wording.split(start)
    midnight = start - seconds
    length = end - start
    inside = changes[np.searchsorted(changes, start) : np.searchsorted(changes, end)]
    since_midnight = np.concatenate([inside, [start, end]]) - midnight

    exact = [minutes * MINUTE for minutes in _EXACT_MINUTES]
    exact = [step for step in exact if length <= step * _MOST_EXACT_COLUMNS and not (since_midnight % step).any()]
    rough = [minutes * MINUTE for minutes in _ROUGH_MINUTES]
    rough = [step for step in rough if length <= step * _MOST_COLUMNS]
    step = [*exact, *rough, HOUR][0]
    edges = [midnight + edge for edge in _multiples(seconds, seconds + length, step)]
    return Day(name=name, edges=edges, labels=[say_clock(timeline._wording.split(edge)[1]) for edge in edges[:-1]])


def _page_of_numbers(timeline: Timeline, changes: Floats) -> Day:
    start = float(timeline.times[0])
    end = float(timeline.times[-1])
    shortest = (end - start) / _MOST_COLUMNS
    if not (changes % 1).any():
        shortest = max(shortest, 1)

    power = 10.0 ** math.floor(math.log10(shortest))
    step = next(digit * power for digit in (1, 2, 2.5, 5, 10) if digit * power >= shortest)
    edges = [float(f"{edge:.15g}") for edge in _multiples(start, end, step)]
    edges = sorted({min(edges[0], start), *edges[1:-1], max(edges[-1], end)})
    return Day(name="", edges=edges, labels=[timeline.say(edge) for edge in edges[:-1]])


def _pages_of_graphs(timeline: Timeline) -> list[Day]:
    pages = []
    for first in range(0, timeline.periods, _MOST_COLUMNS):
        labels = list(timeline.labels[first : first + _MOST_COLUMNS])
        name = f"periods {labels[0]} to {labels[-1]}" if timeline.periods > _MOST_COLUMNS else ""
        pages.append(Day(name=name, edges=timeline.times[first : first + _MOST_COLUMNS + 1].tolist(), labels=labels))
    return pages


def _multiples(start: float, end: float, step: float) -> list[float]:
    """The multiples of a step that just enclose a stretch."""
    return [count * step for count in range(math.floor(start / step), math.ceil(end / step) + 1)]
