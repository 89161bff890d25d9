import random
import re
from itertools import product

import pytest

import seqmatch

KINDS = ["mail-centre", "checkpoint", "contact-centre", "store", "thesis", "planted", "tasks", "3sat", "3sat-two-graph"]


@pytest.mark.parametrize("kind", KINDS)
def test_the_seed_decides(kind):
    first, again, other = (seqmatch.generate(kind, seed=seed).spans.tolist() for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("kind", ["3sat", "3sat-two-graph"])
def test_the_optimum_meets_the_threshold_exactly_if_satisfiable(kind, tmp_path):
    rng, outcomes = random.Random(0), set()
    formulas = [[[1, 2, 3]], [[1], [1, 2]], [[1], [-1]]]  # a variable with one sign breaks the thesis's two graphs
    formulas += [
        [[rng.choice([-1, 1]) * rng.randint(1, 3) for _ in range(rng.randint(2, 3))] for _ in range(rng.randint(4, 12))]
        for _ in range(25)
    ]
    for formula in formulas:
        path = tmp_path / "formula.cnf"
        path.write_text(
            f"c made up\np cnf 3 {len(formula)}\n" + "".join(" ".join(map(str, [*c, "0\n"])) for c in formula)
        )
        instance = seqmatch.generate(kind, formula=path)
        solution, threshold = seqmatch.solve(instance, "highs"), int(re.search(r"\d+", instance.notes[0])[0])
        satisfiable = any(
            all(set(clause) & set(true) for clause in formula) for true in product((1, -1), (2, -2), (3, -3))
        )
        assert solution.status == "optimal"
        assert solution.objective >= threshold
        assert (solution.objective == threshold) == satisfiable
        outcomes.add(satisfiable)
    assert outcomes == {True, False}


def test_a_mail_centre_has_breaks_headcounts_and_days_off():
    week = seqmatch.generate("mail-centre", days=7, workers=80)
    days = week.present.reshape(7, -1, 80)
    assert (days.any(axis=1).sum(axis=0) == 5).all()
    assert (days[:, 1:] > days[:, :-1]).sum(axis=1).max() == 2
    assert week.headcount.max() > 1
    solution = seqmatch.solve(week, "sweep")
    assert 0 < solution.short < solution.covered / 10


@pytest.mark.parametrize("options", [{"days": 2}, {"workers": 0}, {"workers": 10**8}, {"churn": 2}])
def test_bad_options_are_refused(options):
    with pytest.raises(seqmatch.InputError):
        seqmatch.generate("thesis", **options)


def test_rules_leave_a_mail_centre_as_it_is_but_for_the_lunches():
    plain, ruled = (seqmatch.generate("mail-centre", days=2, rules=rules) for rules in (False, True))
    assert not plain.rules
    assert (plain.headcount == ruled.headcount).all()
    assert (plain.skills == ruled.skills).all()
    assert (ruled.present & ~plain.present).sum() == len(ruled.rules.breaks) > 0


@pytest.mark.parametrize("kind", ["mail-centre", "checkpoint"])
def test_families_of_rules_can_be_had_alone(kind):
    rules = seqmatch.generate(kind, rules="travel, breaks").rules
    assert (bool(rules.travel), bool(rules.breaks or rules.policies)) == (True, True)
    assert not any(job.limits_stints or job.priority for job in rules.jobs.values())
    with pytest.raises(seqmatch.InputError, match="Did you mean 'breaks'"):
        seqmatch.generate(kind, rules="brakes")
