"""All that a planner reads of one plan."""

import datetime
import math
from functools import cached_property
from typing import Literal, NamedTuple

from seqmatch._briefing import quality, shortfall
from seqmatch._briefing.fairness import fairness_of
from seqmatch._briefing.listing import Listing
from seqmatch._briefing.messages import Message, messages_of
from seqmatch._briefing.news import news_of
from seqmatch._briefing.people import people_of
from seqmatch._briefing.rota import Rota
from seqmatch._briefing.slips import SlipLine, location_of, slip_lines
from seqmatch._checking.verdict import BaseVerdict
from seqmatch._errors import counted
from seqmatch._explaining.gaps import Gap, gaps_of
from seqmatch._model.recorded import RecordedPlan
from seqmatch._model.solution import BaseSolution
from seqmatch._model.spoken import say_amount, say_date
from seqmatch._model.wall.deployment import DaySheet, Deployment
from seqmatch._model.wall.shifts import PlannedShift


class Card(NamedTuple):
    """One of the few figures at the top."""

    label: str
    figure: str
    caption: str
    look: Literal["", "good", "bad"] = ""


class Briefing:
    """A `Solution` or a `Verdict` in a supervisor's words. Each part is worked out when it is first asked for.

    Times are in the units of `Timeline.times`. `date` gives dates to a roster of clock times or weekdays.
    """

    def __init__(self, plan: RecordedPlan, date: datetime.date | None = None) -> None:
        self._plan = plan
        self._instance = plan.instance
        self._timeline = plan.instance.timeline
        self._revision = plan._revision if isinstance(plan, BaseSolution) else None
        self.deployment = Deployment(plan, date)

    @cached_property
    def title(self) -> str:
        """Which plan this is: "Plan for Mon 8 Mar 2027"."""
        deployment = self.deployment
        first = deployment.days[0]
        last = deployment.days[-1]
        if dates := list(filter(None, (deployment.date_at(day.start) for day in deployment.days))):
            opens = min(dates)
            closes = max(dates)
            since = "" if opens == closes else f"{say_date(opens, with_year=opens.year != closes.year)} to "
            return f"Plan for {since}{say_date(closes, with_year=True)}"
        if first.name and self._timeline._in_seconds:
            return f"Plan for {first.name}" + ("" if first is last else f" to {last.name}")
        return f"Plan for {deployment.say(first.start, last.end)}"

    @property
    def version(self) -> str:
        """Which version of it: "revised at 11:00", "checked: 2 faults", or nothing."""
        if isinstance(self._plan, BaseVerdict):
            return f"checked: {counted(len(self._plan.faults), 'fault') if self._plan.faults else 'no faults'}"
        if self._revision is None:
            return ""
        return "revised" if self.now is None else f"revised at {self._timeline.say(self.now)}"

    @property
    def stamp(self) -> str:
        """The title and the version, for every sheet of paper."""
        return f"{self.title}, {self.version}" if self.version else self.title

    @property
    def size(self) -> str:
        """Such as "12 people, 6 jobs"."""
        people = len(self._instance.workers)
        return f"{people:,} {'person' if people == 1 else 'people'}, {counted(len(self._instance.jobs), 'job')}"

    @property
    def now(self) -> float | None:
        """In a revision, the time before which all is history."""
        return float(self._timeline.times[self._first_ahead]) if self._first_ahead else None

    @cached_property
    def cards(self) -> list[Card]:
        return [self._cover_card(), self._short_card(), self._moves_card(), self._verdict_card()]

    @cached_property
    def cover(self) -> list[str]:
        """Sentences on how much is short in all."""
        return shortfall.cover_of(self._plan)

    @cached_property
    def pressing(self) -> list[str]:
        """Sentences on the few gaps that matter most, with their causes."""
        sentences = shortfall.most_pressing(self._gaps, self._first_ahead)
        if len(self._gaps) > shortfall.PRESSING and not self._first_ahead:
            sentences[-1] += shortfall.worst_day(self._plan, self.short_days)
        return sentences

    @cached_property
    def short_days(self) -> list[shortfall.ShortDay]:
        """Every gap, by the days of the deployment."""
        return shortfall.short_days(self._plan, self.deployment, self._gaps)

    @cached_property
    def fairness(self) -> list[str]:
        """A sentence for each set of jobs that is shared out."""
        return fairness_of(self._plan)

    @cached_property
    def staffing(self) -> list[str]:
        """Sentences on who is called in, on the wage bill and on whom to book."""
        return [*filter(None, [quality.calls_of(self._plan)]), *(self.rota.sentences if self.rota else [])]

    @property
    def figures(self) -> list[str]:
        """Sentences with the weights, scores and bounds, for those who ask."""
        return quality.figures_of(self._plan)

    @cached_property
    def messages(self) -> list[Message]:
        """Where a revision differs from the published plan, the nearest first."""
        if self._revision is None:
            return []
        return messages_of(self._instance, self.deployment, float(self._timeline.times[self._first_ahead]))

    def changed_on(self, sheet: DaySheet) -> dict[int, list[Message]]:
        """The messages that concern the shifts of one day, by worker."""
        found: dict[int, list[Message]] = {}
        for message in self.messages:
            pieces = sheet.rows.get(message.worker)
            if pieces and message.start <= pieces[-1].end and pieces[0].start <= message.end:
                found.setdefault(message.worker, []).append(message)
        return found

    @cached_property
    def news(self) -> str:
        """What happened, and whom to tell. Empty unless this is a revision."""
        if self._revision is None or not isinstance(self._plan, BaseSolution):
            return ""
        now = float(self._timeline.times[self._first_ahead])
        return news_of(self._instance, self.deployment, self.messages, now, self._plan.edits)

    @cached_property
    def people(self) -> Listing:
        return people_of(self._plan, self.deployment, wages=self.rota.wages if self.rota else {})

    @cached_property
    def rota(self) -> Rota | None:
        """Names by days. None if the times are no clock times."""
        return Rota(self._instance, self.deployment) if self._timeline._in_seconds else None

    def slip(self, shift: PlannedShift) -> list[SlipLine]:
        return slip_lines(self._instance, shift)

    @cached_property
    def locations(self) -> list[str]:
        """By job. Empty where the roster names none."""
        return [location_of(self._instance, job) for job in range(len(self._instance.jobs))]

    def say_amount(self, amount: float) -> str:
        """An amount in `Timeline.unit`, such as "1 h 30 min"."""
        return say_amount(self._timeline, amount)

    @property
    def _first_ahead(self) -> int:
        return self._revision.now if self._revision else 0

    @cached_property
    def _gaps(self) -> list[Gap]:
        return gaps_of(self._plan)

    def _cover_card(self) -> Card:
        plan = self._plan
        wanted = plan.covered + plan.short
        tenths = math.floor(round(1000 * plan.covered / wanted, 6)) if plan.short else 1000
        caption = f"{self.say_amount(plan.covered)} of the {self.say_amount(wanted)} wanted"
        return Card("Covered", f"{tenths / 10:g}%", caption)

    def _short_card(self) -> Card:
        of_presence = sum(bool(gap.needs) for gap in self._gaps)
        without_a_skill = f"a required skill is missing {counted(of_presence, 'time')}"
        if self._plan.short:
            caption = f"in {counted(len(self._gaps) - of_presence, 'gap')}"
            caption += f", and {without_a_skill}" if of_presence else ""
            return Card("Short", self.say_amount(self._plan.short), caption, look="bad")
        if of_presence:
            return Card("Short", "A skill", f"every job has its people, but {without_a_skill}", look="bad")
        return Card("Short", "Nothing", "every job has its people", look="good")

    def _moves_card(self) -> Card:
        plan = self._plan
        caption = "from one job to another"
        if plan.returns_elsewhere:
            caption += f", {plan.returns_elsewhere:,} of them after a break or a wait"
        return Card("Moves", f"{plan.moves + plan.returns_elsewhere:,}", caption)

    def _verdict_card(self) -> Card:
        plan = self._plan
        if isinstance(plan, BaseSolution):
            found = quality.quality_of(plan)
            return Card("This plan", found.heading, found.sentence, look="good" if found.is_best else "")
        if isinstance(plan, BaseVerdict) and plan.faults:
            return Card("This plan", counted(len(plan.faults), "fault"), "Fix these before you post it.", look="bad")
        return Card("This plan", "No faults", f"{quality.rules_kept(plan)}.", look="good")
