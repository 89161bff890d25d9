"""From the tables of a roster to the record of an instance: first the names, then the times, then what needs both."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from seqmatch._model.intervals import Bools, Floats, Ints, depth
from seqmatch._model.limits import MAX_COST, MAX_HEADCOUNT, check_grid
from seqmatch._model.record import InstanceRecord
from seqmatch._model.rules import Rules, Way
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import Table
from seqmatch._tables.roster.abilities import SkillTable
from seqmatch._tables.roster.demand import headcounts
from seqmatch._tables.roster.headers import open_tables, says_nothing
from seqmatch._tables.roster.leftovers import account_for_all
from seqmatch._tables.roster.names import Names
from seqmatch._tables.roster.needs import skills_by_job
from seqmatch._tables.roster.presence import presence, workers_on_shift
from seqmatch._tables.roster.settings import boundary_weights, change_costs, minimum_sizes
from seqmatch._tables.rules.breaks import BreakTable
from seqmatch._tables.rules.jobs import call_costs, demand_rules, job_rules
from seqmatch._tables.rules.travel import locations_of, read_ways
from seqmatch._tables.rules.windows import shift_breaks
from seqmatch._tables.times.schedule import Schedule, schedule
from seqmatch._tables.times.timed import Role, TimedTable

_ROLES = {
    "demand": Role.FRAME,
    "availability": Role.FRAME,
    "absence": Role.ASIDE,
    "pins": Role.WIDENS,
    "minimum": Role.CUTS,
}


def roster_record(
    name: str,
    tables: Mapping[str, Table],
    *,
    day_start: Any = None,
    date_order: str | None = None,
    notes: Iterable[str] = (),
    warnings: Iterable[str] = (),
    rules: bool = True,
) -> InstanceRecord:
    """Read tables, keyed as in `FIELDS`. `name` is for messages. Without `rules`, all but `skill` are left out."""
    report = Report(notes, warnings)
    roster = _Roster(name, tables, report, rules)
    when = schedule(roster.timed_tables(), report, day_start, date_order)
    record = roster.record(when)
    report.stop_if_faulty()

    roster.account_for_columns(when)
    record["notes"] = report.notes
    record["warnings"] = report.warnings
    return record


class _Roster:
    """The tables, with all that can be read before the times are."""

    def __init__(self, name: str, tables: Mapping[str, Table], report: Report, rules: bool) -> None:
        skills, self._tables = open_tables(name, tables, report, rules)
        skills = skills_by_job(skills, self._tables["demand"])
        self._with_rules = rules
        self._skill_columns = skills.columns

        # Workers come in the order of skills, and jobs in that of demand.
        self._workers = Names("worker", skills.workers, report)
        self._jobs = Names("job", skills.jobs, report)
        self._workers.add_all(skills.workers)
        self._job_of = {"demand": self._jobs.positions(self._tables["demand"], "nobody can do it")}
        self._jobs.add_all(skills.jobs)
        self._skills = SkillTable(skills, self._workers, self._jobs)
        self._worker_of: dict[str, Ints] = {}
        self._find_names()

        self._breaks = None
        if rules and "breaks" in tables and not says_nothing(tables["breaks"], report):
            self._breaks = BreakTable.of(tables["breaks"], self._workers, report)

        self._counts = headcounts(self._tables["demand"])
        boundaries = self._tables.get("boundaries")
        minimum = self._tables.get("minimum")
        self._weights = boundaries.numbers("weight", default=1, high=MAX_COST) if boundaries else []
        self._sizes = minimum.numbers("size", default=None, high=MAX_HEADCOUNT, whole=True) if minimum else []

    def _find_names(self) -> None:
        """The worker and the job of each row, for every table that has them."""
        tables = self._tables
        if "availability" in tables:
            self._worker_of["availability"] = workers_on_shift(tables["availability"], self._workers)
        if "pins" in tables:
            self._worker_of["pins"] = self._workers.positions(tables["pins"], None)
            self._job_of["pins"] = self._jobs.positions(tables["pins"], None)
        for kind in ("absence", "workers"):
            if self._says_more_than_names(kind):
                self._worker_of[kind] = self._workers.positions(tables[kind], "the row has no effect", join=False)
        if self._says_more_than_names("jobs"):
            self._job_of["jobs"] = self._jobs.positions(tables["jobs"], "the row has no effect", join=False)

    def _says_more_than_names(self, kind: str) -> bool:
        return kind in self._tables and len(self._tables[kind].found) > 1

    def timed_tables(self) -> dict[str, TimedTable]:
        tables = self._tables
        timed = {kind: TimedTable(columns=tables[kind], role=role) for kind, role in _ROLES.items() if kind in tables}
        if "boundaries" in tables:
            timed["boundaries"] = TimedTable(columns=tables["boundaries"], role=Role.CUTS, start="time", end=None)
        if self._breaks:
            timed |= self._breaks.timed_tables()
        return timed | self._skills.timed_tables()

    def record(self, when: Schedule) -> InstanceRecord:
        periods = when.timeline.periods
        check_grid(periods, len(self._workers), len(self._jobs))
        abilities = self._skills.abilities(when)
        present = self._present(when)
        return InstanceRecord(
            workers=self._workers.names,
            jobs=self._jobs.names,
            timeline=when.timeline,
            headcount=self._headcount(when),
            spans=abilities.spans,
            skills=abilities.skills,
            skill_costs=abilities.costs,
            present=True if present is None else present,
            pins=self._pins(when),
            worker_costs=self._change_costs("workers", self._worker_of, len(self._workers)),
            job_costs=self._change_costs("jobs", self._job_of, len(self._jobs)),
            weights=self._boundary_weights(when),
            minimum=minimum_sizes(self._sizes, when.periods("minimum"), periods),
            rules=self._rules(when, present) if self._with_rules else None,
        )

    def account_for_columns(self, when: Schedule) -> None:
        assert self._skill_columns
        tables = {"skills": self._skill_columns} | self._tables
        if self._breaks:
            tables["breaks"] = self._breaks.columns
        names = {name.casefold() for name in [*self._workers.names, *self._jobs.names]}
        account_for_all(tables, when, names)

    def _headcount(self, when: Schedule) -> Ints:
        rows = when.periods("demand")
        by_job = rows._replace(key=self._job_of["demand"][rows.key])
        return depth(by_job, when.timeline.periods, len(self._jobs), self._counts[rows.key])

    def _present(self, when: Schedule) -> Bools | None:
        away = self._breaks.absences(when) if self._breaks else {}
        if "absence" in self._worker_of:
            away["absence"] = self._worker_of["absence"]
        return presence(when, len(self._workers), self._worker_of.get("availability"), away)

    def _pins(self, when: Schedule) -> Ints:
        if "pins" not in self._tables:
            return np.zeros((0, 4), int)
        rows = when.periods("pins")
        return np.column_stack(
            [self._worker_of["pins"][rows.key], self._job_of["pins"][rows.key], rows.start, rows.end]
        )

    def _change_costs(self, kind: str, positions: dict[str, Ints], count: int) -> Floats | float:
        return change_costs(self._tables[kind], positions[kind], count) if kind in positions else 1.0

    def _boundary_weights(self, when: Schedule) -> Floats | float:
        if "boundaries" not in self._tables:
            return 1.0
        rows = when.periods("boundaries")
        return boundary_weights(self._tables["boundaries"], self._weights, rows, when.timeline.periods)

    def _rules(self, when: Schedule, present: Bools | None) -> Rules:
        tables = self._tables
        demanded = [self._jobs.names[job] for job in self._job_of["demand"].tolist()]

        jobs = {}
        if "jobs" in self._job_of:
            jobs = job_rules(tables["jobs"], self._job_of["jobs"], self._jobs, when.in_seconds)
        travel: tuple[Way, ...] = ()
        if "travel" in tables:
            travel = read_ways(tables["travel"], locations_of(self._jobs.names, jobs), set(demanded), when.in_seconds)
        costs = {}
        if "workers" in self._worker_of:
            costs = call_costs(tables["workers"], self._worker_of["workers"], self._workers)

        breaks = self._breaks.windows(when, present) if self._breaks else []
        if "availability" in tables:
            on_shift = [self._workers.names[worker] for worker in self._worker_of["availability"].tolist()]
            breaks += shift_breaks(tables["availability"], on_shift, when)

        return Rules(
            jobs=jobs,
            demand=demand_rules(tables["demand"], demanded, self._counts, when),
            travel=travel,
            breaks=tuple(breaks),
            policies=self._breaks.policies(when.in_seconds) if self._breaks else (),
            call_costs=costs,
        )
