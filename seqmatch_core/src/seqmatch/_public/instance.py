"""The public `Instance`."""

from collections.abc import Hashable, Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from seqmatch._errors import InputError
from seqmatch._model.attendance import present_under
from seqmatch._model.contracts import Shift
from seqmatch._model.instance import BaseInstance
from seqmatch._model.record import InstanceRecord
from seqmatch._model.widening import widened

if TYPE_CHECKING:
    import networkx as nx


class Instance(BaseInstance):
    """A sequence of bipartite graphs between workers and jobs, stored as spans, with its rules and costs.

    Users build one with `seqmatch.read`, `from_roster`, `from_edges` or `from_graphs`. The constructor is for formats:
    it takes positions in `workers`, `jobs` and the timeline's periods. Give either `spans` (graphs) or `skills` (a
    roster, whose spans are where skill, presence and demand meet). All arrays are read-only.
    """

    @classmethod
    def from_roster(
        cls,
        skills: Any,
        demand: Any,
        availability: Any = None,
        *,
        pins: Any = None,
        workers: Any = None,
        jobs: Any = None,
        boundaries: Any = None,
        minimum: Any = None,
        travel: Any = None,
        breaks: Any = None,
        limits: Any = None,
        stint_costs: Any = None,
        presence: Any = None,
        contracts: Any = None,
        shifts: Any = None,
        absence: Any = None,
        settings: Any = None,
        day_start: Any = None,
        date_order: str | None = None,
    ) -> "Instance":
        """Build from the tables of a roster, each given as tuples, as dicts or as a data frame.

        The cells of a tuple are the table's columns in their order. `settings` may be a dict of names to values.
        """
        from seqmatch._public.arranging import record_from_rows

        tables = {
            "skills": skills,
            "demand": demand,
            "availability": availability,
            "pins": pins,
            "workers": workers,
            "jobs": jobs,
            "boundaries": boundaries,
            "minimum": minimum,
            "travel": travel,
            "breaks": breaks,
            "limits": limits,
            "stint_costs": stint_costs,
            "presence": presence,
            "contracts": contracts,
            "shifts": shifts,
            "absence": absence,
            "settings": settings,
        }
        given = {name: rows for name, rows in tables.items() if rows is not None}
        return instance_of(record_from_rows(given, day_start=day_start, date_order=date_order), "The roster")

    @classmethod
    def from_edges(cls, edges: Any) -> "Instance":
        """Build from rows of period, worker, job and optionally headcount: tuples, dicts or a data frame."""
        from seqmatch._tables import edges_from_rows

        return Instance(**edges_from_rows(edges))

    @classmethod
    def from_graphs(cls, graphs: Iterable["nx.Graph"], workers: Iterable[Hashable] | None = None) -> "Instance":
        """Build from one networkx graph a period.

        The workers are the nodes in `workers` or, without it, those whose `bipartite` attribute is 0. A job's
        `headcount` attribute defaults to 1.
        """
        from seqmatch._model.graphs import read_graphs

        record, nodes = read_graphs(graphs, workers)
        instance = Instance(**record)
        instance._nodes = nodes
        return instance

    def with_shifts(self, shifts: Iterable[Shift] | None) -> "Instance":
        """The same roster with these shifts in place of the settled ones, so that they say who is there.

        It needs contracts. With None there are no shifts, and availability says so. The plan's ends stay.
        """
        if self.contracts is None:
            raise InputError("Only a roster with contracts has shifts beside its availability. Add that table.")
        contracts = replace(self.contracts, shifts=None if shifts is None else tuple(shifts))
        first, last = self.timeline.times[[0, -1]].tolist()
        ends = [time for shift in contracts.shifts or () for time in (shift.start, shift.end) if first < time < last]
        cut = widened(self, ends, weight=1.0)
        return cut._replace(contracts=contracts, present=present_under(contracts, cut.workers, cut.timeline))


def instance_of(record: InstanceRecord, name: str) -> Instance:
    """Have the model check what a reader gave. `name` is the input's, for messages."""
    try:
        return Instance(**record)
    except InputError as error:
        named = str(error).startswith(name)
        raise InputError(str(error) if named else f"{name}: {error}") from None
