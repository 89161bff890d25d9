"""The shifts and locations to which the page can be narrowed, so that one can be printed alone."""

from collections.abc import Iterable

from seqmatch import Instance
from seqmatch.plugin import Briefing, PlannedShift

SHIFTS = {
    "morning": "Morning shifts (start 04:00–11:59)",
    "afternoon": "Late shifts (start 12:00–19:59)",
    "night": "Night shifts (start 20:00–03:59)",
}


class Filters:
    """A row belongs to some shifts and places, which it lists as words with spaces between them."""

    def __init__(self, instance: Instance, briefing: Briefing) -> None:
        self._has_clock = instance.timeline.kind in ("clock", "date")
        self._deployment = briefing.deployment
        self.locations = list(dict.fromkeys(filter(None, briefing.locations)))
        position = {location: str(index) for index, location in enumerate(self.locations)}
        self._place_of_job = [position.get(location, "") for location in briefing.locations]
        self._place_of_name = position | dict(zip(instance.jobs, self._place_of_job, strict=True))

    @property
    def shifts(self) -> dict[str, str]:
        """Those that occur, each with its description."""
        used = self.shifts_of(self._deployment.shifts).split()
        return {name: description for name, description in SHIFTS.items() if name in used}

    def shifts_of(self, shifts: Iterable[PlannedShift]) -> str:
        if not self._has_clock:
            return ""
        starts = {shift.start for shift in shifts if shift.is_needed}
        return " ".join(sorted({self.part_of_day(self._deployment.say_hours(start, start)) for start in starts}))

    def places_of(self, jobs: Iterable[int]) -> str:
        return " ".join(sorted({self._place_of_job[job] for job in jobs if job >= 0})).strip()

    def place_named(self, name: str) -> str | None:
        """That of a job, or a location itself. None for any other set of jobs."""
        return self._place_of_name.get(name)

    @staticmethod
    def part_of_day(hours: str) -> str:
        """For hours like "06:00 – 14:00". Empty for a word."""
        if not hours[:2].isdigit():
            return ""
        if "04:00" <= hours < "12:00":
            return "morning"
        return "afternoon" if "12:00" <= hours < "20:00" else "night"
