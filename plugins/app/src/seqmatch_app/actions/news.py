"""What happens on the day. Each piece of news is followed by a search that mends the plan."""

from dataclasses import replace
from itertools import pairwise
from typing import Any

from seqmatch import InputError
from seqmatch_app.state.evaluation import Evaluation
from seqmatch_app.state.stretches import joined, overlaps, without
from seqmatch_app.state.tables import Record, at, records_of, timed, with_records
from seqmatch_app.state.work import Step, Stretch, Work


def report_absence(
    current: Evaluation, worker: str, now: float, start: float | None, end: float | None, day: int
) -> Step:
    """Without a start, the worker has not come yet. Without an end, they are away for the rest of the given day."""
    sheet = _sheet(current, day)
    position = current.position_of(worker)
    that_day = [shift for shift in sheet.shifts if shift.worker == position]
    since = min((shift.start for shift in that_day), default=now) if start is None else start
    absence = Stretch(worker, since, max((shift.end for shift in that_day), default=sheet.end) if end is None else end)
    if absence.start >= absence.end or not any(overlaps(shift, absence) for shift in current.shifts_of(worker)):
        hours = ", ".join(current.deployment.say(shift.start, shift.end) for shift in that_day)
        has = f"works {hours}" if hours else "has no shift that day"
        raise InputError(f"{worker} {has}, so this would change nothing. Check the name, the day and the time.")

    work = _at(current, now)
    absences = joined([*work.absences, absence])
    work = replace(work, absences=absences, plan=without(work.plan or (), absence), kept=without(work.kept, absence))
    return Step(f"{worker} {'late' if start is None else 'absent'}", work)


def report_back(current: Evaluation, worker: str, now: float) -> Step:
    work = _at(current, now)
    return Step(f"{worker} back", replace(work, absences=without(work.absences, Stretch(worker, now, float("inf")))))


def change_demand(
    current: Evaluation, job: str, people: int, now: float, start: float, end: float | None, day: int
) -> Step:
    """A job needs so many more people, or fewer. Without an end, that holds for the rest of its work on the day."""
    instance = current.instance
    sheet = _sheet(current, day)
    if job not in instance.jobs or not people:
        raise InputError("Choose a job, and how many more or fewer people it needs.")
    if end is None:
        ends = instance.timeline.times[1:][instance.headcount[:, instance.jobs.index(job)] > 0]
        end = float(max(ends[(start < ends) & (ends <= sheet.end)], default=sheet.end))
    if end <= start:
        raise InputError("The end must come after the start.")

    work = _at(current, now)
    records = records_of(work.tables, "demand")
    if people > 0:
        records.append(at({"job": job, "headcount": str(people)}, start, end, instance))
    else:
        records = _lowered(current, records, Stretch(job, start, end), -people)
    tables = with_records(work.tables, "demand", records)
    return Step(f"{job} needs {abs(people)} {'more' if people > 0 else 'fewer'}", replace(work, tables=tables))


def mark_told(current: Evaluation) -> Step:
    return Step("Everybody told", as_told(current))


def forget_now(current: Evaluation) -> Step:
    return Step("The past opened again", replace(current.work, now=None))


def as_told(current: Evaluation) -> Work:
    """The work, once the staff know its plan."""
    work = current.work
    breaks = current.breaks
    own = work.breaks if current.solution.deviation is None else breaks
    return replace(work, breaks=own, told=work.plan, told_breaks=breaks, told_absences=work.absences)


def _at(current: Evaluation, now: float) -> Work:
    """A plan that was never published counts as known from its first piece of news on."""
    if current.work.plan is None:
        raise InputError("There is no plan yet. Make one first.")
    work = as_told(current) if current.work.told is None else current.work
    return replace(work, now=now, proof={})


def _sheet(current: Evaluation, day: int) -> Any:
    if day not in range(len(current.deployment.sheets)):
        raise InputError("The plan has no such day.")
    return current.deployment.sheets[day]


def _lowered(current: Evaluation, records: list[Record], stretch: Stretch, people: int) -> list[Record]:
    """The rows of demand with fewer people in a stretch, whose `worker` is the job. Later rows give way first."""
    instance = current.instance
    rows = [row for row in timed(records, "job", stretch.worker, instance) if "volume" not in row.record]
    rows = [row for row in rows if row.start < stretch.end and stretch.start < row.end]
    if not rows:
        raise InputError(
            f"{stretch.worker} has no headcount then. If it has a volume, change that under Rules, Demand."
        )

    times = sorted({stretch.start, stretch.end, *(time for row in rows for time in (row.start, row.end))})
    replaced: dict[int, list[Record]] = {row.position: [] for row in rows}
    for start, end in pairwise(times):
        surplus = people if stretch.start <= start < stretch.end else 0
        for row in reversed([row for row in rows if row.start <= start < row.end]):
            wanted = int(float(row.record.get("headcount", 1)))
            taken = min(wanted, surplus)
            surplus -= taken
            replaced[row.position].append(at(row.record | {"headcount": str(wanted - taken)}, start, end, instance))
    return [own for index, record in enumerate(records) for own in replaced.get(index, [record])]
