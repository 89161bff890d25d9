"""Our pricers, rules and formats pass the contract suite, and plugins that are wrong on purpose fail it."""

import math
import random
import threading
from dataclasses import replace
from types import SimpleNamespace

import pytest

import seqmatch
import seqmatch_formats
import seqmatch_report
import seqmatch_scip
from seqmatch.plugin import Ban, Visit
from seqmatch.testing import check_branch_rule, check_format, check_pricer, check_solver
from support import plugin

FORMATS = seqmatch_formats.seqmatch_formats() | seqmatch_report.seqmatch_formats()
PRICERS, RULES = seqmatch_scip.seqmatch_pricers(), seqmatch_scip.seqmatch_branch_rules()


@pytest.mark.parametrize("name", PRICERS)
def test_our_pricers_find_the_best_enumerated_lifeline_under_bans(name):
    check_pricer(PRICERS[name], exact=True)


@pytest.mark.parametrize("name", RULES)
def test_our_rules_cut_off_the_point_and_lose_no_plan(name):
    check_branch_rule(RULES[name])


@pytest.mark.parametrize("name", FORMATS)
def test_our_formats(name):
    check_format(FORMATS[name])


def shuffle(form, search):
    plan = [
        period.match(period.cost + [random.random() for _ in period.cost])
        for period in map(form.period, range(form.periods))
    ]
    search.offer(form.first_plan * 0 + plan)


@pytest.mark.parametrize(
    ("solve", "words"),
    [
        (lambda form, search: search.prove(search.offer(form.first_plan)), "above the optimum"),
        (lambda form, search: search.offer(form.first_plan * 0), "invalid plan"),
        (lambda form, search: None, "no plan"),
        (shuffle, "two plans"),
        (lambda form, search: (search.offer(form.first_plan), form.capacity.fill(9)), "changed the form's capacity"),
        (lambda form, search: search.stats.update(seen={search.offer(form.first_plan)}), "not fit for JSON"),
        (lambda form, search: search.prove(math.nan), "not a number"),
    ],
)
def test_wrong_solvers_fail(solve, words):
    with pytest.raises(AssertionError, match=words):
        check_solver(SimpleNamespace(solve=solve))


def test_a_solver_that_proves_nothing_is_not_exact():
    with pytest.raises(AssertionError, match="was not proven"):
        check_solver(SimpleNamespace(solve=lambda form, search: search.offer(form.first_plan)), exact=True)


def test_a_solver_that_does_not_return_fails(monkeypatch):
    monkeypatch.setattr("seqmatch.testing._solvers._SECONDS", 0.01)
    monkeypatch.setattr("seqmatch.testing._solvers._SECONDS_TO_RETURN", 0.01)
    released = threading.Event()
    with pytest.raises(AssertionError, match="did not return"):
        check_solver(SimpleNamespace(solve=lambda form, search: (search.offer(form.first_plan), released.wait())))
    released.set()


@pytest.mark.parametrize(
    ("under_rules", "words"),
    [
        (lambda form, search: search.offer(form.rules.matched_plan()), "invalid plan"),
        (lambda form, search: search.prove_shortage(search.shortage), "shortage bound .* is above the optimum"),
        (lambda form, search: search.prove(search.value), "the bound .* is above the optimum"),
    ],
)
def test_solvers_that_are_wrong_only_under_rules_fail(under_rules, words):
    def solve(form, search):
        search.offer(form.first_plan)
        if form.rules:
            under_rules(form, search)

    check_solver(SimpleNamespace(solve=solve))
    with pytest.raises(AssertionError, match=f"with rules.*{words}"):
        check_solver(SimpleNamespace(solve=solve, knows_rules=True))


def test_a_pricer_that_ignores_the_graph_fails_under_rules():
    def price(problem):
        return PRICERS["shortest-path"].price(replace(problem, graph=None))

    check_pricer(SimpleNamespace(price=price))
    with pytest.raises(AssertionError, match="not allowed"):
        check_pricer(SimpleNamespace(price=price, knows_rules=True))


def test_a_rule_that_loses_plans_only_under_rules_fails():
    def branch(form, point):
        return RULES["smp"].branch(form, point)[: 1 if form.rules else None]

    check_branch_rule(SimpleNamespace(branch=branch))
    with pytest.raises(AssertionError, match="none of the children"):
        check_branch_rule(SimpleNamespace(branch=branch, knows_rules=True))


def myopic(problem):
    return [tuple(min(costs, key=costs.get) for costs in problem.costs)]


@pytest.mark.parametrize(
    ("price", "exact", "words"),
    [
        (myopic, False, "not allowed"),
        (lambda problem: filter(problem.allows, myopic(problem)), True, "cheapest"),
        (lambda problem: [], False, "never found"),
        (lambda problem: problem.costs[0].clear(), False, "changed the problem"),
    ],
)
def test_wrong_pricers_fail(price, exact, words):
    with pytest.raises(AssertionError, match=words):
        check_pricer(SimpleNamespace(price=price), exact=exact)


@pytest.mark.parametrize(
    ("branch", "words"),
    [
        (lambda form, point: RULES["smp"].branch(form, point)[:1], "none of the children"),
        (lambda form, point: [[Ban((Visit(0, -1),))]], "does not cut off"),
        (lambda form, point: None, "not a list of children"),
        (lambda form, point: RULES["smp"].branch(form, point)[0], "no list of bans"),
        (lambda form, point: [[Ban((Visit(form.periods, 0),))]], "period outside"),
    ],
)
def test_wrong_rules_fail(branch, words):
    with pytest.raises(AssertionError, match=words):
        check_branch_rule(SimpleNamespace(branch=branch))


def test_wrong_formats_fail():
    json = FORMATS["json"]

    def lossy(instance):
        return json.write_instance(instance).replace(b"Zo\xc3\xab", b"Zoe")

    with pytest.raises(AssertionError, match="came back changed"):
        check_format(SimpleNamespace(endings=(".x",), write_instance=lossy, read_instance=json.read_instance))
    with pytest.raises(AssertionError, match="not InputError"):
        check_format(SimpleNamespace(endings=(".x",), read_instance=lambda source: int(source.text)))


def test_a_class_in_place_of_an_instance_is_named(depot):
    with pytest.raises(seqmatch.PluginError, match="gives a class for 'mine'"):
        seqmatch.solve(seqmatch.read(depot), plugins=[plugin("pricers", mine=SimpleNamespace)])


def test_a_pricer_that_returns_none_fails_the_contract_with_a_reason():
    with pytest.raises(AssertionError, match="never found"):
        check_pricer(SimpleNamespace(price=lambda problem: None))
