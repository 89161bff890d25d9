"""The rules of a roster, gathered from all its tables."""

from typing import Any

from seqmatch._model.intervals import Bools
from seqmatch._model.rules import Break, DemandRule, Rules
from seqmatch._tables.opened import OpenRoster
from seqmatch._tables.roster.abilities import Abilities
from seqmatch._tables.roster.demand import stating_rules
from seqmatch._tables.roster.priorities import priority_words
from seqmatch._tables.rules.jobs import call_costs, job_rules
from seqmatch._tables.rules.sets import SetNames, read_limits, read_stint_costs
from seqmatch._tables.rules.travel import locations_of, read_ways
from seqmatch._tables.rules.windows import shift_breaks
from seqmatch._tables.times.schedule import Schedule


def stated_rules(
    roster: OpenRoster, when: Schedule, present: Bools, abilities: Abilities, demand: list[DemandRule]
) -> Rules:
    tables = roster.tables
    in_seconds = when.in_seconds
    jobs = {}
    if "jobs" in roster.job_of:
        jobs = job_rules(tables["jobs"], roster.job_of["jobs"], roster.jobs, roster.sets_in_use(), in_seconds)
    sets = SetNames(roster.jobs.names, jobs)

    parts: dict[str, Any] = {}
    if "travel" in tables:
        demanded = {roster.jobs.names[job] for job in roster.job_of["demand"].tolist()}
        parts["travel"] = read_ways(tables["travel"], locations_of(roster.jobs.names, jobs), demanded, in_seconds)
    if "workers" in roster.worker_of:
        parts["call_costs"] = call_costs(tables["workers"], roster.worker_of["workers"], roster.workers)
    if roster.breaks:
        parts["policies"] = roster.breaks.policies(when.timeline)
    if "limits" in tables:
        parts["limits"] = read_limits(tables["limits"], sets, in_seconds)
    if "stint_costs" in tables:
        parts["stint_costs"] = read_stint_costs(tables["stint_costs"], roster.jobs, in_seconds)
    if roster.presence:
        parts["presence"] = roster.presence.rules(when, sets)
        needed = {skill for row in parts["presence"] for skill in row.needs}
        parts["holders"] = roster.skills.holders(roster.stated_skills.pairs, needed, when, present)

    ranked = [tables[kind] for kind in ("presence", "demand", "jobs") if kind in tables]
    return Rules(
        jobs=jobs,
        demand=stating_rules(demand, jobs),
        breaks=_named_breaks(roster, when, present),
        trainees=abilities.trainees,
        priority_names={rank: word for table in ranked for rank, word in priority_words(table).items()},
        **parts,
    )


def _named_breaks(roster: OpenRoster, when: Schedule, present: Bools) -> tuple[Break, ...]:
    breaks = roster.breaks.windows(when, present) if roster.breaks else []
    for kind in [kind for kind in ("availability", "shifts") if kind in roster.tables]:
        on_shift = [roster.workers.names[worker] for worker in roster.worker_of[kind].tolist()]
        breaks += shift_breaks(roster.tables[kind], on_shift, when, kind)
    return tuple(breaks)
