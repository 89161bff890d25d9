"""Rotas and their bounds against enumeration."""

import numpy as np
import pytest

import seqmatch
from rota.rota_oracle import TinyRoster, at
from seqmatch.plugin import prepare
from seqmatch_rota.model.assembly import Model
from seqmatch_rota.model.workspace import workspace_for
from seqmatch_rota.search.bound import Lagrangian
from seqmatch_rota.search.whole import with_everybody_there


def instance_of(roster):
    return seqmatch.Instance.from_roster(**roster.tables())


@pytest.mark.parametrize("seed", range(10))
def test_a_tiny_rota_is_the_optimum_and_its_bounds_are_true(seed):
    roster = TinyRoster(seed)
    shortage, objective = roster.optimum()

    def has_the_optimum(progress):
        """Spares the wait for a proof that may never come, once there is some bound."""
        is_best = progress.objective == pytest.approx(objective) and progress.weighted_short <= shortage
        return is_best and progress.bound > objective / 2

    solution = seqmatch.rota(instance_of(roster), threads=1, time_limit=np.inf, callback=has_the_optimum)

    assert solution.objective == pytest.approx(objective)
    assert solution.bound <= objective + 1e-9
    assert solution.weighted_short_bound <= shortage
    assert roster.shortage_cost or solution.weighted_short == shortage
    assert seqmatch.check(solution.instance, solution).valid
    hour = {at(hour) + ":00": hour for hour in range(-24, 24 * roster.days)}
    for name in roster.workers:
        shifts = [row for row in solution.to_dict()["shifts"] if row["worker"] == name]
        assert tuple((hour[row["start"]], hour[row["end"]]) for row in shifts) in roster.schedules(name)


@pytest.mark.parametrize("seed", range(100, 130))
def test_a_worker_s_answer_to_any_multipliers_is_the_cheapest_of_all_their_weeks(seed):
    """The bound rests on this."""
    roster = TinyRoster(seed, workers=("Ann", "Bob"))
    roster.key_holder = roster.trainee = None
    prepared = prepare(instance_of(roster))
    instance = prepared.instance
    times = instance.timeline.times
    model = Model(with_everybody_there(instance, instance.contract_book), instance.contract_book, prepared.step)
    multipliers = np.random.default_rng(seed).uniform(-30, 5, model.problem.loads.capacity.shape)
    period = {round(time % (7 * 86400) / 3600) - 4 * 24: number for number, time in enumerate(times)}

    def cheapest(name, shift):
        return min(
            roster.cost(name, shift, held)
            + sum(multipliers[period[hour], instance.jobs.index(job)] for hour, job in enumerate(held, shift[0]) if job)
            for held in roster.days_within(name, shift)
        )

    expected = sum(
        min(sum(cheapest(name, shift) for shift in shifts) for shifts in roster.schedules(name))
        for name in roster.workers
    )
    lagrangian = Lagrangian(model, multipliers, 1.0, workspace_for(model.problem), must_stop=lambda: False)
    assert lagrangian.of_workers == pytest.approx(expected)
