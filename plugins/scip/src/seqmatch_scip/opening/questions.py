"""Gives the chosen pricer its turn among the passes of the batch."""

from seqmatch.plugin import Lifeline
from seqmatch_scip.parts import Parts
from seqmatch_scip.relaxation.lagrangian import Prices

_PASSES_A_QUESTION = 20
"""A pricer that takes one worker at a time needs about as long as the batch does for all."""


class Questions:
    """After every few passes, a pricer other than the batch is asked about the next worker."""

    def __init__(self, parts: Parts) -> None:
        self._parts = parts
        self._passes = 0
        self.answers: dict[int, list[Lifeline]] = {}
        """By worker: the chosen pricer's latest lifelines. They are among the master's first columns."""

    def after_pass(self, prices: Prices) -> None:
        parts = self._parts
        question, since = divmod(self._passes, _PASSES_A_QUESTION)
        self._passes += 1
        if since or parts.pricer.is_batch:
            return
        worker = question % parts.lagrangian.form.workers
        self.answers[worker] = parts.pricer.ask(parts.problems.at(worker, prices))
