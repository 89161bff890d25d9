"""The compact models on python-mip, for seqmatch."""

from __future__ import annotations

from typing import TYPE_CHECKING

from seqmatch.plugin import hookimpl

if TYPE_CHECKING:
    from seqmatch.plugin import Solver


@hookimpl
def seqmatch_solvers() -> dict[str, Solver]:
    from seqmatch_mip.solver import MipCompact

    return {"mip-compact": MipCompact()}
