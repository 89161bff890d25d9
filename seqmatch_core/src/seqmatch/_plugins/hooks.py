"""The hooks. They only register: each returns things by name."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

import pluggy

if TYPE_CHECKING:  # `seqmatch --help` asks the plugins for their commands, and must not wait for numpy
    from seqmatch._plugins.protocols import BranchRule, Format, Pricer, Solver

hookspec = pluggy.HookspecMarker("seqmatch")
hookimpl = pluggy.HookimplMarker("seqmatch")


class Hooks:
    """Implement any of these in a module that an entry point of the group `seqmatch` names."""

    @hookspec
    def seqmatch_solvers(self) -> Mapping[str, Solver]:
        raise NotImplementedError

    @hookspec
    def seqmatch_pricers(self) -> Mapping[str, Pricer]:
        raise NotImplementedError

    @hookspec
    def seqmatch_branch_rules(self) -> Mapping[str, BranchRule]:
        raise NotImplementedError

    @hookspec
    def seqmatch_formats(self) -> Mapping[str, Format]:
        raise NotImplementedError

    @hookspec
    def seqmatch_layouts(self) -> Mapping[str, object]:
        """Ways to read sheets as people keep them. Each has a method `propose` or `arrange`."""
        raise NotImplementedError

    @hookspec
    def seqmatch_commands(self) -> Mapping[str, Callable[..., None]]:
        """Functions with parameters as typer takes them. The docstring of each is its help."""
        raise NotImplementedError
