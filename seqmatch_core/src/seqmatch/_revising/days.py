"""A worker's day, which lasts until the end of the night shift that starts on it."""

from seqmatch._errors import InputError
from seqmatch._model.instance import BaseInstance
from seqmatch._model.rows import Absence
from seqmatch._model.timeline import DAY, Timeline


def is_one_day(timeline: Timeline) -> bool:
    return timeline._wording._is_one_day or timeline.times[-1] - timeline.times[0] <= DAY


def rest_of_today(worker: str, instance: BaseInstance, now: float | None) -> Absence:
    """The rest of the day. In the small hours of a night shift, that is the rest of the shift."""
    timeline = instance.timeline
    first, last = timeline.times[[0, -1]].tolist()
    if not timeline._in_seconds or is_one_day(timeline):
        return Absence(worker=worker, start=first, end=last)
    if now is None:
        raise InputError(f"{worker} is absent today, but the plan has several days. Give --now, or name the day.")

    _, seconds = timeline._wording.split(now)
    end_of_last_night = after_the_night(worker, now - seconds, instance)
    if now < end_of_last_night:
        return Absence(worker=worker, start=now, end=end_of_last_night)

    midnight = now - seconds + DAY
    if timeline.offsets:  # the clocks may change today
        midnight += timeline._offset_at(now) - timeline._offset_at(midnight)
    return Absence(worker=worker, start=now, end=after_the_night(worker, midnight, instance))


def after_the_night(worker: str, midnight: float, instance: BaseInstance) -> float:
    """When the worker's day ends. A shift belongs to the day on which it starts, unless it lasts for days."""
    shifts = instance._book.shifts
    own = shifts.take(shifts.key == instance.workers.index(worker))
    times = instance.timeline.times
    for start, end in zip(times[own.start].tolist(), times[own.end].tolist(), strict=True):
        if start < midnight < end <= start + DAY:
            return end
    return midnight
