"""Times as people say them: "05:00 next day", "Sat 22:00", "Wed 3 Mar 12:00". No locale is consulted."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Protocol

_MINUTE = 60
_HOUR = 3600
_DAY = 86400
_EPOCH = date(1970, 1, 1)
_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_DAYS_WITHOUT_YEAR = 300
"""In a plan that is longer than this, a date needs its year."""
_SMALL_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


class _Timeline(Protocol):
    @property
    def kind(self) -> str: ...


@dataclass(frozen=True)
class Wording:
    """How the times of one timeline are said. A time is told with as much as sets it apart from the others."""

    kind: str
    """That of the timeline. The times of graphs are said as numbers."""
    times: Sequence[float]
    offsets: Sequence[int] = ()
    weekdays: bool = False
    """Whether clock times count from the start of a Monday."""

    def time(self, time: float) -> str:
        """One moment."""
        if self.kind not in ("clock", "date"):
            return f"{time:.10g}" if time % 1 else str(int(time))

        day, seconds = self.split(time)
        if self._is_one_day and day == 1 and seconds == 0:
            return "24:00"
        return self._on_day(day, say_clock(seconds) + self._zone(time))

    def stretch(self, start: float, end: float) -> tuple[str, str]:
        """Both ends of a stretch. The end does not repeat the day: "Wed 3 Mar 08:00" and "12:00"."""
        if self.kind not in ("clock", "date") or self._is_one_day:
            return self.time(start), self.time(end)

        first_day, _ = self.split(start)
        last_day, seconds = self.split(end)
        since_midnight = (last_day - first_day) * _DAY + seconds
        if since_midnight > _DAY:
            return self.time(start), self.time(end)
        return self.time(start), say_clock(since_midnight) + self._zone(end)

    def day(self, day: int) -> str:
        """The name of a day, counted as by `split`: "Wed 3 Mar", "Sat" or "day 3"."""
        if self.kind == "date":
            is_long = self.times[-1] - self.times[0] > _DAYS_WITHOUT_YEAR * _DAY
            return say_date(_EPOCH + timedelta(days=day), with_year=is_long)
        if not self.weekdays:
            return f"day {day + 1}"

        name = _WEEKDAYS[day % 7]
        weeks_since_start = (day - int(self.times[0] // _DAY)) // 7
        return f"{name} (week {day // 7 + 1})" if weeks_since_start > 0 else name

    def split(self, time: float) -> tuple[int, int]:
        """The local day of a time, counted from that of time 0, and the seconds since its midnight."""
        return divmod(round(time) + self._offset(time), _DAY)

    @property
    def _is_one_day(self) -> bool:
        """Whether these are the clock times of one unnamed day, which may run into the next."""
        return self.kind == "clock" and not self.weekdays and self.times[0] < _DAY and self.times[-1] < 2 * _DAY

    def _on_day(self, day: int, clock: str) -> str:
        if not self._is_one_day or abs(day) > 1:
            return f"{self.day(day)} {clock}"
        return {-1: f"{clock} the day before", 0: clock, 1: f"{clock} next day"}[day]

    def _offset(self, time: float) -> int:
        if not self.offsets:
            return 0
        return self.offsets[max(bisect_right(self.times, time) - 1, 0)]

    def _zone(self, time: float) -> str:
        """Near a change of the clocks an hour may come twice, so there the offset is told too."""
        nearby = self.offsets[bisect_left(self.times, time - 2 * _HOUR) : bisect_right(self.times, time + 2 * _HOUR)]
        offset = self._offset(time)
        if all(other == offset for other in nearby):
            return ""
        sign = "-" if offset < 0 else "+"
        return f" (UTC{sign}{say_clock(abs(offset))})"


def say_date(day: date, with_year: bool = False) -> str:
    """Such as "Wed 3 Mar", or "Wed 3 Mar 2027"."""
    name = f"{_WEEKDAYS[day.weekday()]} {day.day} {_MONTHS[day.month - 1]}"
    return f"{name} {day.year}" if with_year else name


def say_clock(seconds: float) -> str:
    """The time of day, with seconds only if it has any."""
    minutes, rest = divmod(round(seconds), _MINUTE)
    clock = f"{minutes // 60:02}:{minutes % 60:02}"
    return f"{clock}:{rest:02}" if rest else clock


def say_length(seconds: float) -> str:
    """A length of time: "45 min", "2 h" or "1 h 30 min"."""
    hours, rest = divmod(round(seconds), _HOUR)
    minutes, rest = divmod(rest, _MINUTE)
    parts = [f"{count} {unit}" for count, unit in [(hours, "h"), (minutes, "min"), (rest, "s")] if count]
    return " ".join(parts) or "0 min"


def say_amount(timeline: _Timeline, amount: float) -> str:
    """An amount of work, which is given in `Timeline.unit`: "1 h 30 min", "2.5 time units" or "3 worker-periods"."""
    if timeline.kind not in ("clock", "date"):
        unit = "worker-period" if timeline.kind == "graph" else "time unit"
        return f"{say_number(amount)} {unit}{'' if amount == 1 else 's'}"

    seconds = amount * _HOUR
    if seconds < _MINUTE:
        return say_length(seconds)
    hours, minutes = divmod(round(seconds / _MINUTE), 60)
    parts = [f"{count:,} {unit}" for count, unit in [(hours, "h"), (minutes, "min")] if count]
    return " ".join(parts)


def say_number(value: float) -> str:
    """To two decimals, or to three digits if it is small. Rounding error does not show."""
    value = round(value, 9) + 0.0
    return f"{value:,.2f}".rstrip("0").rstrip(".") if abs(value) >= 1 else f"{value:.3g}"


def say_people(count: int) -> str:
    """Such as "one person", "two people" or "12 people"."""
    number = _SMALL_NUMBERS[count] if count < len(_SMALL_NUMBERS) else f"{count:,}"
    return f"{number} {'person' if count == 1 else 'people'}"
