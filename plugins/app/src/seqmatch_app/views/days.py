"""The days of a plan, with what a screen needs to write and read their times."""

from datetime import date, datetime
from typing import Any

from seqmatch.plugin import Day, Timeline
from seqmatch_app.state.evaluation import Evaluation

HOUR = 3600
DAY = 24 * HOUR
_EPOCH = date(1970, 1, 1)
_MINUTES_OF_NOW = 5


def has_clock(timeline: Timeline) -> bool:
    return timeline.kind in ("clock", "date")


def day_view(timeline: Timeline, day: Day) -> dict[str, Any]:
    return {"name": day.name, "start": day.start, "end": day.end, "midnights": _midnights(timeline, day)}


def days_view(current: Evaluation) -> list[dict[str, Any]]:
    timeline = current.instance.timeline
    solution = current.solution
    short_times = solution.instance.timeline.times[:-1][solution.lacking.any(axis=1)]
    short_days = set() if current.work.plan is None else set(map(current.deployment.day_of, short_times.tolist()))
    days = []
    for index, sheet in enumerate(current.deployment.sheets):
        view = day_view(timeline, sheet)
        days.append(view | {"isShort": index in short_days, "now": _likely_now(current, view)})
    return days


def today_of(current: Evaluation) -> int:
    """The day of the last news, or else the one that is running, or else the first."""
    if current.work.now is not None:
        return current.deployment.day_of(current.work.now)
    running = [_wall_clock(current, day_view(current.instance.timeline, day)) for day in current.deployment.days]
    return next((index for index, time in enumerate(running) if time is not None), 0)


def _midnights(timeline: Timeline, day: Day) -> list[tuple[float, float]] | None:
    """From which time on the clock counts from which midnight. There are two if the clocks change that day."""
    if not has_clock(timeline):
        return None
    midnight = day.start - _seconds_of(day.labels[0])
    found = [(day.start, midnight)]
    for edge, label in zip(day.edges, day.labels, strict=False):
        change = (edge - _seconds_of(label) - found[-1][1] + DAY / 2) % DAY - DAY / 2
        if change:
            found.append((edge, found[-1][1] + change))
    return found


def _seconds_of(label: str) -> int:
    hours, minutes, *_ = label.split(":")
    return int(hours) * HOUR + int(minutes) * 60


def _likely_now(current: Evaluation, day: dict[str, Any]) -> float:
    """What the form for news proposes as the time."""
    reported = current.work.now
    times = [day["start"], _wall_clock(current, day), reported if reported and reported < day["end"] else None]
    return max(time for time in times if time is not None)


def _wall_clock(current: Evaluation, day: dict[str, Any]) -> float | None:
    """The computer's time on the timeline, if the roster has dates and it falls within this day."""
    if current.instance.timeline.kind != "date":
        return None
    now = datetime.now()
    midnight = day["midnights"][0][1]
    days_later = (now.date() - _EPOCH).days - round(midnight / DAY)
    time = midnight + days_later * DAY + now.hour * HOUR + now.minute // _MINUTES_OF_NOW * _MINUTES_OF_NOW * 60
    return time if day["start"] <= time < day["end"] else None
