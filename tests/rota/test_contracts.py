"""What contracts mean, and what `check` and `rota` make of them."""

import pytest

import seqmatch
from rota.rota_oracle import at
from seqmatch import InfeasibleError, InputError, Instance
from seqmatch_rota.search.parameters import Parameters

CONTRACT = {"shortest_shift": "4:00", "longest_shift": "8:00", "rest": "11:00", "wage": 10}


def rows(worker, *stretches, **more):
    return [{"worker": worker, "start": at(start), "end": at(end), **more} for start, end in stretches]


def daily(start, end, days):
    return [(24 * day + start, 24 * day + end) for day in days]


def shop(contract=None, *, workers=("Ann",), wanted=None, **tables):
    """One person is wanted from 9 to 17, for a week."""
    wanted = wanted or daily(9, 17, range(7))
    return Instance.from_roster(
        skills=[(name, "Till") for name in workers],
        demand=[{"job": "Till", "start": at(start), "end": at(end), "headcount": 1} for start, end in wanted],
        contracts=[CONTRACT | (contract or {})],
        **tables,
    )


def rota(instance, **arguments):
    """Ends soon, since these tests ask for little more than a valid rota."""
    return seqmatch.rota(instance, threads=1, time_limit=60, **{"gap": 0.3, **arguments})


def shifts_of(solution, worker):
    return solution.instance.contract_book.settled[solution.instance.workers.index(worker)]


@pytest.mark.parametrize(
    ("contract", "shifts", "rule", "words"),
    [
        ({}, [(9, 23), (33, 41)], "shift_rest", "after a rest of 10 h, but the contract gives 11 h"),
        ({"rest": "4:00"}, [(6, 10), (15, 19)], "shifts_a_day", "for the second time that day"),
        ({"days_in_a_row": 2}, daily(9, 17, [-2, -1, 0]), "days_in_a_row", "works 3 days in a row"),
        ({"most_hours": 15}, daily(9, 17, [0, 1]), "most_hours", "has 16 paid hours in the week from Mon 1 Mar"),
        ({"least_hours": 17}, daily(9, 17, [-1, 0, 1]), "least_hours", "is owed 17"),
        ({"most_days": 1}, daily(9, 17, [0, 6]), "most_days", "has 2 shifts"),
    ],
)
def test_check_names_a_broken_contract(contract, shifts, rule, words):
    [fault] = seqmatch.check(shop(contract, shifts=rows("Ann", *shifts)), None).faults
    assert fault.rule == rule
    assert words in fault.message


def test_a_split_shift_is_one_shift_whose_gap_is_not_paid():
    instance = shop({"most_days": 1}, shifts=rows("Ann", (9, 12), (14, 17)))
    assert seqmatch.check(instance, None).valid
    [account] = instance.contract_book.accounts()
    assert (account.shifts, account.paid_hours, account.wages) == (1, 6, 60)


@pytest.mark.parametrize(
    ("contract", "words"),
    [
        ({"rest": "3:00"}, "more than 3 h"),
        ({"shortest_shift": "9:00"}, "the longest is 8 h"),
        ({"least_hours": 20, "most_hours": 10}, "at most 10 h"),
    ],
)
def test_a_contract_that_contradicts_itself_is_refused(contract, words):
    with pytest.raises(InputError, match=words):
        shop(contract)


def test_the_defaults_are_named():
    instance = shop({"shortest_shift": None, "rest": None})
    assert any("at least 4 h" in note and "rest between shifts is 11 h" in note for note in instance.notes)


def test_leave_is_kept_free_and_lowers_the_least_hours():
    solution = rota(shop({"least_hours": 40, "most_hours": 40}, absence=rows("Ann", (24, 72))), shortage_cost=0)
    assert sum(shift.paid_hours for shift in shifts_of(solution, "Ann")) == 24
    assert not {1, 2} & {shift.day for shift in shifts_of(solution, "Ann")}
    assert any("a fifth" in note for note in solution.instance.notes)


def test_hours_that_availability_cannot_give_are_approached_with_a_warning():
    solution = rota(shop({"least_hours": 40}, availability=rows("Ann", (9, 17), (33, 38))), shortage_cost=0)
    assert solution.objective == 130
    assert any("has 13 paid hours" in text and "owed 40" in text for text in solution.instance.warnings)


def test_settled_shifts_that_break_limits_are_kept_with_a_warning_and_made_no_worse():
    settled = rows("Ann", *daily(9, 17, [1, 2, 3]))
    solution = rota(shop({"days_in_a_row": 2}, availability=rows("Ann", (0, 168)), shifts=settled), gap=0)
    assert [shift.day for shift in shifts_of(solution, "Ann")] == [1, 2, 3, 5, 6]
    assert any("3 days in a row" in text for text in solution.instance.warnings)


def test_the_gap_of_a_split_shift_is_covered_by_somebody_else():
    tables = {"shifts": rows("Ann", (9, 12), (14, 17)), "availability": rows("Bob", (9, 17))}
    solution = rota(shop(workers=("Ann", "Bob"), wanted=[(9, 17)], settings={"idle_cost": 5}, **tables), gap=0)
    assert (solution.short, solution.objective) == (0, 60 + 40 + 2 * 5)


def test_with_shifts_alone_nothing_is_added():
    solution = rota(shop(shifts=rows("Ann", (9, 13))))
    assert (solution.covered, solution.objective) == (4, 40)


def test_people_who_were_always_available_stay_so_for_the_next_rota():
    first = rota(shop(wanted=[(9, 17)]), gap=0)
    assert rota(first.instance.with_shifts([]), gap=0).short == 0


def test_a_pin_gets_a_shift_and_one_that_none_can_hold_is_named():
    pins = rows("Ann", (33, 35), job="Till")
    assert [shift.day for shift in shifts_of(rota(shop(pins=pins), shortage_cost=0), "Ann")] == [1]
    with pytest.raises(InfeasibleError, match="Ann is pinned to Till"):
        rota(shop({"longest_shift": "4:00"}, pins=rows("Ann", (33, 39), job="Till")))


def test_a_shift_type_runs_through_the_night():
    solution = rota(shop({"shift_types": "22:00-06:00, 14:00-22:00"}, wanted=daily(22, 30, range(2))), gap=0)
    assert [(shift.day, shift.paid_hours) for shift in shifts_of(solution, "Ann")] == [(0, 8), (1, 8)]


def test_a_run_that_is_limited_gets_a_second_person():
    limits = [{"on": "work", "longest": "3:00", "pause": "1:00"}]
    solution = rota(shop(workers=("Ann", "Bob"), wanted=[(9, 15)], limits=limits), gap=0)
    assert (solution.short, solution.objective) == (0, 80)


def test_rules_that_the_search_leaves_out_hold_in_the_plan(monkeypatch):
    monkeypatch.setattr("seqmatch_rota.search.whole._PARAMETERS", Parameters(most_arcs=0))
    solution = rota(shop(wanted=[(9, 15)], limits=[{"on": "work", "longest": "3:00", "pause": "1:00"}]), gap=0)
    assert seqmatch.check(solution.instance, solution).valid
    assert (solution.short, solution.status) == (1, "feasible")


def test_owed_hours_go_where_there_is_work():
    instance = shop({"least_hours": 16, "per": "plan"}, workers=("Ann", "Bob"), wanted=daily(9, 17, [0, 2]))
    solution = rota(instance)
    assert [[shift.day for shift in shifts_of(solution, name)] for name in ("Ann", "Bob")] == [[0, 2], [0, 2]]


def test_like_people_share_hours_and_weekends():
    instance = shop({"shift_types": "09:00-17:00"}, workers=("Ann", "Bob"), wanted=daily(9, 17, range(1, 7)))
    solution = rota(instance, gap=0)
    for name in ("Ann", "Bob"):
        days = [shift.day for shift in shifts_of(solution, name)]
        assert (len(days), sum(day >= 4 for day in days)) == (3, 1)  # day 0 is a Tuesday


def test_without_wages_nobody_works_for_nothing():
    solution = rota(shop({"wage": None}, workers=("Ann", "Bob", "Cy"), wanted=daily(9, 17, range(2))), gap=0)
    assert (solution.short, solution.objective, solution.status) == (0, 0, "optimal")
    assert sum(account.paid_hours for account in solution.instance.contract_book.accounts()) == 16


def test_a_roster_without_contracts_is_told_what_to_add():
    with pytest.raises(InputError, match="table of contracts"):
        seqmatch.rota(Instance.from_roster([("Ann", "Till")], [("Till", "09:00", "17:00", 1)]))
