"""Each remedy is applied, and the shortage enumerated again."""

from dataclasses import replace

import pytest

import seqmatch
from oracle import clock, hour_of, random_roster
from support import instance_of

ROSTERS = [replace(roster, minimum=[]) for roster in map(random_roster, range(60)) if roster.optimum() is not None]


def test_training_gains_are_exact_and_complete():
    for roster in ROSTERS:
        found, short = seqmatch.explain(instance_of(roster)), roster.short()
        new = {(w, row[0]) for w in roster.names for row in roster.demand} - {row[:2] for row in roster.skills}
        gains = {pair: short - replace(roster, skills=[*roster.skills, (*pair, 0)]).short() for pair in new}
        assert found.short == short
        assert {(w, j): gain for w, j, gain in found.training} == {pair: gain for pair, gain in gains.items() if gain}
        assert [row.gain for row in found.training] == sorted((row.gain for row in found.training), reverse=True)


def test_extra_hours_are_exact_and_complete():
    for roster in (roster for roster in ROSTERS if roster.availability):
        found, short = seqmatch.explain(instance_of(roster)).extra_hours, roster.short()

        def gain(*shift):
            return short - replace(roster, availability=[*roster.availability, shift]).short()  # noqa: B023

        assert [row.gain for row in found] == [gain(w, hour_of(a), hour_of(b)) for w, a, b, _ in found]
        for worker in roster.names:
            hours = [row[1:] for row in roster.availability if row[0] == worker]
            if any(start <= 11 <= end for start, end in hours) or not hours:  # no request can start a second shift
                assert sum(row.gain for row in found if row.worker == worker) == gain(worker, 8, 14)


def test_each_shortage_is_a_proof_and_together_they_are_all():
    for roster in ROSTERS:
        shortages = seqmatch.explain(instance_of(roster)).shortages
        assert sum(s.short * (hour_of(s.end) - hour_of(s.start)) for s in shortages) == pytest.approx(roster.short())
        for s in shortages:
            t = hour_of(s.start)
            elsewhere = {w for w, j, a, b in roster.pins if a <= t < b and j not in s.jobs}
            able = {w for w, j, _ in roster.skills if j in s.jobs and roster.there(w, t) and w not in elsewhere}
            assert (set(s.workers), s.needed) == (able, sum(roster.need(job, t) for job in s.jobs))
            assert s.short == s.needed - len(able) > 0


def test_neighbouring_periods_merge(depot):
    (depot / "boundaries.csv").write_text("time,weight\n14:30,2\n")
    (shortage,) = seqmatch.explain(seqmatch.read(depot)).shortages
    assert shortage.reason == "Customs needs one person from 14:00 to 15:00, and nobody there can do it."


def test_from_now_on_only_what_lies_ahead_counts():
    for roster in (roster for roster in ROSTERS if roster.availability and not roster.pins):
        first, last = roster.periods()[0][0], roster.periods()[-1][1]
        now = (first + last) // 2 + 0.25
        ahead = [(job, max(a, now), b, count) for job, a, b, count in roster.demand if b > now]
        rest = replace(roster, demand=ahead)

        found = seqmatch.explain(instance_of(roster), now=clock(now))
        assert found.short == rest.short()
        for worker, start, end, gain in found.extra_hours:
            longer = replace(rest, availability=[*roster.availability, (worker, hour_of(start), hour_of(end))])
            assert hour_of(start) >= now
            assert gain == rest.short() - longer.short()
        for worker, job, gain in found.training:
            assert gain == rest.short() - replace(rest, skills=[*roster.skills, (worker, job, 0)]).short()
