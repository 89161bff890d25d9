"""Instances that differ a little from a given one."""

from typing import Any

from seqmatch import Instance

_ARGUMENTS = (
    "workers",
    "jobs",
    "timeline",
    "headcount",
    "skills",
    "skill_costs",
    "present",
    "pins",
    "worker_costs",
    "job_costs",
    "weights",
    "minimum",
    "rules",
    "contracts",
    "settings",
    "notes",
    "warnings",
)


def changed(instance: Instance, **changes: Any) -> Instance:
    kept = {name: getattr(instance, name) for name in _ARGUMENTS}
    return Instance(**{**kept, "spans": None if instance.is_roster else instance.skill_spans, **changes})


def without_contracts(instance: Instance, **changes: Any) -> Instance:
    """The plain roster of who is there."""
    return changed(instance, **{"contracts": None, "settings": None, **changes})
