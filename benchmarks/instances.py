"""The instances of the benchmarks, all from seqmatch's own generators."""

import numpy as np

from seqmatch import Instance, generate, solve

SHORTAGE_COST = 20
"""For the rosters with rules."""

SUITE: dict[str, tuple[str, dict[str, float]]] = {
    "graphs-12x6": ("thesis", {"workers": 12, "periods": 6, "skills": 5}),
    "graphs-90x10": ("thesis", {"workers": 90, "periods": 10, "skills": 20}),
    "day-30": ("mail-centre", {"workers": 30}),
    "day-300": ("mail-centre", {"workers": 300, "jobs": 100, "minutes": 15}),
    "tasks-50": ("planted", {"workers": 50}),
}
WITH_RULES: dict[str, tuple[str, dict[str, float | str]]] = {
    "mail-120": ("mail-centre", {"workers": 120, "jobs": 45, "skills": 8, "rules": "breaks,stints,travel"}),
    "mail-300": ("mail-centre", {"workers": 300, "jobs": 110, "skills": 12, "minutes": 15, "rules": "all"}),
    "checkpoint-90": ("checkpoint", {}),
    "store-50-week": ("store", {}),
}
WITH_TALLIES: dict[str, tuple[str, dict[str, float | str]]] = {
    "pool-16": ("pool", {}),
    "parcel-60-week": ("parcel-centre", {"rules": "stints,fairness"}),
    "parcel-300": ("parcel-centre", {"workers": 300, "days": 1, "minutes": 15, "rules": "stints,fairness"}),
    "company-60-week": ("parcel-centre", {}),
}


def named(name: str, seed: int = 1) -> Instance:
    kind, options = (SUITE | WITH_RULES | WITH_TALLIES)[name]
    return generate(kind, seed=seed, **options)


def with_costs(instance: Instance, seed: int, share: float = 1.0, only: str = "") -> Instance:
    """The instance with random costs, pins and minimum sizes: each with the chance `share`, or `only` those named."""
    rng = np.random.default_rng(seed)
    stints = solve(instance, "sweep", time_limit=np.inf).stint_rows
    rules = {
        "skill_costs": rng.choice([0, 0, 0.25, 0.5, 1], len(instance.skills)),
        "worker_costs": rng.choice([0.5, 1, 1, 2], len(instance.workers)),
        "job_costs": rng.choice([1, 1, 1.5], len(instance.jobs)),
        "weights": rng.choice([0, 1, 1, 1, 1, 2], instance.periods - 1),
        "pins": stints[rng.random(len(stints)) < 0.05],
        "minimum": np.where(
            (rng.random(instance.periods) < 0.2) & np.isin(range(instance.periods), stints[:, 2]), 1, -1
        ),
    }
    chosen = {name: rule for name, rule in rules.items() if (name in only.split() if only else rng.random() < share)}
    spans = None if instance.is_roster else instance.spans
    return Instance(
        instance.workers,
        instance.jobs,
        instance.timeline,
        instance.headcount,
        spans=spans,
        skills=instance.skills,
        present=instance.present,
        **chosen,
    )


def small_case(seed: int) -> tuple[Instance, str]:
    """Graphs or a roster that HiGHS proves at once, with about half of the rules, and an objective."""
    if seed % 2:
        plain = generate("thesis", seed=seed, workers=9, jobs=7 + seed // 2 % 4, periods=5, skills=3.5)
    else:
        plain = generate("mail-centre", seed=seed, workers=14, jobs=5, skills=3, minutes=60)
    return with_costs(plain, seed, share=0.5), "changes" if seed % 3 else "switches"
