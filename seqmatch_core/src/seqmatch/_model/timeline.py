"""The periods of an instance, and how their times are shown."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta, timezone
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from seqmatch._errors import InputError
from seqmatch._model.intervals import Floats
from seqmatch._model.spoken import Wording, say_length

Time = str | int | float
EPOCH = datetime(1970, 1, 1)
MINUTE = 60
HOUR = 60 * MINUTE
DAY = 24 * HOUR
WEEK = 7 * DAY


@dataclass(frozen=True, eq=False)
class Timeline:
    """Period t lasts from `times[t]` to `times[t + 1]`.

    By `kind`, a time is in seconds after the first midnight (clock), in seconds after 1970-01-01 00:00 (date), in the
    input's own unit (number), or a position from 0 (graph).
    """

    kind: Literal["clock", "date", "number", "graph"]
    times: Floats
    labels: tuple[str, ...] = ()
    """For graphs, the name of each period."""
    offsets: tuple[int, ...] = ()
    """For dates given with UTC offsets, the offset at each time in seconds. `times` are then in UTC."""
    weekdays: bool = False
    """For clock times: whether they count from the start of a Monday."""
    zone: str = ""
    """The zone that the roster names for times without offsets, like "Europe/Berlin" or "UTC+01:00"."""
    day_start: float | None = None
    """The seconds after midnight at which the user's day starts, if they said so. A plan is shown by such days."""
    first_weekday: int = 0
    """The day with which a roster of weekdays lists its week, where 0 is Monday. Only the dates of a plan follow it."""

    def __post_init__(self) -> None:
        times = np.array(self.times, dtype=np.float64)
        times.flags.writeable = False
        object.__setattr__(self, "times", times)
        if self.kind not in ("clock", "date", "number", "graph"):
            raise InputError(f"The kind of time {self.kind!r} is unknown. Use clock, date, number or graph.")
        if times.ndim != 1 or len(times) < 2 or not np.isfinite(times).all() or (np.diff(times) <= 0).any():
            raise InputError("A timeline needs at least two times, all finite and in rising order.")
        if self.kind == "graph" and not (len(set(self.labels)) == len(self.labels) == self.periods):
            raise InputError("The periods of graphs need one label each, all different.")
        if self.kind == "graph" and (times != np.arange(len(times))).any():
            raise InputError("The times of graphs are their positions: 0, 1, 2 and so on.")
        if self.offsets and len(self.offsets) != len(times):
            raise InputError("A timeline needs one UTC offset for each time, or none.")
        if self.day_start is not None and not 0 <= self.day_start < DAY:
            raise InputError("The day start of a timeline is in seconds after midnight, and less than a day.")

    @classmethod
    def of_graphs(cls, labels: tuple[str, ...]) -> "Timeline":
        """One period of length 1 for each label."""
        return cls("graph", np.arange(len(labels) + 1.0), labels)

    @property
    def periods(self) -> int:
        return len(self.times) - 1

    @cached_property
    def durations(self) -> Floats:
        """The length of each period: in hours, or in the input's own unit for numbers and graphs."""
        return np.diff(self.times) / (HOUR if self._in_seconds else 1)

    @property
    def unit(self) -> str:
        """What cover and shortage are counted in."""
        return {"graph": "worker-periods", "number": "worker-time units"}.get(self.kind, "worker-hours")

    def show(self, time: float) -> Time:
        """A time as results give it: HH:MM counting on past 24:00, ISO 8601, or a number."""
        if self.kind == "clock":
            hours, rest = divmod(round(time), HOUR)
            minutes, seconds = divmod(rest, MINUTE)
            return f"{hours:02}:{minutes:02}" + (f":{seconds:02}" if seconds else "")
        if self.kind == "date":
            moment = EPOCH + timedelta(seconds=round(time))
            if self.offsets:
                offset = timedelta(seconds=self._offset_at(time))
                moment = (moment + offset).replace(tzinfo=timezone(offset))
            return moment.isoformat(timespec="seconds")
        return int(time) if time == int(time) else float(time)

    def boundary(self, index: int) -> Time:
        """The start of period `index` as results give it; `periods` gives the end of the last."""
        return self._shown[index]

    def say(self, time: float) -> str:
        """A time as people say it: "05:00 next day", or "Wed 3 Mar 12:00"."""
        return self._wording.time(time)

    def stretch(self, start: int, end: int) -> str:
        """Periods `start` to `end` (excluded) in words: "from 08:00 to 09:30", or "in period 3"."""
        if self.kind != "graph":
            return self._say_between(float(self.times[start]), float(self.times[end]))
        if end == start + 1:
            return f"in period {self.labels[start]}"
        return f"in periods {self.labels[start]} to {self.labels[end - 1]}"

    @property
    def _in_seconds(self) -> bool:
        return self.kind in ("clock", "date")

    @cached_property
    def _wording(self) -> Wording:
        return Wording(kind=self.kind, times=self.times.tolist(), offsets=self.offsets, weekdays=self.weekdays)

    def _say_between(self, start: float, end: float) -> str:
        first, last = self._wording.stretch(start, end)
        return f"from {first} to {last}"

    def _say_length(self, length: float) -> str:
        return say_length(round(length)) if self._in_seconds else f"{length:.10g}"

    def _with_times(self, times: ArrayLike) -> "Timeline":
        merged = np.union1d(self.times, np.asarray(times, float))
        offsets = tuple(map(self._offset_at, merged)) if self.offsets else ()
        return replace(self, times=merged, offsets=offsets)

    def _offset_at(self, time: float) -> int:
        boundary_before = int(np.searchsorted(self.times, time, side="right")) - 1
        return self.offsets[max(boundary_before, 0)]

    @cached_property
    def _shown(self) -> list[Time]:
        return [self.show(time) for time in self.times.tolist()]
