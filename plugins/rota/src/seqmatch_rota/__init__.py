"""Chooses the shifts as well as the jobs, for seqmatch."""

from collections.abc import Callable

from seqmatch.plugin import hookimpl


@hookimpl
def seqmatch_commands() -> dict[str, Callable[..., None]]:
    from seqmatch_rota.command import rota

    return {"rota": rota}
