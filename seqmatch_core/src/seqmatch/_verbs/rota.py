"""`rota`, which a plugin provides."""

from typing import Any

from seqmatch._plugins.registry import find
from seqmatch._public.instance import Instance
from seqmatch._public.solution import Solution


def rota(instance: Instance, **arguments: Any) -> Solution:
    """Choose shifts within the roster's contracts, and a plan for them. The arguments are those of the command."""
    return find("command", "rota").function(instance, **arguments)
