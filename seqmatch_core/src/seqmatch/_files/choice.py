"""Which format serves a path."""

from typing import Any

from seqmatch._errors import InputError, listed
from seqmatch._files.source import FOLDER, Source
from seqmatch._plugins.registry import Registry

ABILITIES = {
    "read_instance": "read an instance",
    "read_plan": "read a plan",
    "write_instance": "write an instance",
    "write_plan": "write a plan",
}


def choose(registry: Registry, ability: str, path: str, ending: str, name: str | None, source: Source | None) -> Any:
    """The format named, or else the one with this ending, or else the one that recognises the content."""
    able = {known: found for known, found in registry.available("format").items() if hasattr(found, ability)}
    if name is not None:
        if not hasattr(found := registry.get("format", name), ability):
            raise InputError(f"The format {name} cannot {ABILITIES[ability]}. These can: {', '.join(sorted(able))}.")
        return found
    names = [known for known, found in able.items() if ending in found.endings]
    if len(names) != 1 and source is not None and ending != FOLDER:
        asked = [known for known in names or able if hasattr(able[known], "recognises")]
        names = [known for known in asked if able[known].recognises(source)] or names
    if len(names) == 1:
        return registry.get("format", names[0])
    if names:
        raise InputError(f"{path}: the formats {listed(sorted(names))} all claim it. Name one with --format.")
    endings = sorted({"a folder" if e == FOLDER else e for found in able.values() for e in found.endings})
    raise InputError(
        f"{path}: no format can {ABILITIES[ability]} here. "
        + (f"Use one of: {', '.join(endings)}" if endings else "Install the formats plugin")
        + (", or name the format with --format." if endings and ability == "read_instance" else ".")
        + registry.failure_hint()
    )
