"""What a plan leaves short: as sentences, and as a list by days that adds up to them."""

from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from seqmatch._errors import counted
from seqmatch._explaining.gains import say_priority
from seqmatch._explaining.gaps import Gap
from seqmatch._model.measures import Measured, tidy
from seqmatch._model.rules import ALL_JOBS
from seqmatch._model.spoken import say_amount
from seqmatch._model.timeline import HOUR
from seqmatch._model.wall.deployment import Deployment

PRESSING = 3
"""So many gaps are told first."""


class GapLine(NamedTuple):
    """A gap, or the part of it that lies on one day."""

    on: str
    """The job, or the set of jobs that lacks somebody with a skill."""
    needs: str
    """That skill. Empty for a job that lacks people."""
    start: float
    end: float
    people: int
    amount: float
    """People × length, in `Timeline.unit`."""
    priority: str
    because: str
    sentence: str
    """Of the whole gap."""

    @property
    def what(self) -> str:
        return f"{_say_where(self.on)}: {self.needs}" if self.needs else self.on


@dataclass(kw_only=True)
class ShortDay:
    name: str
    gaps: list[GapLine] = field(default_factory=list)

    @property
    def short(self) -> float:
        """Those of all days add up to the plan's `short`."""
        return tidy(sum(gap.amount for gap in self.gaps if not gap.needs))

    @property
    def missing_presence(self) -> float:
        return tidy(sum(gap.amount for gap in self.gaps if gap.needs))


def short_days(plan: Measured, deployment: Deployment, gaps: list[Gap]) -> list[ShortDay]:
    """One for each of the deployment's days."""
    timeline = plan.instance.timeline
    times = timeline.times.tolist()
    unit = HOUR if timeline._in_seconds else 1
    has_priorities = len(plan.short_by_priority) > 1
    days = [ShortDay(name=day.name) for day in deployment.days]
    for gap in gaps:
        start = times[gap.start]
        end = times[gap.end]
        later_days = deployment.days[deployment.day_of(start) + 1 : deployment.day_of(end) + 1]
        cuts = [day.start for day in later_days if day.start < end]
        for first, last in pairwise([start, *cuts, end]):
            line = GapLine(
                on=gap.on,
                needs=gap.needs,
                start=first,
                end=last,
                people=gap.people,
                amount=tidy(gap.people * (last - first) / unit),
                priority=say_priority(plan.instance, gap.priority) if has_priorities else "",
                because=gap.because,
                sentence=gap.reason,
            )
            days[deployment.day_of(first)].gaps.append(line)

    for day in days:
        day.gaps.sort(key=lambda gap: gap.start)
    return days


def cover_of(plan: Measured) -> list[str]:
    """How much is covered, how much of each priority is short, and how much presence is missing."""
    timeline = plan.instance.timeline
    wanted = say_amount(timeline, plan.covered + plan.short)
    if plan.short:
        sentences = [f"Of the {wanted} of work wanted, {say_amount(timeline, plan.short)} is not covered."]
    else:
        sentences = [f"All the work wanted is covered: {wanted}." if plan.covered else "No work is wanted."]

    if plan.short and len(plan.short_by_priority) > 1:
        for rank in plan.short_by_priority:
            name = say_priority(plan.instance, rank.priority)
            short = f"{say_amount(timeline, rank.short)} short" if rank.short else "all covered"
            sentences.append(f"{name[0].upper()}{name[1:]}: {short}.")

    missing: dict[tuple[str, str], float] = {}
    for row, people in zip(plan.instance.rules.presence, plan._presence_missing, strict=True):
        key = row.on, " or ".join(row.needs)
        missing[key] = missing.get(key, 0) + float(timeline.durations @ people)
    for (on, needs), time in missing.items():
        if time:
            sentences.append(f"{_say_where(on)} lacks somebody with {needs} for {say_amount(timeline, time)} in all.")
    return sentences


def most_pressing(gaps: list[Gap], now: int) -> list[str]:
    """The sentences of a few gaps: of those ahead, the first of the highest priority. The last counts the others."""
    ahead = [gap for gap in gaps if gap.end > now]
    chosen = sorted(ahead, key=lambda gap: (gap.priority is None, gap.priority, gap.start))[:PRESSING]
    sentences = [gap.reason for gap in sorted(chosen, key=lambda gap: gap.start)]
    if len(ahead) > len(chosen):
        sentences.append(f"And {counted(len(ahead) - len(chosen), 'more gap')}.")
    return sentences


def worst_day(plan: Measured, days: list[ShortDay]) -> str:
    """A sentence to append if one of several days has most of the shortage, which the first gaps need not show."""
    worst = max(days, key=lambda day: day.short)
    if len(days) == 1 or not worst.name or worst.short <= plan.short / 2:
        return ""
    return f" The worst day is {worst.name}, with {say_amount(plan.instance.timeline, worst.short)} short."


def _say_where(on: str) -> str:
    """A set of jobs that needs somebody with a skill."""
    return "The team" if on == ALL_JOBS else on
