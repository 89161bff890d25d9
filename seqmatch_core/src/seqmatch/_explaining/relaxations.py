"""The rules that can cost cover, each as something that can be left out."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from seqmatch._errors import listed
from seqmatch._model.instance import AnyInstance, BaseInstance
from seqmatch._model.rules import WHOLE, JobRules

_OF_A_JOB = {
    "whole": "the rule of whole tasks for",
    "shortest": "the shortest stint on",
    "longest": "the longest stint on",
    "rest": "the rest after",
    "most": "the most time on",
}
_OF_A_WORKER = {"travel": "the time for travel", "breaks": "the breaks"}
_JOBS_NAMED = 4


@dataclass(frozen=True, kw_only=True)
class Relaxation:
    """One rule, for some of the jobs that have it. Travel and breaks have no jobs."""

    rule: str
    jobs: tuple[str, ...] = ()

    def in_words(self, instance: BaseInstance) -> str:
        if self.rule in _OF_A_WORKER:
            return _OF_A_WORKER[self.rule]

        words = f"{_OF_A_JOB[self.rule]} {listed(self.jobs, _JOBS_NAMED)}"
        lengths = {_length(job, self.rule) for job in self._job_rules(instance)}
        if len(lengths) == 1 and self.rule != "whole":
            words += f" ({instance.timeline._say_length(lengths.pop())})"
        return words

    def by_group(self, instance: BaseInstance) -> list["Relaxation"]:
        """The jobs of a group share their rules, so they lose them together."""
        groups: dict[str, list[str]] = {}
        for name, job in zip(self.jobs, self._job_rules(instance), strict=True):
            groups.setdefault(job.group, []).append(name)
        return [Relaxation(rule=self.rule, jobs=tuple(names)) for names in groups.values()]

    def _job_rules(self, instance: BaseInstance) -> list[JobRules]:
        by_name = dict(zip(instance.jobs, instance._book.by_job, strict=True))
        return [by_name[name] for name in self.jobs]


def relaxations_of(instance: BaseInstance) -> Iterator[Relaxation]:
    """One for each kind of rule that the instance has."""
    for rule in _OF_A_JOB:
        jobs = [name for name, job in zip(instance.jobs, instance._book.by_job, strict=True) if _length(job, rule)]
        if jobs:
            yield Relaxation(rule=rule, jobs=tuple(jobs))

    rules = instance.rules
    if any(way.length for way in rules.travel):
        yield Relaxation(rule="travel")
    if rules.breaks or rules.policies:
        yield Relaxation(rule="breaks")


def without(instance: AnyInstance, relaxations: Iterable[Relaxation]) -> AnyInstance:
    rules = instance.rules
    jobs = dict(rules.jobs)
    for relaxation in relaxations:
        if relaxation.rule == "travel":
            rules = replace(rules, travel=())
        elif relaxation.rule == "breaks":
            rules = replace(rules, breaks=(), policies=())
        for name in jobs.keys() & relaxation.jobs:
            jobs[name] = _job_without(jobs[name], relaxation.rule)
    return instance._replace(rules=replace(rules, jobs=jobs))


def _job_without(job: JobRules, rule: str) -> JobRules:
    match rule:
        case "longest":
            return replace(job, longest=None)
        case "rest":
            return replace(job, rest=0.0)  # an empty cell would get the default rest
        case "most":
            return replace(job, most=None)
    return replace(job, shortest=None)


def _length(job: JobRules, rule: str) -> float:
    """0 if the job does not have this rule."""
    if rule in ("whole", "shortest") and (job.shortest == WHOLE) != (rule == "whole"):
        return 0.0
    return getattr(job, "shortest" if rule == "whole" else rule) or 0.0
