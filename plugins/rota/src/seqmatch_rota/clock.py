"""The time limit of one run."""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager


class Clock:
    def __init__(self, time_limit: float) -> None:
        self.time_limit = time_limit
        self.stop = threading.Event()
        self._began = time.perf_counter()
        self._paused_at: float | None = None

    @property
    def seconds(self) -> float:
        return (self._paused_at or time.perf_counter()) - self._began

    def set(self, seconds: float) -> None:
        self._began = time.perf_counter() - seconds

    def left_until(self, share: float) -> float:
        """The seconds until this share of the limit is used. There are none once the run is told to stop."""
        return 0.0 if self.stop.is_set() else max(share * self.time_limit - self.seconds, 0.0)

    @contextmanager
    def paused(self, announcement: str = "") -> Iterator[None]:
        """For compiling, which is done only once."""
        if announcement:
            logging.getLogger("seqmatch").info(announcement)
        self._paused_at = paused_at = time.perf_counter()
        try:
            yield
        finally:
            self._began += time.perf_counter() - paused_at
            self._paused_at = None
