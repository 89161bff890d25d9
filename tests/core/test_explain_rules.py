"""Under rules, each figure that `explain` calls exact is enumerated again."""

from dataclasses import replace

import pytest

import seqmatch
from rules_oracle import DAY_START, WHOLE, random_day
from seqmatch._verbs import explaining

JOB_RULES = ("shortest", "longest", "rest", "most")


@pytest.fixture(autouse=True)
def exact_and_light(monkeypatch):
    monkeypatch.setattr(explaining, "_SOLVER", "highs")


def minutes(time):
    hours, rest = time.split(":")
    return 60 * int(hours) + int(rest) - DAY_START


def least(day):
    return day.optimum()[0]


def without(day, rules, jobs):
    def cleared(job):
        own = day.jobs[job]
        gone = {"shortest" if rule == "whole" else rule for rule in rules if (rule == "whole") == is_whole(rule, own)}
        return own | dict.fromkeys(gone & set(JOB_RULES)) if job in jobs else own

    def is_whole(rule, own):
        return rule in ("whole", "shortest") and own["shortest"] == WHOLE

    day = replace(day, jobs={job: cleared(job) for job in day.jobs})
    day = replace(day, travel={}) if "travel" in rules else day
    return replace(day, breaks=[], policy=None) if "breaks" in rules else day


@pytest.mark.parametrize("seed", range(11))
def test_causes_and_remedies(seed):
    day = replace(random_day(seed), shortage_cost=None, notify_cost=0.0, pins=[])
    arguments = {name: value for name, value in day.arguments().items() if name in ("step", "published", "now")}
    found = seqmatch.explain(seqmatch.Instance.from_roster(**day.tables()), top=3, time_limit=100, **arguments)

    no_rules = without(day, [*JOB_RULES, "whole", "travel", "breaks"], day.jobs)
    assert found.by_rules == found.by_rules_bound == pytest.approx(least(day) - least(no_rules))
    assert bool(found.causes) == bool(found.by_rules)
    for cause in found.causes:
        assert cause.exact
        assert cause.gain == pytest.approx(least(day) - least(without(day, cause.rules, cause.jobs)))

    for remedy in found.training:
        learnt = day.skills | {remedy.worker: day.skills[remedy.worker] | {remedy.job: 0}}
        assert found.is_exact(remedy)
        assert remedy.gain == pytest.approx(least(day) - least(replace(day, skills=learnt)))
    for remedy in found.extra_hours:
        longer = day.hours | {remedy.worker: [*day.hours[remedy.worker], (minutes(remedy.start), minutes(remedy.end))]}
        assert minutes(remedy.start) >= day.now
        assert found.is_exact(remedy)
        assert remedy.gain == pytest.approx(least(day) - least(replace(day, hours=longer)))


@pytest.fixture
def screen():
    return seqmatch.Instance.from_roster(
        skills=[("Ann", "X-ray"), ("Bob", "Desk")],
        demand=[("X-ray", "08:00", "12:00"), ("Desk", "08:00", "09:00", 2)],
        jobs=[{"job": "X-ray", "longest": "2:00", "rest": "1:00"}, {"job": "Desk", "shortest": "1:00"}],
    )


def test_the_rule_is_named_apart_from_what_nobody_can_cover(screen):
    found = seqmatch.explain(screen)
    assert (found.short, found.by_rules) == (1, 1)
    assert [cause.reason.partition(":")[0] for cause in found.causes] == [
        "Without the longest stint on X-ray (2 h), a plan covers 1 h more"
    ]
    assert [(found.describe(remedy), remedy.gain) for remedy in found.training] == [("Bob learns X-ray", 1)]


def test_without_time_nothing_is_solved_and_no_gain_is_called_exact(screen, monkeypatch):
    plan = seqmatch.solve(screen, "highs")
    monkeypatch.delattr(explaining, "search")
    assert seqmatch.explain(screen, time_limit=0).by_rules is None

    found = seqmatch.explain(plan, time_limit=0)
    assert found.by_rules == 1
    assert found.training
    assert not any(map(found.is_exact, found.training))


def test_a_guessed_history_proves_nothing(screen):
    found = seqmatch.explain(screen, now="09:00")
    assert found.by_rules_bound == 0
    assert not any(cause.exact for cause in found.causes)
    assert "--from" in found.notes[-1]


def test_whole_tasks_that_clash_are_named():
    flights = seqmatch.Instance.from_roster(
        skills=[("Ann", "F1"), ("Ann", "F2"), ("Bob", "F3")],
        demand=[("F1", "09:00", "11:00"), ("F2", "10:00", "13:00"), ("F3", "09:00", "11:00")],
        availability=[("Ann", "09:00", "13:00"), ("Bob", "10:00", "13:00")],
    )
    found = seqmatch.explain(seqmatch.with_rules(flights, shortest="whole"))
    assert [clash.reason for clash in found.clashes] == [
        "F1 from 09:00 to 11:00 clashes with F2: only Ann can do all of it.",
        "F3 from 09:00 to 11:00: nobody with the skill is there for all of it.",
    ]
    assert [(cause.rules, cause.gain) for cause in found.causes] == [(["whole"], 2)]
