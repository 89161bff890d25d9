"""The planner's app: `seqmatch open` serves it to a browser on this computer."""

from collections.abc import Callable, Mapping

from seqmatch.plugin import hookimpl


@hookimpl
def seqmatch_commands() -> Mapping[str, Callable[..., None]]:
    from seqmatch_app.command import open_app

    return {"open": open_app}
