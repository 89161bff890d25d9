"""Which format serves a path."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from seqmatch._errors import InputError, listed
from seqmatch._files.source import FOLDER, Source, ending_of
from seqmatch._plugins.registry import Registry
from seqmatch._plugins.vetting import ABILITIES


@dataclass(frozen=True)
class Chosen:
    """A format, with its name for messages."""

    name: str
    format: Any


def reader_for(source: Source, ability: str, registry: Registry, name: str | None = None) -> Chosen:
    """The format named, or else the one with the file's ending, or else the one that recognises the content."""
    able = _able_to(ability, registry)
    if name is not None:
        return _named(name, ability, able, registry)

    names = [known for known, format in able.items() if source.ending in format.endings]
    if len(names) != 1 and source.ending != FOLDER:
        candidates = {known: able[known] for known in names or able}
        names = _recognising(source, candidates) or names
    return _the_one(names, source.name, ability, registry)


def writer_for(path: Path, ability: str, registry: Registry, name: str | None = None) -> Chosen:
    """The format named, or else the one with the path's ending. A path without one is a folder."""
    able = _able_to(ability, registry)
    if name is not None:
        return _named(name, ability, able, registry)

    ending = ending_of(path) or FOLDER
    names = [known for known, format in able.items() if ending in format.endings]
    return _the_one(names, str(path), ability, registry)


def _able_to(ability: str, registry: Registry) -> dict[str, Any]:
    return {name: format for name, format in registry.available("format").items() if hasattr(format, ability)}


def _named(name: str, ability: str, able: dict[str, Any], registry: Registry) -> Chosen:
    format = registry.get("format", name)
    if name not in able:
        raise InputError(f"The format {name} cannot {ABILITIES[ability]}. These can: {', '.join(sorted(able))}.")
    return Chosen(name=name, format=format)


def _recognising(source: Source, candidates: dict[str, Any]) -> list[str]:
    """The formats that know the content. One that fails on another's file must not keep that from being read."""
    names = []
    refusals = []
    for name, format in candidates.items():
        try:
            if hasattr(format, "recognises") and format.recognises(source):
                names.append(name)
        except InputError as error:
            if "data" not in vars(source):  # the file itself cannot be read
                raise
            refusals.append(error)
        except Exception:
            continue

    if refusals and not names:
        raise refusals[0]
    return names


def _the_one(names: list[str], path: str, ability: str, registry: Registry) -> Chosen:
    if len(names) == 1:
        return Chosen(name=names[0], format=registry.get("format", names[0]))

    can_be_named = ability == "read_instance"
    if names:
        remedy = "Name one with --format." if can_be_named else "Uninstall one, or use another ending."
        raise InputError(f"{path}: the formats {listed(sorted(names))} all claim it. {remedy}")

    endings = {ending for format in _able_to(ability, registry).values() for ending in format.endings}
    choices = ", ".join(sorted("a folder" if ending == FOLDER else ending for ending in endings))
    if not endings:
        remedy = "Install the formats plugin."
    elif can_be_named:
        remedy = f"Use one of: {choices}, or name the format with --format."
    else:
        remedy = f"Use one of: {choices}."
    raise InputError(f"{path}: no format can {ABILITIES[ability]} here. {remedy}{registry.failure_hint()}")
