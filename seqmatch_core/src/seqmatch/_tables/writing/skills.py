"""The rows of the table `skills`."""

from typing import Any

from seqmatch._errors import InputError
from seqmatch._model.instance import BaseInstance


def skill_rows(instance: BaseInstance) -> list[dict[str, Any]]:
    times = instance.timeline.times.tolist()
    has_costs = instance.skill_costs.any()
    limited = _limited_skills(instance)
    trainees = set(instance.rules.trainees)
    rows: list[dict[str, Any]] = []
    for (worker, job), cost in zip(instance.skills.tolist(), instance.skill_costs.tolist(), strict=True):
        names = instance.workers[worker], instance.jobs[job]
        level = "trainee" if names in trainees else None
        pair = {"worker": names[0], "job": names[1], "cost": cost if has_costs else None, "level": level}
        if (worker, job) not in limited:
            rows.append(pair)
        for start, end in limited.get((worker, job), ()):
            rows.append(pair | {"valid_from": times[start], "valid_until": times[end]})

    rows += _only_for_presence(instance, rows)
    position = {name: at for at, name in enumerate(instance.workers)}
    return sorted(rows, key=lambda row: position[row["worker"]])


def _limited_skills(instance: BaseInstance) -> dict[tuple[int, int], list[tuple[int, int]]]:
    """The spans of each skill that does not hold whenever it could be of use."""
    if instance.is_roster:
        return {}
    spans: dict[tuple[int, int], list[tuple[int, int]]] = {
        (worker, job): [] for worker, job in instance.skills.tolist()
    }
    for worker, job, start, end in instance.skill_spans.tolist():
        spans[worker, job].append((start, end))

    def of_use(worker: int, job: int) -> int:
        if instance.contracts is not None:
            return instance.periods
        return int((instance.present[:, worker] & (instance._room[:, job] > 0)).sum())

    return {pair: own for pair, own in spans.items() if sum(end - start for start, end in own) < of_use(*pair)}


def _only_for_presence(instance: BaseInstance, of_jobs: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """The skills that are no job. For one that is, the rows `of_jobs` must tell who holds it."""
    rows = []
    for skill, holders in instance.rules.holders.items():
        if skill not in instance.jobs:
            rows += [{"worker": worker, "job": skill} for worker in holders]
            continue
        able = [row for row in of_jobs if row["job"] == skill and not row["level"]]
        at_some_time = {row["worker"] for row in able}
        throughout = {row["worker"] for row in able if "valid_from" not in row}
        if not throughout <= set(holders) <= at_some_time:
            raise InputError(
                f"A roster's tables cannot hold that presence needs the skill {skill} while the job {skill} needs "
                "another. Nothing was written. Rename the job. A .json file holds everything."
            )
    return rows
