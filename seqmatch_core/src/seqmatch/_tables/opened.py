"""The tables of a roster with their columns found, and the names in them."""

from collections.abc import Mapping

from seqmatch._model.limits import MAX_COST, MAX_HEADCOUNT
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import Table
from seqmatch._tables.cells.values import text
from seqmatch._tables.roster.abilities import SkillTable
from seqmatch._tables.roster.attendance import workers_with_hours
from seqmatch._tables.roster.demand import DemandTable
from seqmatch._tables.roster.headers import open_tables, says_nothing
from seqmatch._tables.roster.names import Names
from seqmatch._tables.roster.needs import skills_by_job, skills_in
from seqmatch._tables.roster.skills import Skills, read_skills
from seqmatch._tables.rules.breaks import BreakTable
from seqmatch._tables.rules.presence import PresenceTable
from seqmatch._tables.rules.settings import SettingsTable


class OpenRoster:
    """The tables, with all that can be read before the times are."""

    def __init__(self, name: str, tables: Mapping[str, Table], report: Report, rules: bool) -> None:
        self.report = report
        self.with_rules = rules
        self.tables = opened = open_tables(name, tables, report, rules)
        if "demand" in opened:
            self.demand = DemandTable(opened["demand"], opened.get("jobs"))
            opened["demand"] = self.demand.columns
        self.stated_skills = stated = self._read_skills(tables.get("skills"))
        self.settings = SettingsTable(opened.get("settings"), rules)

        self.presence = None
        if "presence" in opened:
            self.presence = PresenceTable(opened["presence"], opened["demand"], stated.entries)
        stating = [opened[kind] for kind in ("jobs", "demand") if kind in opened]
        skills = skills_by_job(stated, opened["demand"], stating, self.presence.skills if self.presence else ())

        # Workers come in the order of skills, and jobs in that of demand.
        self.workers = Names("worker", skills.workers, report)
        self.jobs = Names("job", skills.jobs, report)
        self.workers.add_all(skills.workers)
        self.job_of = {"demand": self.jobs.positions(opened["demand"], "nobody can do it")}
        self.jobs.add_all(skills.jobs)
        self.skills = SkillTable(skills, self.workers, self.jobs)
        self.worker_of = workers_with_hours(opened, self.workers)
        self._find_names()

        self.breaks = None
        if rules and "breaks" in tables and not says_nothing(tables["breaks"], report):
            self.breaks = BreakTable.of(tables["breaks"], self.workers, report)

        self.demand.read_counts()
        boundaries = opened.get("boundaries")
        minimum = opened.get("minimum")
        self.weights = boundaries.numbers("weight", default=1, high=MAX_COST) if boundaries else []
        self.sizes = minimum.numbers("size", default=None, high=MAX_HEADCOUNT, whole=True) if minimum else []

    def _read_skills(self, table: Table | None) -> Skills:
        """Stops unless there are skills and demand."""
        demand = self.tables.get("demand")
        skills = Skills() if table is None else read_skills(table, self.report, _needed_skills(self.tables))
        for columns in (skills.columns, demand):
            if columns is not None and not len(columns):
                self.report.fault(columns.table.name, "it is empty below its header. Add at least one row.")
        if not skills.columns or not demand:
            self.report.stop_if_faulty()
        return skills

    def _find_names(self) -> None:
        """The worker and the job of each row, for every table that has them."""
        tables = self.tables
        if "pins" in tables:
            self.worker_of["pins"] = self.workers.positions(tables["pins"], None)
            self.job_of["pins"] = self.jobs.positions(tables["pins"], None)
        for kind in ("absence", "workers"):
            if self._says_more_than_names(kind):
                self.worker_of[kind] = self.workers.positions(tables[kind], "the row has no effect", join=False)
        if self._says_more_than_names("jobs") or ("jobs" in tables and self.sets_in_use()):
            self.job_of["jobs"] = self.jobs.positions(tables["jobs"], "the row has no effect", join=False)

    def _says_more_than_names(self, kind: str) -> bool:
        return kind in self.tables and len(self.tables[kind].found) > 1

    def sets_in_use(self) -> list[str]:
        return [on for kind in ("limits", "presence") if kind in self.tables for on in self.tables[kind].names("on")]


def _needed_skills(tables: Mapping[str, Columns]) -> set[str]:
    """The names, in lower case, under which the other tables may look for a skill."""
    needed = set(map(text, tables["demand"].cells("job"))) if "demand" in tables else set()
    for kind, field, conjunction in [("demand", "skill", "and"), ("jobs", "skill", "and"), ("presence", "needs", "or")]:
        for cell in (
            set(tables[kind].leniently("it names no skill").names(field, needed=False)) if kind in tables else ()
        ):
            needed |= {cell, *skills_in(cell, (), conjunction)}
    return {name.casefold() for name in needed} - {""}
