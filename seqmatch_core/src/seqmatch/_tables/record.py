"""From the tables of a roster to the record of an instance: first the names, then the times, then what needs both."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import timedelta
from typing import Any

import numpy as np

from seqmatch._model.attendance import overlong_shifts, present_under
from seqmatch._model.contracts import Contracts
from seqmatch._model.intervals import Bools, Floats, Ints
from seqmatch._model.limits import MAX_COST, MAX_HEADCOUNT, check_grid
from seqmatch._model.record import InstanceRecord
from seqmatch._model.rules import Break, DemandRule, Rules
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import Table
from seqmatch._tables.cells.values import text
from seqmatch._tables.roster.abilities import Abilities, SkillTable
from seqmatch._tables.roster.attendance import who_is_there, workers_with_hours
from seqmatch._tables.roster.demand import DemandTable, stating_rules
from seqmatch._tables.roster.headers import open_tables, says_nothing
from seqmatch._tables.roster.leftovers import account_for_all
from seqmatch._tables.roster.names import Names
from seqmatch._tables.roster.needs import skills_by_job, skills_in
from seqmatch._tables.roster.priorities import priority_words
from seqmatch._tables.roster.skills import Skills, read_skills
from seqmatch._tables.roster.weights import boundary_weights, change_costs, minimum_sizes
from seqmatch._tables.rules.breaks import BreakTable
from seqmatch._tables.rules.contracts import around_demand, read_contracts
from seqmatch._tables.rules.jobs import call_costs, job_rules
from seqmatch._tables.rules.presence import PresenceTable
from seqmatch._tables.rules.sets import SetNames, read_limits, read_stint_costs
from seqmatch._tables.rules.settings import SettingsTable
from seqmatch._tables.rules.travel import locations_of, read_ways
from seqmatch._tables.rules.windows import shift_breaks
from seqmatch._tables.times.schedule import Schedule, schedule
from seqmatch._tables.times.timed import Role, TimedTable

_ROLES = {
    "demand": Role.FRAME,
    "availability": Role.FRAME,
    "shifts": Role.FRAME,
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
    """Read tables, keyed as in `SCHEMA`. `name` is for messages. Without `rules`, what is a rule there is left out."""
    report = Report(notes, warnings)
    roster = _Roster(name, tables, report, rules)
    when = roster.schedule(day_start, date_order)
    record = roster.record(when)
    report.stop_if_faulty()

    roster.account_for_columns(when)
    record["notes"] = report.notes
    record["warnings"] = report.warnings
    return record


class _Roster:
    """The tables, with all that can be read before the times are."""

    def __init__(self, name: str, tables: Mapping[str, Table], report: Report, rules: bool) -> None:
        self._report = report
        self._with_rules = rules
        self._tables = opened = open_tables(name, tables, report, rules)
        if "demand" in opened:
            self._demand = DemandTable(opened["demand"], opened.get("jobs"))
            opened["demand"] = self._demand.columns
        self._stated_skills = stated = self._read_skills(tables.get("skills"))
        self._settings = SettingsTable(opened.get("settings"), rules)

        self._presence = None
        if "presence" in opened:
            self._presence = PresenceTable(opened["presence"], opened["demand"], stated.entries)
        stating = [opened[kind] for kind in ("jobs", "demand") if kind in opened]
        skills = skills_by_job(stated, opened["demand"], stating, self._presence.skills if self._presence else ())

        # Workers come in the order of skills, and jobs in that of demand.
        self._workers = Names("worker", skills.workers, report)
        self._jobs = Names("job", skills.jobs, report)
        self._workers.add_all(skills.workers)
        self._job_of = {"demand": self._jobs.positions(opened["demand"], "nobody can do it")}
        self._jobs.add_all(skills.jobs)
        self._skills = SkillTable(skills, self._workers, self._jobs)
        self._worker_of = workers_with_hours(opened, self._workers)
        self._find_names()

        self._breaks = None
        if rules and "breaks" in tables and not says_nothing(tables["breaks"], report):
            self._breaks = BreakTable.of(tables["breaks"], self._workers, report)

        self._demand.read_counts()
        boundaries = opened.get("boundaries")
        minimum = opened.get("minimum")
        self._weights = boundaries.numbers("weight", default=1, high=MAX_COST) if boundaries else []
        self._sizes = minimum.numbers("size", default=None, high=MAX_HEADCOUNT, whole=True) if minimum else []

    def _read_skills(self, table: Table | None) -> Skills:
        """Stops unless there are skills and demand."""
        demand = self._tables.get("demand")
        skills = Skills() if table is None else read_skills(table, self._report, _needed_skills(self._tables))
        for columns in (skills.columns, demand):
            if columns is not None and not len(columns):
                self._report.fault(columns.table.name, "it is empty below its header. Add at least one row.")
        if not skills.columns or not demand:
            self._report.stop_if_faulty()
        return skills

    def _find_names(self) -> None:
        """The worker and the job of each row, for every table that has them."""
        tables = self._tables
        if "pins" in tables:
            self._worker_of["pins"] = self._workers.positions(tables["pins"], None)
            self._job_of["pins"] = self._jobs.positions(tables["pins"], None)
        for kind in ("absence", "workers"):
            if self._says_more_than_names(kind):
                self._worker_of[kind] = self._workers.positions(tables[kind], "the row has no effect", join=False)
        if self._says_more_than_names("jobs") or ("jobs" in tables and self._sets_in_use()):
            self._job_of["jobs"] = self._jobs.positions(tables["jobs"], "the row has no effect", join=False)

    def _says_more_than_names(self, kind: str) -> bool:
        return kind in self._tables and len(self._tables[kind].found) > 1

    def _sets_in_use(self) -> list[str]:
        return [on for kind in ("limits", "presence") if kind in self._tables for on in self._tables[kind].names("on")]

    def schedule(self, day_start: Any, date_order: str | None) -> Schedule:
        tables = self._tables
        timed = {kind: TimedTable(columns=tables[kind], role=role) for kind, role in _ROLES.items() if kind in tables}
        if "boundaries" in tables:
            timed["boundaries"] = TimedTable(columns=tables["boundaries"], role=Role.CUTS, start="time", end=None)
        for part in filter(None, [self._breaks, self._skills, self._presence]):
            timed |= part.timed_tables()

        if day_start is None and (seconds := self._settings.value("day_start")) is not None:
            day_start = timedelta(seconds=seconds)
        when = schedule(timed, self._report, day_start, date_order or self._settings.value("date_order"))
        if zone := self._settings.value("time_zone"):
            when = replace(when, timeline=replace(when.timeline, zone=zone))
        return around_demand(when) if "contracts" in tables else when

    def record(self, when: Schedule) -> InstanceRecord:
        periods = when.timeline.periods
        check_grid(periods, len(self._workers), len(self._jobs))
        abilities = self._skills.abilities(when)
        contracts, present = self._attendance(when)
        headcount, demand = self._demand.read(when, self._job_of["demand"], self._jobs.names, self._with_rules)
        record = InstanceRecord(
            workers=self._workers.names,
            jobs=self._jobs.names,
            timeline=when.timeline,
            headcount=headcount,
            spans=abilities.spans,
            skills=abilities.skills,
            skill_costs=abilities.costs,
            present=present,
            pins=self._pins(when),
            worker_costs=self._change_costs("workers", self._worker_of, len(self._workers)),
            job_costs=self._change_costs("jobs", self._job_of, len(self._jobs)),
            weights=self._boundary_weights(when),
            minimum=minimum_sizes(self._sizes, when.periods("minimum"), periods),
            contracts=contracts,
        )
        self._settings.apply_to(record, self._rules(when, present, abilities, demand) if self._with_rules else Rules())
        return record

    def account_for_columns(self, when: Schedule) -> None:
        assert self._stated_skills.columns
        tables = {"skills": self._stated_skills.columns} | self._tables
        if self._breaks:
            tables["breaks"] = self._breaks.columns
        names = {name.casefold() for name in [*self._workers.names, *self._jobs.names]}
        account_for_all(tables, when, names)

    def _attendance(self, when: Schedule) -> tuple[Contracts | None, Bools]:
        """The contracts if there are any, and periods × workers: who is there."""
        workers = self._workers
        if "contracts" in self._tables:
            pauses = self._breaks.pauses(when) if self._breaks else ()
            contracts = read_contracts(self._tables, self._worker_of, pauses, workers, when)
            present = present_under(contracts, workers.names, when.timeline)
            hours, remedy = "shifts", "Mend the times, if they are wrong."
        else:
            contracts = None
            away = self._breaks.absences(when) if self._breaks else {}
            if "absence" in self._worker_of:
                away["absence"] = self._worker_of["absence"]
            present = who_is_there(when, len(workers), self._worker_of.get("availability"), away)
            hours = "availability"
            remedy = "Give each shift a row of its own. Or add contracts, and `seqmatch rota` chooses the shifts."

        if overlong := overlong_shifts(present, workers.names, when.timeline):
            if hours in self._tables:
                self._report.warn(f"{self._tables[hours].table.name}: {overlong} {remedy}")
            elif contracts is None:
                self._report.note(f"There is no table availability, so everyone is always there. {overlong} {remedy}")
        return contracts, present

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

    def _rules(self, when: Schedule, present: Bools, abilities: Abilities, demand: list[DemandRule]) -> Rules:
        tables = self._tables
        in_seconds = when.in_seconds
        jobs = {}
        if "jobs" in self._job_of:
            jobs = job_rules(tables["jobs"], self._job_of["jobs"], self._jobs, self._sets_in_use(), in_seconds)
        sets = SetNames(self._jobs.names, jobs)

        parts: dict[str, Any] = {}
        if "travel" in tables:
            demanded = {self._jobs.names[job] for job in self._job_of["demand"].tolist()}
            parts["travel"] = read_ways(tables["travel"], locations_of(self._jobs.names, jobs), demanded, in_seconds)
        if "workers" in self._worker_of:
            parts["call_costs"] = call_costs(tables["workers"], self._worker_of["workers"], self._workers)
        if self._breaks:
            parts["policies"] = self._breaks.policies(when.timeline)
        if "limits" in tables:
            parts["limits"] = read_limits(tables["limits"], sets, in_seconds)
        if "stint_costs" in tables:
            parts["stint_costs"] = read_stint_costs(tables["stint_costs"], self._jobs, in_seconds)
        if self._presence:
            parts["presence"] = self._presence.rules(when, sets)
            parts["holders"] = self._skills.holders(self._stated_skills.pairs, self._presence.skills, when, present)

        ranked = [tables[kind] for kind in ("presence", "demand", "jobs") if kind in tables]
        return Rules(
            jobs=jobs,
            demand=stating_rules(demand, jobs),
            breaks=self._named_breaks(when, present),
            trainees=abilities.trainees,
            priority_names={rank: word for table in ranked for rank, word in priority_words(table).items()},
            **parts,
        )

    def _named_breaks(self, when: Schedule, present: Bools) -> tuple[Break, ...]:
        breaks = self._breaks.windows(when, present) if self._breaks else []
        for kind in [kind for kind in ("availability", "shifts") if kind in self._tables]:
            on_shift = [self._workers.names[worker] for worker in self._worker_of[kind].tolist()]
            breaks += shift_breaks(self._tables[kind], on_shift, when, kind)
        return tuple(breaks)


def _needed_skills(tables: Mapping[str, Columns]) -> set[str]:
    """The names, in lower case, under which the other tables may look for a skill."""
    needed = set(map(text, tables["demand"].cells("job"))) if "demand" in tables else set()
    for kind, field, conjunction in [("demand", "skill", "and"), ("jobs", "skill", "and"), ("presence", "needs", "or")]:
        for cell in (
            set(tables[kind].leniently("it names no skill").names(field, needed=False)) if kind in tables else ()
        ):
            needed |= {cell, *skills_in(cell, (), conjunction)}
    return {name.casefold() for name in needed} - {""}
