"""The public `Solution` and `Verdict`."""

import html
from dataclasses import dataclass

from seqmatch._checking.verdict import BaseVerdict
from seqmatch._model.recorded import RecordedPlan
from seqmatch._model.solution import BaseSolution
from seqmatch._plugins.registry import Registry
from seqmatch._public.instance import Instance


@dataclass(frozen=True, eq=False, repr=False)
class Solution(BaseSolution):
    """What `solve` returns: a valid plan, its value, and a proven lower bound on the value of any plan."""

    instance: Instance

    def _repr_html_(self) -> str:
        """In a notebook: the timeline, if a plugin can draw it."""
        picture = Registry().available("format").get("svg")
        if picture is None:
            return f"<p>{html.escape(repr(self))}</p>"
        return f"<div>{picture.write_plan(self).decode()}</div>"


@dataclass(frozen=True, eq=False, repr=False)
class Verdict(BaseVerdict, RecordedPlan):
    """What `check` found. It has the measures of a `Solution`, whether the plan is valid or not."""

    instance: Instance
