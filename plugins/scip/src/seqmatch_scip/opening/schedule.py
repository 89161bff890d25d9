"""The opening's course: climb to the bound, then dive for plans."""

from dataclasses import dataclass

from seqmatch_scip.goals import Goal
from seqmatch_scip.opening.diving import Dives
from seqmatch_scip.opening.questions import Questions
from seqmatch_scip.opening.volume import Volume, VolumeParams
from seqmatch_scip.parts import Parts
from seqmatch_scip.relaxation.arrays import Floats
from seqmatch_scip.relaxation.lagrangian import Candidate


@dataclass(frozen=True)
class OpeningParams:
    """Work is counted in passes of the batch, so that a run repeats itself. The clock only cuts it short."""

    climb_passes_by_size: int = 3
    dive_passes_by_size: int = 3
    """These two limits on the passes are multiples of the relaxation's size."""
    longest_climb: int = 2000
    climb_time: float = 0.4
    """The climb's greatest part of the time left."""
    large_size: int = 1500
    """Beyond this size, the dives' passes grow with its square, since the master's LP grows dearer faster still."""
    samples: int = 20
    """The master starts with the lifelines that carry one part in this many of a worker's weight."""


class Opening:
    """Offers its plans and proves its bounds as it goes. It leaves the tree a centre and columns.

    `starts` are prices of the rows. The climb begins at the best of them.
    """

    def __init__(
        self, parts: Parts, goal: Goal, questions: Questions, starts: list[Floats], params: OpeningParams
    ) -> None:
        self._parts = parts
        self._goal = goal
        self._questions = questions
        self._params = params
        self.volume = Volume(parts.lagrangian, [goal.prices(rows) for rows in starts], VolumeParams())

    def climb(self) -> None:
        """Raise the bound until it stalls, and round the average."""
        params = self._params
        goal = self._goal
        volume = self.volume
        deadline = goal.search.time_left * (1 - params.climb_time)

        self._report()
        for _ in range(min(params.climb_passes_by_size * self._parts.lagrangian.size, params.longest_climb)):
            if goal.reached or volume.converged or goal.search.time_left < deadline:
                break
            volume.advance()
            self._report()

        if not goal.reached:
            goal.search.offer(self._parts.rounded(volume.average.shares))

    def dive(self, dives: Dives) -> None:
        """Dive again and again, while that is likely to be cheaper than the master."""
        params = self._params
        size = self._parts.lagrangian.size
        passes_left = params.dive_passes_by_size * size * max(size / params.large_size, 1)
        while dives.next_length <= passes_left and not self._goal.reached:
            passes_left -= dives.next_length
            dives.run(self.volume.centre, self.volume.average.shares)

    def columns(self) -> list[Candidate]:
        """The lifelines that carry weight in the average, and the chosen pricer's."""
        lagrangian = self._parts.lagrangian
        found = lagrangian.candidates_of(self._questions.answers)
        for route in self.volume.samples(self._params.samples):
            found += lagrangian.candidates(lagrangian.network.plan(route))
        return found

    def _report(self) -> None:
        self._questions.after_pass(self.volume.centre)
        self._goal.prove(self.volume.bound)
        self._goal.note_root(self.volume.bound)
