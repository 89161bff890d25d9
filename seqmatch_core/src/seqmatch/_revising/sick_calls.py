"""What the user types after --absent: a name, and perhaps a stretch of time."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from seqmatch._errors import InputError, did_you_mean
from seqmatch._model.instance import BaseInstance
from seqmatch._model.rows import Absence
from seqmatch._model.timeline import DAY
from seqmatch._revising.absences import clipped, say_stretch
from seqmatch._revising.days import after_the_night, is_one_day, rest_of_today
from seqmatch._revising.spoken_times import as_in_tables
from seqmatch._tables import plan_from_rows, time_on_timeline

SickCall = str | Sequence[Any]
"""Text like "Ada" or "Ada 11:00-13:00", or a row of worker, start and end, in which None is an open end."""
Ends = tuple[str | None, str | None]

_AFTER_NAME = " =@,:"
_BETWEEN_TIMES = re.compile(r"\s+(?:to|until|till)\s+|\s*(?:\.\.|[-–—,/])\s*", re.IGNORECASE)
_FROM = re.compile(r"(?:from|after)\s+", re.IGNORECASE)
_UNTIL = re.compile(r"(?:until|till|to|before)\s+|[-–—]\s*|\.\.", re.IGNORECASE)
_HOUR = re.compile(r"\d{1,2}")
_CLOCK = re.compile(r"\d{1,2}([:.h]\d\d){0,2}\s*([ap]m)?", re.IGNORECASE)
_TODAY = re.compile(r"(?:for\s+|only\s+)?(?:today|tonight)(?:\s+only)?", re.IGNORECASE)
_LONGEST_CALL = 500


def absence_of(call: SickCall, instance: BaseInstance, now: float | None) -> Absence:
    """The absence within the roster's time, and from `now` on."""
    if isinstance(call, str):
        absence = _from_text(call, instance, now)
    elif isinstance(call, Sequence) and len(call) == len(Absence._fields):
        name, start, end = list(call)
        absence = _between(worker_named(str(name), instance), start, end, instance)
    else:
        raise InputError(f"The absence {call!r} must be a name, or a row of worker, start and end.")

    first, last = instance.timeline.times[[0, -1]].tolist()
    since = first if now is None else max(first, now)
    for ahead in clipped([absence], since, last):
        return ahead

    left = f"what is left to plan, {say_stretch(instance, since, last)}" if since < last else "the plan, which is over"
    raise InputError(f"The absence {call!r} lies outside {left}. Mend its times, or name the day.")


def worker_named(name: str, instance: BaseInstance) -> str:
    """The roster's own spelling of a name."""
    if name in instance.workers:
        return name
    alike = [worker for worker in instance.workers if _folded(worker) == _folded(name)]
    if len(alike) != 1:
        hint = did_you_mean(name, instance.workers) or " Write the name as the roster does."
        raise InputError(f"There is no worker {name!r}.{hint}")
    return alike[0]


def _folded(name: str) -> str:
    return " ".join(name.casefold().split())


def _from_text(call: str, instance: BaseInstance, now: float | None) -> Absence:
    """Names may hold spaces, digits and commas, so the longest one that the text starts with is taken."""
    call = call.strip()
    known = {_folded(worker) for worker in instance.workers}
    ends = [position for position, letter in enumerate(call[:_LONGEST_CALL]) if letter in _AFTER_NAME]
    for end in [len(call), *reversed(ends)]:
        if _folded(call[:end]) in known:
            worker = worker_named(call[:end].strip(), instance)
            return _during(worker, call[end:].lstrip(_AFTER_NAME), instance, now)

    name = re.split(r"[=@]|[ ,:]+(?=\d|from |until |today)", call)[0]
    return _during(worker_named(name, instance), "", instance, now)


def _during(worker: str, stretch: str, instance: BaseInstance, now: float | None) -> Absence:
    timeline = instance.timeline
    if _TODAY.fullmatch(stretch):
        return rest_of_today(worker, instance, now)

    absence = _first_that_fits(worker, stretch, instance, now)
    if absence is None:
        absence = _first_that_fits(worker, as_in_tables(stretch, timeline), instance, now)
    if absence is not None:
        return absence

    write = timeline.show if timeline.kind in ("number", "graph") else timeline.say
    example = f"{worker} {write(timeline.times[0])} to {write(timeline.times[1])}"
    raise InputError(
        f"The absence of {worker}, {stretch!r}, is no stretch of this roster's time. Write it like {example!r}, or "
        "with 'from' or 'until' and one time. Give each worker an --absent of their own."
    )


def _first_that_fits(worker: str, stretch: str, instance: BaseInstance, now: float | None) -> Absence | None:
    timeline = instance.timeline
    readings = [(_with_minutes(start, instance), _with_minutes(end, instance)) for start, end in _readings(stretch)]

    if timeline.kind == "date" and (is_one_day(timeline) or now is not None):
        today = str(timeline.show(timeline.times[0] if now is None else now)).partition("T")[0]
        readings += [(_on(today, start), _on(today, end)) for start, end in readings]
    if _is_a_day(stretch, instance):
        readings.insert(0, (stretch, stretch))

    for start, end in readings:
        with suppress(InputError):
            return _in_days_or_times(worker, start, end, instance)
    return None


def _in_days_or_times(worker: str, start: str | None, end: str | None, instance: BaseInstance) -> Absence:
    """Either end may be a whole day."""
    starts_with_a_day = _is_a_day(start, instance)
    ends_with_a_day = _is_a_day(end, instance)
    start = f"{start} 00:00" if starts_with_a_day else start
    end = f"{end} 24:00" if ends_with_a_day else end

    absence = _between(worker, start, end, instance)
    if starts_with_a_day:
        absence = absence._replace(start=after_the_night(worker, absence.start, instance))
    if ends_with_a_day:
        absence = absence._replace(end=after_the_night(worker, absence.end, instance))
    return absence


def _readings(stretch: str) -> Iterator[Ends]:
    """Each way in which the text may part into a start and an end. Dates hold dashes too, so there can be several."""
    stretch = stretch[:_LONGEST_CALL]
    if not stretch:
        yield None, None
    if until := _UNTIL.match(stretch):
        yield None, stretch[until.end() :]

    opening = _FROM.match(stretch)
    rest = stretch[opening.end() :] if opening else stretch
    for between in _BETWEEN_TIMES.finditer(rest):
        if between.start():
            yield rest[: between.start()], rest[between.end() :] or None
    if opening:
        yield rest, None


def _with_minutes(time: str | None, instance: BaseInstance) -> str | None:
    return f"{time}:00" if time and instance.timeline._in_seconds and _HOUR.fullmatch(time) else time


def _has_days(instance: BaseInstance) -> bool:
    timeline = instance.timeline
    return timeline.kind == "date" or timeline.weekdays or (timeline.kind == "clock" and timeline.times[-1] >= 2 * DAY)


def _on(day: str, time: str | None) -> str | None:
    return f"{day} {time}" if time and _CLOCK.fullmatch(time) else time


def _is_a_day(text: str | None, instance: BaseInstance) -> bool:
    if not _has_days(instance) or not text or _CLOCK.fullmatch(text):
        return False
    try:
        plan_from_rows([("worker", "job", f"{text} 00:00", f"{text} 24:00")], instance)
    except InputError:
        return False
    return True


def _between(worker: str, start: Any, end: Any, instance: BaseInstance) -> Absence:
    """A stretch is read as a row of a plan is, so it may run over midnight, and past the roster's end."""
    timeline = instance.timeline
    first, last = timeline.times[[0, -1]].tolist()
    if start is None and _has_days(instance) and str(end).endswith(" 24:00"):
        return _between(worker, str(end).replace("24:00", "00:00"), end, instance)._replace(start=first)

    if start is None or end is None or timeline.kind == "graph":
        opens = first if start is None else _time(start, instance)
        closes = last if end is None else _time(end, instance)
        return Absence(worker=worker, start=opens, end=closes)

    try:
        (row,) = plan_from_rows([(worker, "absent", start, end)], instance)
    except ValueError:
        raise InputError(
            f"The absence of {worker} from {start!r} to {end!r} does not fit the roster's times. "
            f"Write them like {timeline.boundary(0)}."
        ) from None
    return Absence(worker=worker, start=row.start, end=row.end)


def _time(value: Any, instance: BaseInstance) -> float:
    try:
        return time_on_timeline(value, instance.timeline)
    except InputError as error:
        raise InputError(str(error).replace("--now", "--absent")) from None
