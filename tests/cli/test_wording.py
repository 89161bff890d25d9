"""What the commands say on the way, and what they tell a planner to do next."""

import logging
import re
import shlex

import pytest

import seqmatch
from seqmatch._cli import console
from seqmatch._cli.progress import progress_line
from seqmatch._cli.summary import summary
from seqmatch._solving.incumbent import Progress
from support import cli


@pytest.mark.parametrize(
    ("short", "least_short", "words"),
    [
        (None, None, "plan 12,345  bound 12,000  gap 2.8%"),
        (11088.25, 928, "short 11,088.25 (at least 928)  plan 12,345"),
        (11088.25, 11088.25, "short 11,088.25  plan 12,345  gap 2.8%"),
    ],
)
def test_the_progress_line_fits_a_terminal_and_has_no_gap_before_the_cover_is_proven(short, least_short, words):
    line = progress_line(Progress(9.5, 12345, 12000, short, least_short))
    assert line == f"  9.5 s  {words}  (Ctrl-C keeps this plan)"
    assert len(line) < 80


def test_a_message_of_several_solves_is_told_once(capsys):
    announcer = console._Announcer()
    for _ in range(2):
        announcer.emit(logging.makeLogRecord({"msg": "Compiling"}))
    assert capsys.readouterr().err == "Compiling\n"


@pytest.mark.parametrize(
    ("output", "ending"), [([], "--from old.csv --absent 'Bob until 13:00'"), (["-o", "new.xlsx"], "--from new.xlsx")]
)
def test_the_summary_gives_the_command_that_explains_this_very_run(depot, tmp_path, output, ending):
    (tmp_path / "old.csv").write_text("worker,job,start,end\nBob,Sort,10:00,12:00\n")
    revision = ["--from", "old.csv", "--now", "11:00", "--absent", "Bob until 13:00"]
    shown = cli("run", "depot", "--call-cost", "0", *revision, "-o", "new.html", *output, cwd=tmp_path).stdout

    (command,) = re.findall("`seqmatch (.*)`", shown)
    assert command == f"explain depot --call-cost 0 --now 11:00 {ending}"
    assert "Bob is absent from 11:00 to 13:00" in cli(*shlex.split(command), cwd=tmp_path).stdout


def test_explain_speaks_in_hours(depot):
    assert "1 h" in cli("explain", depot).stdout


def test_a_notice_tells_of_a_break_that_has_moved():
    roster = seqmatch.Instance.from_roster(
        skills=[("Ann", "Bay")], demand=[("Bay", "08:00", "12:00")], breaks=[("Ann", "1:00", "10:00", "11:00")]
    )
    revised = seqmatch.solve(roster, "highs", published=[("Ann", "Bay", "08:00", "12:00")])
    text = summary(revised, "roster", [], interrupted=False, explain_command="")
    assert "tell Ann.\n  10:00 – 11:00  Ann  break instead of Bay" in text
