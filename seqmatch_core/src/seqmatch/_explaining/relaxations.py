"""The rules that can cost cover, each as something that can be left out."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import compress

from seqmatch._errors import listed
from seqmatch._model.instance import AnyInstance, BaseInstance
from seqmatch._model.rules import WHOLE, JobRules, Limit, Rules

_OF_A_JOB = {
    "whole": "the rule of whole tasks for",
    "shortest": "the shortest stint on",
    "longest": "the longest stint on",
    "rest": "the rest after",
    "most": "the most time on",
}
_OF_A_SET = {"longest": "the longest time without a pause on", "most": "the most time on"}
_OF_THE_ROSTER = {
    "travel": "the time for travel",
    "breaks": "the breaks",
    "trainees": "the rule that no trainee works alone",
    "presence": "the rules on who must be present",
}
_JOBS_NAMED = 4


@dataclass(frozen=True, kw_only=True)
class Relaxation:
    """One rule: of some jobs, of one row of limits, or of the whole roster."""

    rule: str
    jobs: tuple[str, ...] = ()
    limit: Limit | None = None

    def in_words(self, instance: BaseInstance) -> str:
        say = instance.timeline._say_length
        if self.limit:
            return f"{_OF_A_SET[self.rule]} {self.limit.on} ({say(getattr(self.limit, self.rule))})"
        if self.rule in _OF_THE_ROSTER:
            return _OF_THE_ROSTER[self.rule]

        words = f"{_OF_A_JOB[self.rule]} {listed(self.jobs, _JOBS_NAMED)}"
        lengths = {_length(job, self.rule) for job in self._job_rules(instance)}
        if len(lengths) == 1 and self.rule != "whole":
            words += f" ({say(lengths.pop())})"
        return words

    def names_of_jobs(self, instance: BaseInstance) -> list[str]:
        if self.limit:
            return list(compress(instance.jobs, instance._book.sets.members(self.limit.on)))
        return list(self.jobs)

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
    """One for each kind of rule that the instance has, and for each limit. Costs leave every matching possible."""
    for rule in _OF_A_JOB:
        jobs = [name for name, job in zip(instance.jobs, instance._book.by_job, strict=True) if _length(job, rule)]
        if jobs:
            yield Relaxation(rule=rule, jobs=tuple(jobs))

    rules = instance.rules
    for limit in rules.limits:
        yield from (Relaxation(rule=rule, limit=limit) for rule in _OF_A_SET if getattr(limit, rule))

    stated = {
        "travel": any(way.length for way in rules.travel),
        "breaks": rules.breaks or rules.policies,
        "trainees": rules.trainees,
        "presence": rules.presence,
    }
    yield from (Relaxation(rule=rule) for rule, is_stated in stated.items() if is_stated)


def limits_cover(instance: BaseInstance) -> bool:
    return any(relaxations_of(instance))


def without_costs(instance: AnyInstance) -> AnyInstance:
    """The roster without the rules that bear on no shortage, and would only slow a search for the least."""
    rules = instance.rules
    limits = tuple(replace(limit, fair_within=None) for limit in rules.limits if limit.longest or limit.most)
    bare = replace(rules, limits=limits, stint_costs=(), return_cost=0.0, idle_cost=0.0)
    return instance if bare == rules else instance._replace(rules=bare)


def without(instance: AnyInstance, relaxations: Iterable[Relaxation]) -> AnyInstance:
    rules = instance.rules
    jobs = dict(rules.jobs)
    limits = list(rules.limits)
    for relaxation in relaxations:
        rules = _roster_without(rules, relaxation.rule)
        for name in jobs.keys() & relaxation.jobs:
            jobs[name] = _job_without(jobs[name], relaxation.rule)
        for row, limit in enumerate(rules.limits):
            if limit == relaxation.limit and relaxation.rule == "most":
                limits[row] = replace(limits[row], most=None)
            elif limit == relaxation.limit:
                limits[row] = replace(limits[row], longest=None, pause=None)
    return instance._replace(rules=replace(rules, jobs=jobs, limits=tuple(limits)))


def _roster_without(rules: Rules, rule: str) -> Rules:
    match rule:
        case "travel":
            return replace(rules, travel=())
        case "breaks":
            return replace(rules, breaks=(), policies=())
        case "trainees":
            return replace(rules, trainees=())
        case "presence":  # the rows stay, since their priorities bear on the weights
            return replace(rules, presence=tuple(replace(row, count=0) for row in rules.presence))
    return rules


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
