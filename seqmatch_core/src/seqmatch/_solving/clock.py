"""The seconds that are charged to the time limit."""

import threading
import time


class Clock:
    """Pauses may nest, and may overlap between threads."""

    def __init__(self) -> None:
        self._began = time.perf_counter()
        self._paused_at = 0.0
        self._pauses = 0
        self._lock = threading.Lock()

    @property
    def seconds(self) -> float:
        with self._lock:
            return (self._paused_at if self._pauses else time.perf_counter()) - self._began

    def pause(self) -> None:
        with self._lock:
            if not self._pauses:
                self._paused_at = time.perf_counter()
            self._pauses += 1

    def resume(self) -> None:
        with self._lock:
            self._pauses -= 1
            if not self._pauses:
                self._began += time.perf_counter() - self._paused_at
