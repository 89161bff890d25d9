"""Demand as volumes: the streams that drive jobs, and the people that a volume takes at a job's rate."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from seqmatch._model.limits import MAX_HEADCOUNT, MAX_ROWS, check_size
from seqmatch._model.timeline import HOUR
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.roster.typed import agreed, read_column
from seqmatch._tables.roster.volume_columns import claim_rate, claim_volume, could_have_rates, read_shares
from seqmatch._tables.schema import SCHEMA
from seqmatch._tables.times.schedule import Schedule

_JOBS = SCHEMA["jobs"]
_DECIMALS = 9
"""A number of people is rounded to so many before it is rounded up: 0.1 × 30 is 3 people, not 4."""


class Driven(NamedTuple):
    job: str
    share: float


class Wanted(NamedTuple):
    """People that a job takes for a time. `row` is a row of demand that asks for them."""

    row: int
    start: float
    end: float
    people: int


class Volumes:
    """The demand table with a row for each job in place of a stream's row, and the work that each row stands for."""

    def __init__(self, demand: Columns, jobs: Columns | None) -> None:
        self.demand = demand
        self.work: dict[int, float] = {}
        """By row with a volume: the job's share of it."""
        self._rates: dict[str, float] = {}

        has_rates = jobs is not None and could_have_rates(jobs)
        has_headcounts = "headcount" in demand.found and all(demand.filled("headcount"))
        if (has_headcounts and not has_rates) or not claim_volume(demand, has_rates):
            return
        streams = self._read_jobs(jobs) if jobs is not None and claim_rate(jobs) else {}
        self._follow(streams)

    def _read_jobs(self, jobs: Columns) -> dict[str, list[Driven]]:
        """Take the rates, and return the jobs that each stream drives. A job without a stream is its own."""
        jobs.claim("stream")
        jobs.claim("share")
        names = jobs.names("job")
        rates = read_column(jobs, _JOBS["rate"])
        for row in [row for row, rate in enumerate(rates) if rate == 0]:
            jobs.complain(row, "rate", "must be more than 0. Leave it empty for a job without volumes.")
        first_rows = {name.casefold(): row for row, name in reversed(list(enumerate(names)))}
        keys = [(row, first_rows[name.casefold()]) for row, name in enumerate(names)]
        self._rates = {names[row].casefold(): rate for row, rate in agreed(jobs, "rate", keys, rates).items()}

        named = {name.casefold() for name in self.demand.names("job")}
        shares = read_shares(jobs)
        streams: dict[str, dict[str, Driven]] = defaultdict(dict)
        for row, (job, stream) in enumerate(zip(names, read_column(jobs, _JOBS["stream"]), strict=True)):
            if stream and stream.casefold() not in named:
                jobs.leniently("it drives nothing").complain(row, "stream", "is in no row of demand. Add its volumes.")
            if stream or shares[row] != 1:
                driven = Driven(job=job, share=shares[row])
                if streams[(stream or job).casefold()].setdefault(job.casefold(), driven).share != driven.share:
                    jobs.complain(row, "share", f"differs from that of an earlier row of {job}. Keep one.")
        return {stream: list(driven.values()) for stream, driven in streams.items()}

    def _follow(self, streams: dict[str, list[Driven]]) -> None:
        demand = self.demand
        volumes = read_column(demand, SCHEMA["demand"]["volume"])
        has_headcount = demand.filled("headcount")
        rows: list[int] = []
        jobs: list[str] = []
        without_a_rate: dict[str, int] = {}
        for row, name in enumerate(demand.names("job")):
            driven = streams.get(name.casefold(), [Driven(job=name, share=1.0)])
            volume = volumes[row]
            if has_headcount[row]:
                self._check_headcount(row, name, driven, volume)
                driven = [Driven(job=name, share=1.0)]
            for job, share in driven:
                has_a_rate = job.casefold() in self._rates
                if not has_headcount[row] and (volume is not None or has_a_rate):
                    self.work[len(rows)] = (volume or 0) * share if has_a_rate else 0
                    if not has_a_rate:
                        without_a_rate.setdefault(job, row)
                rows.append(row)
                jobs.append(job)
            check_size("rows of demand, with one for each job of a stream", len(rows), MAX_ROWS)
        for job, row in without_a_rate.items():
            advice = "In the table jobs, give it one, or name it as the stream of the jobs that it drives."
            demand.complain(row, "volume", f"needs a rate for {job or 'its job'}. {advice}")
        self.demand = demand.only(rows).with_cells("job", jobs)

    def _check_headcount(self, row: int, name: str, driven: list[Driven], volume: float | None) -> None:
        if all(job.casefold() != name.casefold() for job, _ in driven):
            self.demand.complain(row, "headcount", f"is for {name}, which is a stream and no job. Give a volume.")
        elif volume and name.casefold() in self._rates:
            lenient = self.demand.leniently("the headcount holds")
            lenient.complain(row, "volume", "stands beside a headcount. Clear one of the two.")

    def wanted(self, when: Schedule, ranks: list[int | None]) -> list[Wanted]:
        """The volumes of a job and priority add up before they are rounded up to whole people."""
        if not self.work:
            return []
        jobs = self.demand.names("job")
        stretches = when.rows["demand"]
        hour = HOUR if when.in_seconds else 1
        lengths = stretches.lengths(len(jobs))
        alike = defaultdict(list)
        for at, row in enumerate(stretches.row.tolist()):
            if self.work.get(row):
                alike[jobs[row].casefold(), ranks[row]].append(at)

        wanted: list[tuple[Wanted, float]] = []
        for (job, _), positions in alike.items():
            own = stretches.take(np.array(positions))
            times = np.unique(np.r_[own.start, own.end])
            an_hour = np.zeros(len(times) - 1)
            source = np.zeros(len(times) - 1, int)
            for row, start, end in own.tolist():
                first, last = np.searchsorted(times, [start, end])
                an_hour[first:last] += self.work[row] * hour / lengths[row]
                source[first:last] = row
            for at in np.flatnonzero(an_hour).tolist():
                people = self._people(int(source[at]), an_hour[at] / self._rates[job])
                piece = Wanted(row=int(source[at]), start=float(times[at]), end=float(times[at + 1]), people=people)
                wanted.append((piece, float(an_hour[at])))
        if wanted:
            self._show_the_sum(wanted, jobs, when)
        return [piece for piece, _ in wanted]

    def _people(self, row: int, exactly: float) -> int:
        if exactly > MAX_HEADCOUNT:
            self.demand.complain(row, "volume", f"takes over {MAX_HEADCOUNT:,} people. Mend it, or the job's rate.")
            return 0
        return int(np.ceil(round(exactly, _DECIMALS)))

    def _show_the_sum(self, wanted: list[tuple[Wanted, float]], jobs: list[str], when: Schedule) -> None:
        """`wanted` has each piece with its volume an hour."""
        hour, unit = (HOUR, "hour") if when.in_seconds else (1, "unit of time")
        exact = rounded = 0.0
        for piece, an_hour in wanted:
            hours = (piece.end - piece.start) / hour
            exact += hours * an_hour / self._rates[jobs[piece.row].casefold()]
            rounded += hours * piece.people

        peak, an_hour = max(wanted, key=lambda each: each[0].people)
        rate = self._rates[jobs[peak.row].casefold()]
        self.demand.report.note(
            f"{self.demand.table.name}: the volumes take {_shown(exact)} {when.timeline.unit}, or {_shown(rounded)} "
            f"in whole people. The peak is {jobs[peak.row]} {when.timeline._say_between(peak.start, peak.end)}: "
            f"{_shown(an_hour)} per {unit} at {_shown(rate)} a person is {_shown(an_hour / rate)}, so {peak.people}."
        )


def _shown(number: float) -> str:
    return f"{round(number, 2):,.10g}"
