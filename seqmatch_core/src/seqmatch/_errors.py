"""Expected failures. Anything else that is raised is a bug, and keeps its traceback."""

import difflib
from collections.abc import Iterable


class SeqmatchError(Exception):
    """The base of every error whose message is meant for the user."""


class InputError(SeqmatchError, ValueError):
    """Bad input or usage. The message gives the place, the value and a remedy."""


class InfeasibleError(SeqmatchError):
    """No plan exists. The message names the pins or the minimum that clash."""


class PluginError(SeqmatchError):
    """A plugin broke its contract. The message names it."""


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """Return " Did you mean 'x'?" for the nearest known name, or "" if none is near."""
    folded = {other.casefold(): other for other in known}
    nearest = difflib.get_close_matches(name.casefold(), folded, n=1)
    return f" Did you mean {folded[nearest[0]]!r}?" if nearest else ""


def listed(items: Iterable[str], most: int = 8) -> str:
    """Join as in a sentence: "a, b and c", or "a, b and 3 more"."""
    shown = list(items)
    if len(shown) > most:
        shown[most - 1 :] = [f"{len(shown) - most + 1} more"]
    return " and ".join([", ".join(shown[:-1]), shown[-1]]) if len(shown) > 1 else "".join(shown)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
