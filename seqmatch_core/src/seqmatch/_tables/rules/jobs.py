"""The rules in the tables of jobs, workers and demand."""

from seqmatch._model.intervals import Ints
from seqmatch._model.limits import MAX_COST, MAX_HEADCOUNT
from seqmatch._model.rules import DemandRule, JobRules
from seqmatch._tables.cells import words
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.roster.names import NOBODY, Names
from seqmatch._tables.roster.settings import agreed
from seqmatch._tables.rules.priorities import read_priorities
from seqmatch._tables.times.lengths import read_lengths
from seqmatch._tables.times.schedule import Schedule


def job_rules(columns: Columns, positions: Ints, jobs: Names, in_seconds: bool) -> dict[str, JobRules]:
    """`positions` is the job of each row. A job's cells may be spread over several rows, if they agree."""
    rows = list(enumerate(positions.tolist()))

    def lengths(field: str) -> dict[int, float]:
        given = read_lengths(columns, field, in_seconds=in_seconds, whole=field == "shortest")
        return agreed(columns, field, rows, given)

    shortest = lengths("shortest")
    longest = lengths("longest")
    rest = lengths("rest")
    most = lengths("most")
    group = agreed(columns, "group", rows, _labels(columns, "group"))
    location = agreed(columns, "location", rows, _labels(columns, "location"))
    priority = agreed(columns, "priority", rows, read_priorities(columns, refuse=True))

    rules: dict[str, JobRules] = {}
    for row, job in rows:
        own = JobRules(
            shortest=shortest.get(job),
            longest=longest.get(job),
            rest=rest.get(job),
            most=most.get(job),
            group=group.get(job, ""),
            location=location.get(job, ""),
            priority=priority.get(job),
            where=columns.where(row),
        )
        if job != NOBODY and own != JobRules():
            rules.setdefault(jobs.names[job], own)
    return rules


def _labels(columns: Columns, field: str) -> list[str | None]:
    """Names that letter case does not tell apart, each as it was first spelled."""
    spelling: dict[str, str] = {}
    return [
        None if name.casefold() in words.NOTHING else spelling.setdefault(name.casefold(), name)
        for name in columns.names(field, needed=False)
    ]


def call_costs(columns: Columns, positions: Ints, workers: Names) -> dict[str, float]:
    """A cost of 0 is kept, so that --call-cost does not fill its cell."""
    rows = [row for row, filled in enumerate(columns.filled("call_cost")) if filled]
    filled = columns.only(rows)
    costs = filled.numbers("call_cost", default=None, high=MAX_COST)
    given = agreed(filled, "call_cost", enumerate(positions[rows].tolist()), costs)
    return {workers.names[worker]: cost for worker, cost in given.items()}


def demand_rules(demand: Columns, jobs: list[str], counts: Ints, when: Schedule) -> tuple[DemandRule, ...]:
    """`jobs` and `counts` are by row."""
    if "priority" not in demand.found and "spare" not in demand.found:
        return ()
    ranks = read_priorities(demand, refuse=False)
    spares = _spare_places(demand)
    return tuple(
        DemandRule(
            job=jobs[row],
            start=start,
            end=end,
            count=int(counts[row]),
            priority=ranks[row],
            spare=spares.get(row, 0),
            where=demand.where(row),
        )
        for row, start, end in when.rows["demand"].tolist()
        if ranks[row] or spares.get(row)
    )


def _spare_places(demand: Columns) -> dict[int, int]:
    rows = [row for row, filled in enumerate(demand.filled("spare")) if filled]
    lenient = demand.only(rows).leniently("there are no spare places")
    counts = lenient.numbers("spare", default=0, high=MAX_HEADCOUNT, whole=True)
    return dict(zip(rows, map(int, counts), strict=True))
