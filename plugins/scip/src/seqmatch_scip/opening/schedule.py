"""The opening's course: climb to the bound, then dive for plans, each dive longer than the last."""

import time
from dataclasses import dataclass, field

import numpy as np

from seqmatch.plugin import Lifeline
from seqmatch_scip.goals import Goal
from seqmatch_scip.opening.diving import Dive, DiveParams
from seqmatch_scip.opening.volume import Volume, VolumeParams, counting_prices
from seqmatch_scip.parts import Parts
from seqmatch_scip.relaxation.lagrangian import Candidate, Prices


@dataclass(frozen=True)
class OpeningParams:
    """Work is counted in passes of the batch, so that a run repeats itself. The clock only cuts it short."""

    climb_passes_a_row: int = 3
    longest_climb: int = 2000
    climb_time: float = 0.4
    """The climb's greatest part of the time left."""
    first_dive: int = 100
    longest_dive: int = 3200
    dive_time: float = 0.8
    """A dive is shortened to fit in this part of the time left."""
    dive_passes: float = 0.005
    """All dives together get this many passes, times the square of the rows: so grows the work of the master's LP."""
    roundings: int = 3
    """How often a dive's point is rounded, at even distances."""
    passes_a_question: int = 20
    """A pricer other than the batch is asked about one worker, in turn, after this many passes."""
    samples: int = 20
    """The master starts with the lifelines that carry one part in this many of a worker's weight."""
    volume: VolumeParams = field(default_factory=VolumeParams)
    dive: DiveParams = field(default_factory=DiveParams)


class Opening:
    """Offers its plans and proves its bounds as it goes. It leaves the tree a centre, a bound and columns."""

    def __init__(self, parts: Parts, goal: Goal, params: OpeningParams) -> None:
        self._parts = parts
        self._goal = goal
        self._params = params
        self._rng = np.random.default_rng(goal.search.seed)
        self._passes = 0
        self._began = time.perf_counter()
        self._answers: dict[int, list[Lifeline]] = {}
        """By worker: the chosen pricer's latest lifelines."""

        lagrangian = parts.lagrangian
        starts = [np.zeros(len(lagrangian.rows)), counting_prices(lagrangian)]
        self.volume = Volume(lagrangian, [goal.prices(rows) for rows in starts], params.volume)

    def climb(self) -> None:
        """Raise the bound until it stalls, and round the average."""
        params = self._params
        search = self._goal.search
        volume = self.volume
        reserve = (1 - params.climb_time) * search.time_left

        self._count_pass(volume.centre)
        self._goal.prove(volume.bound)
        for _ in range(min(params.climb_passes_a_row * len(volume.centre.rows), params.longest_climb)):
            if self._goal.reached or volume.converged or search.time_left < reserve:
                break
            volume.advance()
            self._count_pass(volume.centre)
            self._goal.prove(volume.bound)

        if not self._goal.reached:
            search.offer(self._parts.rounded(volume.average.shares))

    def dive(self) -> None:
        """Dive again and again, while that is likely to be cheaper than the master."""
        params = self._params
        passes_left = params.dive_passes * len(self._parts.lagrangian.rows) ** 2
        length = params.first_dive
        while length <= passes_left and not self._goal.reached:
            seconds_a_pass = (time.perf_counter() - self._began) / self._passes
            fitting = params.dive_time * self._goal.search.time_left / seconds_a_pass
            self._dive_once(int(min(length, fitting)))
            passes_left -= length
            length = min(2 * length, params.longest_dive)

    def columns(self) -> list[Candidate]:
        """The lifelines that carry weight in the average, and the chosen pricer's."""
        lagrangian = self._parts.lagrangian
        found = lagrangian.candidates_of(self._answers)
        for route in self.volume.samples(self._params.samples):
            found += lagrangian.candidates(lagrangian.network.plan(route))
        return found

    def _dive_once(self, length: int) -> None:
        params = self._params
        stretch = max(length // params.roundings, 1)
        dive = Dive(
            lagrangian=self._parts.lagrangian,
            centre=self.volume.centre,
            average=self.volume.average,
            length=stretch * params.roundings,
            rng=self._rng,
            params=params.dive,
        )
        for _ in range(params.roundings):
            for _ in range(stretch):
                if self._goal.reached:
                    return
                dive.advance()
                self._count_pass(dive.centre)
            self._goal.search.offer(self._parts.rounded(dive.average.shares))

    def _count_pass(self, prices: Prices) -> None:
        """Now and then, ask the chosen pricer about the next worker."""
        parts = self._parts
        question, since = divmod(self._passes, self._params.passes_a_question)
        self._passes += 1
        if since or parts.pricer.is_batch:
            return
        worker = question % parts.lagrangian.form.workers
        self._answers[worker] = parts.pricer.ask(parts.problems.at(worker, prices))
