"""Which of its rules a generated roster gets."""

from dataclasses import replace

from seqmatch._errors import InputError, did_you_mean
from seqmatch._model.rules import JobRules, Rules

_FAMILIES = ("breaks", "stints", "travel", "priorities", "fairness", "company")


def families(asked: bool | str) -> frozenset[str]:
    """The families of rules that the option `rules` names: all, none, or some with commas between."""
    if asked is True or asked == "all":
        return frozenset(_FAMILIES)
    if asked is False or asked == "none":
        return frozenset()

    named = [word.strip() for word in str(asked).split(",")]
    for word in named:
        if word not in _FAMILIES:
            raise InputError(
                f"There are no rules called {word!r}.{did_you_mean(word, _FAMILIES)} "
                f"Use all, none, or some of {','.join(_FAMILIES)}."
            )
    return frozenset(named)


def restricted(rules: Rules, kept: frozenset[str]) -> Rules:
    """The rules of these families alone."""
    jobs = {}
    for name, job in rules.jobs.items():
        own = replace(
            job if "stints" in kept else JobRules(),
            location=job.location if kept & {"travel", "company"} else "",
            priority=job.priority if "priorities" in kept else None,
            tags=job.tags if "fairness" in kept else (),
        )
        if own != JobRules():
            jobs[name] = own
    return Rules(
        jobs=jobs,
        travel=rules.travel if "travel" in kept else (),
        breaks=rules.breaks if "breaks" in kept else (),
        policies=rules.policies if "breaks" in kept else (),
        limits=rules.limits if "fairness" in kept else (),
        return_cost=rules.return_cost if "fairness" in kept else 0.0,
        presence=rules.presence if "company" in kept else (),
        holders=rules.holders if "company" in kept else {},
        trainees=rules.trainees if "company" in kept else (),
    )
