"""What contracts mean for a shortage: who could still be given hours, and whether people or hours are lacking."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from seqmatch._checking.contracts import broken_contracts, unusual_shifts
from seqmatch._model.contracts import Shift
from seqmatch._model.contracts_book import ContractBook
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Bools

_MINUTES = 60
_ROUNDING = 1e-6


@dataclass(frozen=True)
class ContractHours:
    instance: BaseInstance
    book: ContractBook

    @classmethod
    def of(cls, instance: BaseInstance) -> "ContractHours | None":
        book = instance.contract_book
        return None if book is None else cls(instance, book)

    @cached_property
    def could_work(self) -> Bools:
        """Periods × workers."""
        return self.book.could_work()

    @cached_property
    def has_hours_left(self) -> Bools:
        """Periods × workers: whether the week's most hours leave room for the period."""
        timeline = self.instance.timeline
        grid = np.zeros(self.instance.present.shape, bool)
        for account in self.book.accounts():
            periods = slice(*np.searchsorted(timeline.times[:-1], [account.start, account.end]))
            left = account.most_hours - account.paid_hours
            grid[periods, account.worker] = timeline.durations[periods] <= left + _ROUNDING
        return grid

    def allows(self, worker: int, start: int, end: int) -> bool:
        """Whether the worker can be given these periods too, with no new breach of their contract."""
        contracts = self.instance.contracts
        if contracts is None or contracts.shifts is None:
            return False  # all who could work count as present already

        first, last = self.instance.timeline.times[[start, end]].tolist()
        more = Shift(worker=self.instance.workers[worker], start=first, end=last)
        changed = self.instance._replace(contracts=replace(contracts, shifts=(*contracts.shifts, more)))
        return _doubts(changed, worker) <= _doubts(self.instance, worker)

    def least_short(self, first: int, absent: Bools) -> float:
        """The hours from period `first` on that the most hours leave short, even if people could work at any length.

        It is a maximum flow of minutes, from each worker's weeks to the jobs that they can do.
        """
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import maximum_flow

        instance = self.instance
        times = instance.timeline.times
        minutes = instance.timeline.durations * _MINUTES
        ahead = minutes * (np.arange(instance.periods) >= first)
        wanted = np.floor(ahead @ instance.headcount + _ROUNDING)
        could_work = (self.could_work | instance.present) & ~absent

        source, sink = instance.idle, instance.idle + 1
        arcs = [(job, sink, amount) for job, amount in enumerate(wanted)]
        accounts = self.book.accounts()
        for node, account in enumerate(accounts, sink + 1):
            in_the_week = (account.start <= times[:-1]) & (times[:-1] < account.end)
            worked = (minutes - ahead) @ (in_the_week & instance.present[:, account.worker])
            arcs.append((source, node, np.clip(account.most_hours * _MINUTES - worked, 0, wanted.sum())))

            jobs = instance.skills[instance.skills[:, 0] == account.worker, 1]
            offered = (ahead * (in_the_week & could_work[:, account.worker])) @ (instance.headcount[:, jobs] > 0)
            arcs += [(node, job, amount) for job, amount in zip(jobs, offered, strict=True)]

        tails, heads, capacities = np.ceil(np.array(arcs) - _ROUNDING).astype(np.int32).T
        nodes = sink + 1 + len(accounts)
        flow = maximum_flow(csr_array((capacities, (tails, heads)), shape=(nodes, nodes)), source, sink)
        return float(wanted.sum() - flow.flow_value) / _MINUTES


def _doubts(instance: BaseInstance, worker: int) -> set[str]:
    """More hours can only bring a worker nearer to the least."""
    found = [*broken_contracts(instance), *unusual_shifts(instance)]
    return {fault.message for fault, mark in found if mark.worker == worker and fault.rule != "least_hours"}
