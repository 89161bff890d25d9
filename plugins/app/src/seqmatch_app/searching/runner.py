"""A search in a child process, watched by a thread. Stopping kills the child, which frees its memory at once."""

import logging
import threading
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial

from seqmatch import SeqmatchError
from seqmatch.plugin import reports_of
from seqmatch_app.searching.goals import Beat, Found, Goal, search
from seqmatch_app.searching.remedies import Offer, look_for_remedies
from seqmatch_app.state.work import Work


@dataclass(kw_only=True, eq=False)
class Run:
    """One search, and what it has found so far."""

    goal: Goal
    work: Work
    """What it starts from. For a trial, that is not the current work."""
    seconds: float
    label: str
    is_trial: bool = False
    day: int | None = None
    """The day that a trial is about."""
    amends: bool = False
    """Whether its plan belongs to the last step, so that one undo takes back both."""

    best: Work | None = field(default=None, init=False)
    offers: list[Offer] | None = field(default=None, init=False)
    seconds_used: float | None = field(default=None, init=False)
    """None while the child loads."""
    is_compiling: bool = field(default=False, init=False)
    """The search's clock stands still meanwhile."""
    failure: str = field(default="", init=False)
    is_running: bool = field(default=True, init=False)
    _stop: threading.Event = field(default_factory=threading.Event, init=False)

    @property
    def blocks_edits(self) -> bool:
        return self.is_running and self.goal != "remedies"

    def start(self, on_news: Callable[[], None], on_end: Callable[["Run"], None]) -> None:
        """Both callbacks come from the watching thread. `on_end` is not called after `stop`."""
        threading.Thread(target=self._watch, args=(on_news, on_end), daemon=True).start()

    def stop(self) -> None:
        """Any thread may call this. The run counts as running until the workspace has dealt with its result."""
        self._stop.set()

    def _watch(self, on_news: Callable[[], None], on_end: Callable[["Run"], None]) -> None:
        work = replace(self.work, planned_with={}, told=None)
        task = look_for_remedies if self.goal == "remedies" else partial(search, goal=self.goal)
        try:
            for report in reports_of("the search", task, (work, self.seconds), self._stop.is_set):
                self._note(report)
                on_news()
        except SeqmatchError as error:
            self.failure = str(error)
        except Exception:
            logging.getLogger("seqmatch").exception("The search failed.")
            self.failure = "seqmatch met a fault of its own. The details are in the window that it was started from."
        if not self._stop.is_set():
            on_end(self)

    def _note(self, report: Beat | Found | list[Offer]) -> None:
        if self._stop.is_set():
            return
        if isinstance(report, Beat):
            self.is_compiling = report.seconds == self.seconds_used
            self.seconds_used = report.seconds
        elif isinstance(report, Found):
            found = replace(self.work, **report.changes)
            self.best = replace(found, planned_with=found.tables)
        else:
            self.offers = report
