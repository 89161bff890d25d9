"""The lanes above a board, which say how each job is covered."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any, TypeVar

from seqmatch.plugin import Day
from seqmatch_app.state.evaluation import Evaluation

Value = TypeVar("Value")
Lane = dict[str, Any]


def cover_of_day(current: Evaluation, day: Day, most_jobs: float) -> tuple[Lane, list[Lane]]:
    """All jobs together, and each one unless there are too many. Before there is a plan, they show what is wanted."""
    is_planned = current.work.plan is not None
    by_job = current.deployment.cover(day)

    def bar(kind: str, start: float, end: float, labels: list[str], tip: str) -> dict[str, Any]:
        return {"kind": kind if is_planned else "idle", "left": start, "right": end, "labels": labels, "tip": tip}

    def job_bar(start: float, end: float, present: int, wanted: int) -> dict[str, Any]:
        if not is_planned:
            return bar("", start, end, [f"{wanted} wanted", str(wanted)], f"{wanted} wanted")
        kind = "short" if present < wanted else "over" if present > wanted else "covered"
        labels = [f"{present} of {wanted}", f"{present}/{wanted}", f"{present - wanted:+}" if present != wanted else ""]
        return bar(kind, start, end, labels, f"{present} of {wanted} wanted")

    def total_bar(start: float, end: float, short: int) -> dict[str, Any]:
        if not short:
            return bar("covered", start, end, ["all covered", "✓"], "All covered")
        word = "short" if is_planned else "wanted"
        return bar("short", start, end, [f"{short} {word}", str(short)], f"{short} {word}")

    jobs = [
        {
            "name": current.solution.instance.jobs[job],
            "bars": [job_bar(start, end, *cover) for start, end, cover in _runs(day, columns) if any(cover)],
        }
        for job, columns in by_job.items()
        if len(by_job) <= most_jobs
    ]
    totals = [
        sum(max(cover.wanted - cover.present, 0) for cover in column) if any(cover.wanted for cover in column) else None
        for column in zip(*by_job.values(), strict=True)
    ]
    return {
        "bars": [total_bar(start, end, short) for start, end, short in _runs(day, totals) if short is not None]
    }, jobs


def cover_of_days(current: Evaluation) -> Lane:
    """A bar for each day, in its column."""
    bars = []
    for column, day in enumerate(current.briefing.short_days if current.work.plan is not None else []):
        amount = current.briefing.say_amount(day.short)
        labels = [f"{amount} short", amount, "short"] if day.short else ["all covered", "✓"]
        kind = "short" if day.short else "covered"
        bars.append({"kind": kind, "left": column, "right": column + 1, "labels": labels, "tip": labels[0]})
    return {"bars": bars}


def _runs(day: Day, columns: Sequence[Value]) -> Iterator[tuple[float, float, Value]]:
    """Columns that agree make one bar."""
    first = 0
    for value, run in groupby(columns):
        last = first + len(list(run))
        yield day.edges[first], day.edges[last], value
        first = last
