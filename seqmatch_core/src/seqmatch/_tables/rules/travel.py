"""The travel table: how long it takes from one location to another."""

from collections.abc import Mapping

from seqmatch._errors import did_you_mean, listed
from seqmatch._model.rules import JobRules, Way
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.times.lengths import read_lengths

_HINTS = 20


def locations_of(jobs: list[str], rules: Mapping[str, JobRules]) -> dict[str, str]:
    """By job. A job without a location is one of its own."""
    return {job: (job in rules and rules[job].location) or job for job in jobs}


def read_ways(columns: Columns, locations: Mapping[str, str], wanted: set[str], in_seconds: bool) -> tuple[Way, ...]:
    """`locations` is by job, and `wanted` holds the jobs that have demand."""
    origins = _known(columns, "from", locations)
    destinations = _known(columns, "to", locations)
    lengths = read_lengths(columns, "length", in_seconds=in_seconds)

    ways: dict[tuple[str, str], Way] = {}
    for row, length in enumerate(lengths):
        if length is None:
            continue
        for origin in origins[row]:
            for destination in destinations[row]:
                way = Way(origin=origin, destination=destination, length=length, where=columns.where(row))
                first = ways.setdefault((origin, destination), way)
                if first != way:
                    columns.complain(row, "length", f"differs from that in {first.where}. Keep one.")

    reached = {location for ends in ways for location in ends}
    if ways and (left_out := [job for job in locations if job in wanted and locations[job] not in reached]):
        columns.report.warn(
            f"{columns.table.name}: no row leads to {listed(left_out)}, so going there takes no time, and is a short "
            "cut between any two locations. Give each job a location in jobs, and each location a row here."
        )
    return tuple(ways.values())


def _known(columns: Columns, field: str, locations: Mapping[str, str]) -> list[list[str]]:
    """For each row, the spellings that jobs have for its location. There is none if no job is there."""
    spellings: dict[str, list[str]] = {}
    for location in dict.fromkeys(locations.values()):
        spellings.setdefault(location.casefold(), []).append(location)

    names = columns.names(field)
    lenient = columns.leniently("no travel time holds")
    strangers = [row for row, name in enumerate(names) if name and name.casefold() not in spellings]
    for row in strangers[:_HINTS]:
        name = names[row]
        hint = f" That job is at {locations[name]}." if name in locations else did_you_mean(name, locations.values())
        lenient.complain(row, field, f"is the location of no job.{hint or ' Add it to the column location of jobs.'}")
    return [spellings.get(name.casefold(), []) for name in names]
