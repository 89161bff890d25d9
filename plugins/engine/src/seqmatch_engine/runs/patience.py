"""When a search has stalled."""


class Patience:
    """It runs out after so many sweeps without progress, but not before twice the work that the last progress took."""

    def __init__(self, sweeps: float, edges: int) -> None:
        self._allowed = 2 * edges * sweeps  # a sweep updates each edge's message twice
        self._progress_at = 0

    def note_progress(self, work: int) -> None:
        self._progress_at = work

    def lasts(self, work: int) -> bool:
        """`work` is all that has been done, in message updates."""
        return work - self._progress_at < max(self._allowed, 2 * self._progress_at)
