"""What can be seen of a plugin's contract when it is loaded, before any of it runs."""

import inspect
from typing import Any

ABILITIES = {
    "read_instance": "read an instance",
    "read_plan": "read a plan",
    "write_instance": "write an instance",
    "write_plan": "write a plan",
    "write_verdict": "draw a checked plan",
}
"""The methods of which a format needs at least one, with what each does."""

_CALLS = {
    "solver": {"solve": ["form", "search"]},
    "pricer": {"price": ["problem"]},
    "branch rule": {"branch": ["form", "point"]},
    "format": {
        "read_instance": ["source"],
        "read_plan": ["source", "instance"],
        "read_record": ["source"],
        "write_instance": ["instance"],
        "write_plan": ["solution"],
        "write_verdict": ["verdict"],
        "check_plan": ["instance"],
        "recognises": ["source"],
    },
}
"""For each kind, the methods that the core calls, with their arguments. Only a format may leave some out."""


def flaw_of(kind: str, provided: Any) -> str | None:
    """Why an object cannot serve as this kind, as the end of a sentence that starts with its name."""
    if kind == "command":
        return None if inspect.isfunction(provided) else "is not a function."
    try:
        if kind == "layout":
            is_layout = hasattr(provided, "propose") or hasattr(provided, "arrange")
            return None if is_layout else "has no method propose(sheet)."
        flaw = _format_flaw(provided) if kind == "format" else _lacking_method(kind, provided)
        return flaw or _uncallable_method(kind, provided)
    except Exception as error:  # a property may raise
        return f"raised {type(error).__name__} when it was looked at: {error}"


def _format_flaw(format: Any) -> str | None:
    if not hasattr(format, "endings"):
        return "has no `endings`. Give it a tuple like ('.abc',)."

    endings = format.endings
    is_collection = isinstance(endings, tuple | list | set | frozenset)
    if not is_collection or not all(map(_is_ending, endings)):
        return f"has the endings {endings!r}. Give a tuple like ('.abc',): in lower case, with the dot."

    if not any(hasattr(format, ability) for ability in ABILITIES):
        return f"can do nothing. Give it one of {', '.join(ABILITIES)}."
    return None


def _is_ending(ending: object) -> bool:
    if not isinstance(ending, str):
        return False
    return ending in ("/", "") or (ending.startswith(".") and ending == ending.lower())


def _lacking_method(kind: str, provided: Any) -> str | None:
    for name, arguments in _CALLS[kind].items():
        if not hasattr(provided, name):
            return f"has no method {name}({', '.join(arguments)})."
    return None


def _uncallable_method(kind: str, provided: Any) -> str | None:
    for name, arguments in _CALLS[kind].items():
        if not hasattr(provided, name):
            continue
        try:
            inspect.signature(getattr(provided, name)).bind(*arguments)
        except TypeError as error:
            return f"cannot be called as {name}({', '.join(arguments)}): {error}."
        except ValueError:  # some built-in functions have no signature
            continue
    return None
