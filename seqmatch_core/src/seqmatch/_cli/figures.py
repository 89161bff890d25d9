"""The lines that `run` and `check` both show for a plan."""

import textwrap
from collections.abc import Iterable

from seqmatch._briefing import Briefing
from seqmatch._cli.console import labelled
from seqmatch._errors import counted
from seqmatch._model.instance import BaseInstance
from seqmatch._model.recorded import RecordedPlan
from seqmatch._model.spoken import say_amount

_LINE_LETTERS = 100


def roster_figures(instance: BaseInstance) -> list[str]:
    """What was understood of the roster, in three numbers that a planner knows."""
    timeline = instance.timeline
    if timeline.kind == "graph":
        return []

    people = int(instance.present.any(axis=0).sum())
    present = say_amount(timeline, float(timeline.durations @ instance.present.sum(axis=1)))
    wanted = say_amount(timeline, float(timeline.durations @ instance.headcount.sum(axis=1)))
    who = "1 person is" if people == 1 else f"{people:,} people are"
    return labelled("Roster", f"{who} there for {present} in all, and {wanted} of work is wanted.")


def plan_figures(plan: RecordedPlan, briefing: Briefing | None = None) -> list[str]:
    briefing = briefing or Briefing(plan)
    return [
        *paragraph("Cover", briefing.cover),
        *paragraph("Fairness", briefing.fairness),
        *paragraph("Staffing", briefing.staffing),
        *paragraph("Moves", _moves(plan)),
    ]


def paragraph(label: str, sentences: Iterable[str]) -> list[str]:
    """Each sentence starts a line. Without any, there is no label either."""
    lines = [
        line
        for sentence in sentences
        for line in textwrap.wrap(sentence, _LINE_LETTERS, break_long_words=False, break_on_hyphens=False)
    ]
    return labelled(label, *lines) if lines else []


def _moves(plan: RecordedPlan) -> list[str]:
    moves = plan.moves + plan.returns_elsewhere
    sentences = [
        f"People go on to another job {counted(moves, 'time')}." if moves else "Nobody goes on to another job."
    ]
    if plan.returns and _can_return(plan.instance):
        back = plan.returns - plan.returns_elsewhere
        sentences.append(f"After a break or a wait, they go back to the same job {back:,} of {plan.returns:,} times.")
    return sentences


def _can_return(instance: BaseInstance) -> bool:
    """Graphs have no pauses, and nobody comes back to a whole task."""
    return instance.timeline.kind != "graph" and not (instance.rules and instance._book.limits.whole.all())
