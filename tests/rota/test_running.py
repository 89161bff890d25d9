"""A run of `rota` can be watched and stopped, and its workbook is the input of the other commands."""

import json
import math

import pytest

import seqmatch
from support import ROOT, cli

SHOP = ROOT / "docs" / "examples" / "shop"


def test_a_callback_sees_the_best_rota_and_can_stop_the_search():
    seen = []

    def stop_at_the_first_rota(progress):
        if progress.objective is not None:
            seen.append(progress.solution())
        return bool(seen)

    solution = seqmatch.rota(seqmatch.read(SHOP), time_limit=math.inf, callback=stop_at_the_first_rota)
    for each in (seen[0], solution):
        assert seqmatch.check(each.instance, each).valid


def test_ctrl_c_keeps_the_best_rota():
    def interrupt(progress):
        if progress.objective is not None:
            raise KeyboardInterrupt

    with pytest.raises(seqmatch.Interrupted) as stop:
        seqmatch.rota(seqmatch.read(SHOP), time_limit=math.inf, callback=interrupt)
    assert seqmatch.check(stop.value.solution.instance, stop.value.solution).valid


def test_no_time_still_gives_a_rota_that_keeps_the_contracts():
    solution = seqmatch.rota(seqmatch.read(SHOP), time_limit=0)
    assert seqmatch.check(solution.instance, solution).valid
    assert solution.status == "feasible"


def test_the_workbook_is_the_input_of_check_and_of_the_next_rota(tmp_path):
    week = tmp_path / "week.xlsx"
    first = json.loads(cli("rota", SHOP, "-o", week, "--time-limit", "1", "--json").stdout)
    cli("check", week, week)

    settled = seqmatch.read(week)
    again = seqmatch.rota(settled, time_limit=0).to_dict()
    assert all(shift in again["shifts"] for shift in first["shifts"])
    wage_bill = sum(account.wages for account in settled.contract_book.accounts())
    assert wage_bill <= first["objective"] <= wage_bill + 3 * 9  # Cleo would rather not work on Saturday
