"""What would cover more: found by `explain` in the child process, and applied to the work for a trial."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import seqmatch
from seqmatch import ExtraHours, Training
from seqmatch_app.actions.rules import with_skill
from seqmatch_app.actions.shifts import with_shifts
from seqmatch_app.state.evaluation import Evaluation
from seqmatch_app.state.tables import is_same_name, records_of, timed
from seqmatch_app.state.work import Stretch, Work

_MOST_OF_A_KIND = 4


class Offer(NamedTuple):
    title: str
    """The change: "Ben stays on from 15:00 to 17:00"."""
    text: str
    """The change, and what it gains."""
    remedy: Training | ExtraHours


def look_for_remedies(send: Callable[[list[Offer]], None], work: Work, seconds: float) -> None:
    current = Evaluation(work)
    plan = current.as_it_stands
    why = seqmatch.explain(current.instance, published=plan, now=current.now, top=_MOST_OF_A_KIND, time_limit=seconds)
    remedies: list[Training | ExtraHours] = [*why.extra_hours, *why.training]
    send([Offer(why.describe(remedy), advice, remedy) for remedy, advice in zip(remedies, why.advice, strict=True)])


def applied(current: Evaluation, remedy: Training | ExtraHours) -> tuple[Work, int | None]:
    """The work with a remedy, and the day that it is about, if it is about one."""
    if isinstance(remedy, ExtraHours):
        record = {"worker": remedy.worker, "start": str(remedy.start), "end": str(remedy.end)}
        (row,) = timed([record], "worker", remedy.worker, current.instance)
        work = with_shifts(current, [(None, Stretch(remedy.worker, row.start, row.end))])
        return work, current.deployment.day_of(row.start)

    tables = current.work.tables
    for skill in _skills_for(current.work, remedy.job):
        tables = with_skill(tables, remedy.worker, skill, "yes")
    return replace(current.work, tables=tables), None


def _skills_for(work: Work, job: str) -> list[str]:
    rows = [*records_of(work.tables, "jobs"), *records_of(work.tables, "demand")]
    needed = next((row["skill"] for row in rows if "skill" in row and is_same_name(row.get("job", ""), job)), job)
    return [skill.strip() for skill in needed.split(";")]
