"""Breaks in tiers: "30 min over 6 hours, 45 min over 9". They add up, unless a row says that it is the total."""

from dataclasses import replace

from seqmatch._model.rules import BreakPolicy
from seqmatch._model.timeline import Timeline
from seqmatch._tables.cells.columns import Columns


def in_tiers(
    policies: dict[int, BreakPolicy], is_total: list[bool], columns: Columns, timeline: Timeline
) -> tuple[BreakPolicy, ...]:
    """Both `policies` and `is_total` are by row. A total becomes the break that the lower tiers leave to be taken."""
    say = timeline._say_length
    added: dict[int, BreakPolicy] = {}
    for row, policy in sorted(policies.items(), key=lambda each: each[1].shift_over):
        lower = [other for other in added.values() if other.shift_over < policy.shift_over]
        before = sum(other.length for other in lower)
        if is_total[row]:
            if policy.length < before:
                reason = f"is a total, but shorter shifts get {say(before)} already. Lengthen it, or clear in_total."
                columns.complain(row, "length", reason)
        elif lower and "in_total" not in columns.found:
            tell = columns.report.warn if _looks_like_a_total(policy, lower) else columns.report.note
            tell(
                f"{policy.where}: breaks add up, so a shift over {say(policy.shift_over)} gets {say(before)} and then "
                f"{say(policy.length)} more. Add a column in_total, with yes if {say(policy.length)} is the total, "
                "or else no."
            )
        length = policy.length - before if is_total[row] else policy.length
        if length > 0:
            added[row] = replace(policy, length=length)
    return tuple(added[row] for row in policies if row in added)


def _looks_like_a_total(policy: BreakPolicy, lower: list[BreakPolicy]) -> bool:
    """It is longer than the breaks below it together, and its window has room for one of theirs."""
    shares_a_window = any(
        min(policy.latest, other.latest) - max(policy.earliest, other.earliest) >= other.length for other in lower
    )
    return shares_a_window and policy.length > sum(other.length for other in lower)
