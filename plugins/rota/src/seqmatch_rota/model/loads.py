"""What ties the workers together: the cover, room and crowding of each job, and the core's tallies of people."""

from dataclasses import replace

import numpy as np

from seqmatch import Instance
from seqmatch.plugin import CompiledRules, compile_instance
from seqmatch_rota.model.copies import without_contracts
from seqmatch_rota.model.records import ENTRY, Floats, Ints, Loads, Records

_UNLIMITED = np.iinfo(np.int32).max


class Coupling:
    """The loads of an instance, and who counts for which."""

    def __init__(self, instance: Instance, step: float) -> None:
        of_people = replace(instance.rules, limits=(), stint_costs=())
        form = compile_instance(without_contracts(instance, pins=(), rules=of_people), shortage_cost=1.0, step=step)
        rules: CompiledRules | None = form.rules
        assert rules is not None
        self.shortage_step = rules.cover.step
        """Every weighted shortage is a multiple of this; 0 if no such step is known."""

        jobs = form.idle
        families = [family for family in rules.tallies.families if family.counts_people]
        crowding = [np.all(family.over) and np.all(np.isfinite(family.over)) for family in families]
        self._others = [family for family, is_crowding in zip(families, crowding, strict=True) if not is_crowding]
        more = [(0, 0), (0, len(self._others))]
        by_tier = [*more, (0, 0)]
        capacity = np.pad(form.capacity[:, :jobs].astype(np.int32), more, constant_values=_UNLIMITED)
        self.loads = Loads(
            wanted=np.pad(np.moveaxis(rules.cover.count[..., :jobs], 0, -1), by_tier).astype(np.int32, order="C"),
            worth=np.ascontiguousarray(np.pad(np.moveaxis(rules.cover.worth[..., :jobs], 0, -1), by_tier)),
            free=np.full(capacity.shape, _UNLIMITED, np.int32),
            crowding=np.zeros(capacity.shape),
            capacity=np.ascontiguousarray(capacity),
        )
        for family in (family for family, is_crowding in zip(families, crowding, strict=True) if is_crowding):
            cells = family.extent.start, family.places.argmax()
            self.loads.free[cells] = family.target
            self.loads.crowding[cells] = family.over
        for load, family in enumerate(self._others, jobs):
            periods = family.extent.start
            if np.any(family.shortage):
                self.loads.wanted[periods, load, 0] = family.target
                self.loads.worth[periods, load, 0] = family.shortage
            else:
                self.loads.capacity[periods, load] = family.target
        self._jobs = jobs

    def entries(self, worker: int, jobs: Ints) -> Records:
        """For a worker who can do these jobs."""
        rows = [(job, job, 1) for job in jobs]
        for load, family in enumerate(self._others, self._jobs):
            rows += [(job, load, family.sign[worker]) for job in jobs if family.places[job] and family.sign[worker]]
        return np.array(rows, ENTRY)


def shortages(loads: Loads, people: Ints) -> Floats:
    """By period and load: the weighted shortage."""
    missing = (np.cumsum(loads.wanted, axis=2) - people[..., None]).clip(0, loads.wanted)
    return np.asarray((missing * loads.worth).sum(axis=2))


def crowding_costs(loads: Loads, people: Ints | Floats) -> Floats:
    """By period and load."""
    return loads.crowding * np.maximum(people.astype(float) - loads.free, 0) ** 2
