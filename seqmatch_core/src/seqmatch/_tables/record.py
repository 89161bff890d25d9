"""From the tables of a roster to the record of an instance: first the names, then the times, then what needs both."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import timedelta
from typing import Any

import numpy as np

from seqmatch._model.attendance import overlong_shifts, present_under
from seqmatch._model.contracts import Contracts
from seqmatch._model.intervals import Bools, Floats, Ints
from seqmatch._model.limits import check_grid
from seqmatch._model.record import InstanceRecord
from seqmatch._model.rules import Rules
from seqmatch._tables.cells.report import Report
from seqmatch._tables.cells.table import Table
from seqmatch._tables.opened import OpenRoster
from seqmatch._tables.roster.attendance import who_is_there
from seqmatch._tables.roster.leftovers import account_for_all
from seqmatch._tables.roster.weights import boundary_weights, change_costs, minimum_sizes
from seqmatch._tables.rules.contracts import around_demand, read_contracts
from seqmatch._tables.stated_rules import stated_rules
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
    roster = OpenRoster(name, tables, report, rules)
    when = _schedule(roster, day_start, date_order)
    record = _record(roster, when)
    report.stop_if_faulty()

    _account_for_columns(roster, when)
    record["notes"] = report.notes
    record["warnings"] = report.warnings
    return record


def _schedule(roster: OpenRoster, day_start: Any, date_order: str | None) -> Schedule:
    tables = roster.tables
    timed = {kind: TimedTable(columns=tables[kind], role=role) for kind, role in _ROLES.items() if kind in tables}
    if "boundaries" in tables:
        timed["boundaries"] = TimedTable(columns=tables["boundaries"], role=Role.CUTS, start="time", end=None)
    for part in filter(None, [roster.breaks, roster.skills, roster.presence]):
        timed |= part.timed_tables()

    if day_start is None and (seconds := roster.settings.value("day_start")) is not None:
        day_start = timedelta(seconds=seconds)
    when = schedule(timed, roster.report, day_start, date_order or roster.settings.value("date_order"))
    if zone := roster.settings.value("time_zone"):
        when = replace(when, timeline=replace(when.timeline, zone=zone))
    return around_demand(when) if "contracts" in tables else when


def _record(roster: OpenRoster, when: Schedule) -> InstanceRecord:
    periods = when.timeline.periods
    check_grid(periods, len(roster.workers), len(roster.jobs))
    abilities = roster.skills.abilities(when)
    contracts, present = _attendance(roster, when)
    headcount, demand = roster.demand.read(when, roster.job_of["demand"], roster.jobs.names, roster.with_rules)
    record = InstanceRecord(
        workers=roster.workers.names,
        jobs=roster.jobs.names,
        timeline=when.timeline,
        headcount=headcount,
        spans=abilities.spans,
        skills=abilities.skills,
        skill_costs=abilities.costs,
        present=present,
        pins=_pins(roster, when),
        worker_costs=_change_costs(roster, "workers", roster.worker_of, len(roster.workers)),
        job_costs=_change_costs(roster, "jobs", roster.job_of, len(roster.jobs)),
        weights=_boundary_weights(roster, when),
        minimum=minimum_sizes(roster.sizes, when.periods("minimum"), periods),
        contracts=contracts,
    )
    roster.settings.apply_to(
        record, stated_rules(roster, when, present, abilities, demand) if roster.with_rules else Rules()
    )
    return record


def _account_for_columns(roster: OpenRoster, when: Schedule) -> None:
    assert roster.stated_skills.columns
    tables = {"skills": roster.stated_skills.columns} | roster.tables
    if roster.breaks:
        tables["breaks"] = roster.breaks.columns
    names = {name.casefold() for name in [*roster.workers.names, *roster.jobs.names]}
    account_for_all(tables, when, names)


def _attendance(roster: OpenRoster, when: Schedule) -> tuple[Contracts | None, Bools]:
    """The contracts if there are any, and periods × workers: who is there."""
    workers = roster.workers
    if "contracts" in roster.tables:
        pauses = roster.breaks.pauses(when) if roster.breaks else ()
        contracts = read_contracts(roster.tables, roster.worker_of, pauses, workers, when)
        present = present_under(contracts, workers.names, when.timeline)
        hours, remedy = "shifts", "Mend the times, if they are wrong."
    else:
        contracts = None
        away = roster.breaks.absences(when) if roster.breaks else {}
        if "absence" in roster.worker_of:
            away["absence"] = roster.worker_of["absence"]
        present = who_is_there(when, len(workers), roster.worker_of.get("availability"), away)
        hours = "availability"
        remedy = "Give each shift a row of its own. Or add contracts, and `seqmatch rota` chooses the shifts."

    if overlong := overlong_shifts(present, workers.names, when.timeline):
        if hours in roster.tables:
            roster.report.warn(f"{roster.tables[hours].table.name}: {overlong} {remedy}")
        elif contracts is None:
            roster.report.note(f"There is no table availability, so everyone is always there. {overlong} {remedy}")
    return contracts, present


def _pins(roster: OpenRoster, when: Schedule) -> Ints:
    if "pins" not in roster.tables:
        return np.zeros((0, 4), int)
    rows = when.periods("pins")
    return np.column_stack([roster.worker_of["pins"][rows.key], roster.job_of["pins"][rows.key], rows.start, rows.end])


def _change_costs(roster: OpenRoster, kind: str, positions: dict[str, Ints], count: int) -> Floats | float:
    return change_costs(roster.tables[kind], positions[kind], count) if kind in positions else 1.0


def _boundary_weights(roster: OpenRoster, when: Schedule) -> Floats | float:
    if "boundaries" not in roster.tables:
        return 1.0
    rows = when.periods("boundaries")
    return boundary_weights(roster.tables["boundaries"], roster.weights, rows, when.timeline.periods)
