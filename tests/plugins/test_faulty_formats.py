"""A format that breaks one promise of its contract, for each promise. `check_format` must fail them all."""

import json
from dataclasses import replace
from types import SimpleNamespace

import pytest

import seqmatch
import seqmatch_formats
from seqmatch.testing import check_format
from support import plugin

JSON = seqmatch_formats.seqmatch_formats()["json"]
FOLDER = seqmatch_formats.seqmatch_formats()["folder"]
SOUND = {
    "endings": (".x",),
    "knows_rules": True,
    "recognises": JSON.recognises,
    "read_instance": JSON.read_instance,
    "write_instance": JSON.write_instance,
    "read_plan": JSON.read_plan,
    "write_plan": JSON.write_plan,
}


def only(**members):
    return SimpleNamespace(**{"endings": (".x",)} | members)


def but(**members):
    return SimpleNamespace(**SOUND | members)


def refuse(*_):
    raise seqmatch.InputError("no")


def crash(*_):
    raise KeyError("oops")


def without(field):
    def write(instance):
        document = json.loads(JSON.write_instance(instance))
        document.pop(field, None)
        return json.dumps(document).encode()

    return but(write_instance=write)


def forgetting(**nothing):
    def write(instance):
        return JSON.write_instance(instance._replace(rules=replace(instance.rules, **nothing)))

    return but(write_instance=write)


def on_damage(read, instead):
    def lenient(*arguments):
        try:
            return read(*arguments)
        except seqmatch.InputError:
            return instead()

    return lenient


FAULTY = {
    "no endings": (SimpleNamespace(write_plan=JSON.write_plan), "no `endings`"),
    "empty endings": (but(endings=()), "needs endings"),
    "a string for endings": (but(endings=".x"), "Give a tuple"),
    "an ending in capitals": (but(endings=(".X",)), "lower case"),
    "an ending without a dot": (but(endings=("x",)), "with the dot"),
    "no ability": (only(), "can do nothing"),
    "a wrong signature": (only(read_plan=lambda source: []), "cannot be called as read_plan"),
    "a reader of None": (only(read_instance=lambda source: None), "not an Instance"),
    "None for its own file": (but(read_instance=lambda source: None), "not an Instance"),
    "None for a damaged file": (but(read_instance=on_damage(JSON.read_instance, lambda: None)), "not an Instance"),
    "a folder's reader of None": (only(endings=("/",), read_instance=lambda source: None), "not an Instance"),
    "a plan of None": (only(read_plan=lambda source, instance: None), "list of PlanRow"),
    "a plan of tuples": (but(read_plan=lambda *given: [tuple(r) for r in JSON.read_plan(*given)]), "list of PlanRow"),
    "a record of None": (but(read_record=lambda source: None), "not a dict"),
    "a crash on damage": (but(read_instance=on_damage(JSON.read_instance, crash)), "not InputError"),
    "a crash on a damaged plan": (but(read_plan=on_damage(JSON.read_plan, crash)), "not InputError"),
    "a crash on a damaged folder": (
        only(
            endings=("/",), write_instance=FOLDER.write_instance, read_instance=on_damage(FOLDER.read_instance, crash)
        ),
        "not InputError",
    ),
    "a crash in recognises": (only(read_instance=refuse, recognises=crash), "not InputError"),
    "recognises fails on its own file": (but(recognises=refuse), "recognises, on its own"),
    "its own instance refused": (but(read_instance=refuse), "its own instance file"),
    "its own plan refused": (but(read_plan=refuse), "its own plan file"),
    "a writer of text": (only(write_plan=lambda solution: "text"), "must return bytes"),
    "a writer of None": (but(write_plan=lambda solution: None), "must return bytes"),
    "a verdict as text": (only(write_verdict=lambda verdict: "text"), "must return bytes"),
    "bytes for a folder": (only(endings=("/",), write_instance=lambda instance: b""), "must return a dict"),
    "a file outside its folder": (only(endings=("/",), write_instance=lambda instance: {"../a": b""}), "plain file"),
    "a writer that crashes": (only(write_instance=crash), "not InputError"),
    "a writer that refuses all": (but(write_plan=refuse), "write_plan refused every sample"),
    "a check that refuses too much": (but(check_plan=refuse), "check_plan refused"),
    "rules of jobs lost": (forgetting(jobs={}), "with the limits on stints"),
    "rules of demand lost": (forgetting(demand=()), "with the priorities"),
    "travel lost": (forgetting(travel=()), "with the travel"),
    "breaks lost": (forgetting(breaks=()), "with the breaks"),
    "break policies lost": (forgetting(policies=()), "with the breaks"),
    "call costs lost": (forgetting(call_costs={}), "with the call costs"),
    "a row lost": (but(read_plan=lambda *given: JSON.read_plan(*given)[1:]), "plan came back"),
    "a row twice": (but(read_plan=lambda *given: JSON.read_plan(*given) * 2), "row twice"),
    **{
        f"{field} lost": (without(field), "came back changed")
        for field in ("availability", "skill_costs", "pins", "worker_costs", "job_costs", "weights", "minimum")
    },
}


def test_the_format_without_a_fault_passes():
    check_format(but())


def test_a_format_from_before_the_rules_passes_and_is_refused_a_roster_with_some(depot, tmp_path):
    old = forgetting(jobs={})
    del old.knows_rules
    check_format(old)

    roster = seqmatch.with_rules(seqmatch.read(depot), longest="2:00")
    with pytest.raises(seqmatch.InputError, match="the format old cannot hold the rules"):
        seqmatch.write(roster, tmp_path / "a.x", plugins=[plugin("formats", old=old)])


@pytest.mark.parametrize("fault", FAULTY)
def test_a_faulty_format_fails(fault):
    format, words = FAULTY[fault]
    with pytest.raises(AssertionError, match=words):
        check_format(format)
