"""What a run lends to the builder."""

from collections.abc import Callable
from contextlib import nullcontext
from typing import NamedTuple

from seqmatch._form.compiling.kernels import OffTheClock


class AbandonedError(Exception):
    """The run is over, so nobody waits for the graphs."""


class Resources(NamedTuple):
    threads: int = 1
    off_the_clock: OffTheClock = lambda _: nullcontext()
    is_over: Callable[[], bool] = lambda: False

    def check(self) -> None:
        if self.is_over():
            raise AbandonedError
