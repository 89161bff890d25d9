"""What the page says of shortages: why they are there, and what would help."""

from typing import Any, NamedTuple

import seqmatch
from seqmatch import Explanation, Solution, Verdict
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
    remarks: list[str]
    """On the shortage that the reasons do not account for."""
    remedies: list[Remedy]
    gain_unit: str


def account_for(plan: Solution | Verdict) -> Account | None:
    """None if nothing is short, or if the roster cannot be explained."""
    if not plan.short:
        return None
    subject = plan if isinstance(plan, Solution) else plan.instance
    try:
        explanation = seqmatch.explain(subject, top=_MOST_REMEDIES, time_limit=0)
    except seqmatch.InfeasibleError:  # a revision does not look at the rules of its history
        return None

    reasons = []
    for index, shortage in enumerate(explanation.shortages[:_MOST_REASONS]):
        names = [*shortage.jobs[:_MOST_SEARCHABLE], *shortage.workers[:_MOST_SEARCHABLE]]
        reasons.append(Reason(short=shortage.short, text=shortage.reason, names=names * (index < _MOST_SEARCHABLE)))
    return Account(
        reasons=reasons,
        omitted=len(explanation.shortages) - len(reasons),
        remarks=_remarks(explanation, plan),
        remedies=_remedies(explanation),
        gain_unit=explanation.gain_unit or plan.instance.timeline.unit,
    )


def _remarks(explanation: Explanation, plan: Solution | Verdict) -> list[str]:
    remarks = []
    if explanation.by_rules:
        remarks.append(
            f"Beyond these, this plan is {figure(explanation.by_rules)} {explanation.gain_unit} short under the rules. "
            "The command seqmatch explain weighs each rule alone."
        )
    elif explanation.short != plan.short:
        remarks.append("These are the shortages that no plan can avoid. The tab Cover shows all that this plan has.")
    remarks += [cause.reason for cause in explanation.causes]
    remarks += [clash.reason for clash in explanation.clashes]
    return remarks[:_MOST_REASONS]


def _remedies(explanation: Explanation) -> list[Remedy]:
    remedies: list[Any] = [*explanation.training, *explanation.extra_hours]
    found = []
    for remedy in sorted(remedies, key=lambda remedy: -remedy.gain):
        gain = figure(remedy.gain) if explanation.is_exact(remedy) else f"about {figure(remedy.gain)}"
        found.append(Remedy(gain=gain, text=explanation.describe(remedy)))
    return found
