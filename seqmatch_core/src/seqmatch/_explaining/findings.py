"""How much is short and why, in a supervisor's sentences."""

from collections.abc import Iterator

from seqmatch._explaining.gains import Gain, less, presence_missing
from seqmatch._explaining.result import Explanation
from seqmatch._model.instance import BaseInstance
from seqmatch._model.measures import Measured
from seqmatch._model.spoken import say_amount


def findings_of(
    found: Explanation, instance: BaseInstance, now: float | None, given: Measured | None, best: Measured | None
) -> Iterator[str]:
    """`given` is the user's plan. `best` is the least short one that is known, where rules can cost cover."""
    timeline = instance.timeline
    ignores_contracts = found.lack_of_hours and not found.gaps  # it takes everybody who is available as present
    plan = given or (None if ignores_contracts else best)
    short = found.short
    if plan is not None:
        first = 0 if now is None else int(plan.instance.timeline.times.searchsorted(now))
        short = float(plan.instance.timeline.durations[first:] @ plan.lacking[first:].sum(axis=1))
        yield from _headline(plan, "This plan" if given else "The best plan found", short, first)
        if not found.gaps:
            yield from _on_contracts(found, instance)
            return

    if found.short:
        share = say_amount(timeline, found.short) if plan is None else _part_of_it(instance, found.short, short)
        subject = "No plan" if found.lack_of_people is None else "With these shifts, no plan"
        yield f"{subject} can cover {share}: too few people with the right skills are at work."
    elif plan is None and found.by_rules == 0 and not found.lack_of_hours:
        yield "Nothing is short: all demand can be covered."
    elif plan is None or short:
        yield "There are enough people with the right skills at every time."
    yield from _on_contracts(found, instance)

    if found.by_rules is None:
        yield "The rules may leave more short. To see that, give a time limit above 0."
        return

    left = "the rest" if found.short else "these gaps"
    gain = Gain.between(given, best) if given and best else Gain.plain(less(short, found.short) if given else 0.0)
    if gain.weighted:
        yield f"Planning again would cover {gain.in_words(instance)}. The remedies are for what would still be short."
        left = "the gaps that would remain"

    if found.by_rules and found.by_rules_bound >= found.by_rules:
        yield f"The rules cause {left}, and no plan avoids that."
    elif found.by_rules:
        yield f"The rules may cause {left}, or a longer search may find a better plan."


def _headline(plan: Measured, subject: str, short: float, first: int) -> Iterator[str]:
    timeline = plan.instance.timeline
    since = f" from {timeline.say(timeline.times[first])} on" if first and timeline.kind != "graph" else ""
    missing = {skill: hours for skill, hours in presence_missing(plan, first).items() if hours}
    if short:
        yield f"{subject} leaves {say_amount(timeline, short)} of work uncovered{since}."
    elif missing:
        yield f"Every job has its people{since}."
    else:
        yield f"Nothing is short{since}: all demand is covered."
    for skill, hours in missing.items():
        yield f"Somebody with {skill} is missing for {say_amount(timeline, hours)}."


def _part_of_it(instance: BaseInstance, part: float, whole: float) -> str:
    return f"{say_amount(instance.timeline, part)} of the uncovered work" if less(whole, part) else "more"


def _on_contracts(found: Explanation, instance: BaseInstance) -> Iterator[str]:
    if found.lack_of_people is None or found.lack_of_hours is None:
        return
    timeline = instance.timeline
    if found.lack_of_people:
        people = say_amount(timeline, found.lack_of_people)
        yield f"You lack people for {people}: that stays uncovered even if everyone who is available comes in."
    if found.lack_of_hours:
        hours = say_amount(timeline, found.lack_of_hours)
        yield f"You lack about {hours} of contract hours: people are available, but may not work that much."
    if other := less(found.short, found.lack_of_people + found.lack_of_hours):
        hours = say_amount(timeline, other)
        yield f"For {hours}, people are available. Other shifts may cover it: try `seqmatch rota`."
