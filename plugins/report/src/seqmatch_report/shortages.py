"""What the page says of shortages: why they are there, and what would help."""

from typing import NamedTuple

import seqmatch
from seqmatch import Explanation, Solution, Verdict
from seqmatch.plugin import Timeline
from seqmatch_report.headline import figure

_MOST_REASONS = 1000
_MOST_REMEDIES = 5
_MOST_SEARCHABLE = 200
"""So many reasons are found by a search for their jobs and workers, by so many of each."""


class Reason(NamedTuple):
    short: int
    text: str
    names: list[str]


class Remedy(NamedTuple):
    gain: str
    text: str


class Account(NamedTuple):
    reasons: list[Reason]
    omitted: int
    """How many more reasons there are."""
    remedies: list[Remedy]
    is_whole: bool
    """Whether the reasons add up to the plan's shortage."""


def account_for(plan: Solution | Verdict) -> Account | None:
    """None if nothing is short, or if the roster cannot be explained."""
    if not plan.short:
        return None
    try:
        explanation = seqmatch.explain(plan.instance, top=_MOST_REMEDIES, time_limit=0)
    except seqmatch.InfeasibleError:  # a revision does not look at the rules of its history
        return None

    reasons = []
    for index, shortage in enumerate(explanation.shortages[:_MOST_REASONS]):
        names = [*shortage.jobs[:_MOST_SEARCHABLE], *shortage.workers[:_MOST_SEARCHABLE]]
        reasons.append(Reason(short=shortage.short, text=shortage.reason, names=names * (index < _MOST_SEARCHABLE)))
    return Account(
        reasons=reasons,
        omitted=len(explanation.shortages) - len(reasons),
        remedies=_remedies(explanation, plan.instance.timeline),
        is_whole=explanation.short == plan.short,
    )


def _remedies(explanation: Explanation, timeline: Timeline) -> list[Remedy]:
    time_of = {timeline.boundary(index): time for index, time in enumerate(timeline.times.tolist())}
    found = [(training.gain, f"{training.worker} learns {training.job}") for training in explanation.training]
    for hours in explanation.extra_hours:
        start = timeline.say(time_of[hours.start])
        end = timeline.say(time_of[hours.end])
        found.append((hours.gain, f"{hours.worker} comes in from {start} to {end}"))

    found.sort(key=lambda remedy: -remedy[0])
    return [Remedy(gain=figure(gain), text=text) for gain, text in found]
