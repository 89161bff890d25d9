"""The lines of figures that `run` and `check` show for a plan."""

from seqmatch._cli.console import labelled, number, table
from seqmatch._errors import counted
from seqmatch._model.instance import BaseInstance
from seqmatch._model.measures import Measured


def roster_figures(instance: BaseInstance) -> list[str]:
    """What was understood of the roster, in three numbers that a planner knows."""
    timeline = instance.timeline
    if timeline.kind == "graph":
        return []

    people = int(instance.present.any(axis=0).sum())
    present = float(timeline.durations @ instance.present.sum(axis=1))
    wanted = float(timeline.durations @ instance.headcount.sum(axis=1))
    unit = "hours" if timeline._in_seconds else "time units"
    who = "1 person" if people == 1 else f"{people:,} people"
    return labelled("Roster", f"{who}, {number(present)} {unit} present, {number(wanted)} {unit} wanted")


def plan_figures(plan: Measured) -> list[str]:
    changes = f"{plan.changes:,}, in {counted(plan.stints, 'stint')}; {counted(plan.moves, 'move')} from job to job"
    return [*_cover(plan), *labelled("Changes", changes), *_breaks(plan)]


def _cover(plan: Measured) -> list[str]:
    demand = plan.covered + plan.short
    short = f"{number(plan.short)} short" if plan.short else "nothing is short"
    covered = f"{number(plan.covered)} of {number(demand)} {plan.instance.timeline.unit}; {short}"
    if len(plan.short_by_priority) == 1:
        return labelled("Covered", covered)

    rows = [
        (f"priority {rank.priority}" if rank.priority else "no priority", rank.short, "short of", rank.wanted)
        for rank in plan.short_by_priority
    ]
    return labelled("Covered", covered, *table(rows))


def _can_return(instance: BaseInstance) -> bool:
    """Graphs have no pauses, and nobody comes back to a whole task."""
    return instance.timeline.kind != "graph" and not (instance.rules and instance._book.limits.whole.all())


def _breaks(plan: Measured) -> list[str]:
    parts = []
    if plan.break_rows:
        parts.append(f"{len(plan.break_rows):,} placed")
    if plan.returns and _can_return(plan.instance):
        returns = counted(plan.returns, "return")
        parts.append(f"{returns} from a break or a pause, {plan.returns_elsewhere:,} of them to another job")
    return labelled("Breaks", "; ".join(parts)) if parts else []
