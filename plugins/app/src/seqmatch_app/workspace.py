"""One piece of work while the app runs: what is stored, the search that is under way, and who has seen what."""

import os
import shutil
import threading
from collections import deque
from dataclasses import replace
from pathlib import Path

from seqmatch import InputError, SeqmatchError
from seqmatch_app import publishing
from seqmatch_app.actions import bringing
from seqmatch_app.actions.news import as_told
from seqmatch_app.searching.remedies import Offer
from seqmatch_app.searching.runner import Run
from seqmatch_app.state.evaluation import Evaluation
from seqmatch_app.state.store import Store
from seqmatch_app.state.uploads import Uploads
from seqmatch_app.state.work import Step, Work

_EVALUATIONS_KEPT = 3


class Workspace:
    """Whoever reads or changes it holds `lock`."""

    def __init__(self, folder: Path, given: Path | None) -> None:
        """`given` is the file that the app was opened with. It is only ever read."""
        self.folder = folder
        self.given = given
        self.lock = threading.RLock()
        self.is_open = threading.Event()
        """Set once `open_if_changed` has returned. Nothing is shown before."""
        self.store = Store(folder / "work.sqlite")
        self.uploads = Uploads(folder / "uploads", memory=folder.parent / "corrections")
        self.revision = 0
        """Counts the changes of the work. An action must name the one that it saw."""
        self.tick = 0
        """Counts all that a screen should show: also a search's progress."""
        self.run: Run | None = None
        """A search that is running, or a trial that awaits its decision."""
        self.failure = ""
        self.offers: list[Offer] | None = None
        self._evaluations: deque[Evaluation] = deque(maxlen=_EVALUATIONS_KEPT)
        self._before_trial: Evaluation | None = None
        self.uploads.remove_all_but(self.store.uploads_in_use)

    @property
    def work(self) -> Work:
        return self.store.work

    @property
    def current(self) -> Evaluation:
        return self.evaluation_of(self.work)

    @property
    def shown(self) -> Evaluation:
        """The plan on the screen: the best of a running search, unless that is only a trial."""
        run = self.run
        return self.evaluation_of(run.best) if run and run.best and not run.is_trial else self.current

    @property
    def before_trial(self) -> Evaluation:
        """The current plan, under the tables that it was made for."""
        if self._before_trial is None:
            self._before_trial = Evaluation(replace(self.work, tables=self.work.planned_with or self.work.tables))
        return self._before_trial

    def evaluation_of(self, work: Work) -> Evaluation:
        found = next((known for known in self._evaluations if known.work is work), None)
        if found is None:
            found = Evaluation(work, earlier=self._evaluations)
        else:
            self._evaluations.remove(found)
        self._evaluations.append(found)
        return found

    def commit(self, step: Step, *, amends: bool = False) -> None:
        earlier = self.work
        self.store.save(step.label, step.work, amends=amends)
        self.after_change(earlier)

    def after_change(self, earlier: Work) -> None:
        """What was found for the work as it was no longer holds."""
        self.discard()
        self.offers = None
        self._before_trial = None
        self.revision += 1
        work = self.work
        if (
            work.upload
            and work.corrections != earlier.corrections
            and (work.corrections or work.upload == earlier.upload)
        ):
            self.uploads.remember(work.upload, work.corrections)

    def open_if_changed(self) -> None:
        """At the start. If the file is as it was last time, the work goes on, whatever was brought since."""
        seen = self.folder / "last-opened"
        try:
            with self.lock:
                upload = os.fsencode(self.uploads.copy_of(self.given)) if self.given else b""
                if upload and not (self.work.upload and seen.is_file() and seen.read_bytes() == upload):
                    self.open_given()
                    seen.write_bytes(upload)
        except (OSError, SeqmatchError) as error:
            self.failure = str(error)
        finally:
            self.is_open.set()

    def open_given(self) -> None:
        """Read the file that the app was opened with, unless that very content is the roster."""
        if self.given is None:
            raise InputError("The app was not opened with a file.")
        upload = self.uploads.copy_of(self.given)
        if not self.work.upload:
            self.commit(bringing.bring(self.uploads, upload, earlier=None))
        elif upload != self.work.upload:
            self.commit(bringing.bring_again(self.uploads, upload, self.work))

    def start(self, run: Run) -> None:
        self.discard()
        self.run = run
        run.start(self._count_news, self._on_end)

    def stop(self) -> None:
        """End the search, and keep its best plan. A trial then awaits its decision."""
        run = self.run
        if run is None:
            return
        run.stop()
        run.is_running = False
        self._count_news()
        if run.best is None:
            self.run = None
            self.offers = run.offers
        elif not run.is_trial:
            self.commit(Step(run.label, run.best), amends=run.amends)

    def take(self) -> None:
        if self.run is None or self.run.best is None:
            raise InputError("There is no trial to take.")
        self.commit(Step(self.run.label, self.run.best))

    def discard(self) -> None:
        if self.run:
            self.run.stop()
        self.run = None
        self.failure = ""
        self._count_news()

    def publish(self, first_day: str) -> None:
        if self.work.plan is None:
            raise InputError("There is no plan yet. Make one first.")
        dated = self.evaluation_of(replace(self.work, first_day=publishing.checked_date(first_day)))
        last = max((version.number for version in self.store.versions), default=0)
        publishing.write_version(dated, self.folder_of(last + 1), self.folder_of(last) if last else None)
        label = " ".join([f"{dated.briefing.title}.", dated.briefing.news]).strip()
        self.commit(Step(f"Version {last + 1} marked as known to the staff", as_told(dated)))
        self.store.add_version(last + 1, label)

    def restore(self, number: int) -> None:
        """The staff still know the plan that they were last told, so the old one is a revision of that."""
        work = self.work
        old = self.store.work_of_version(number)
        if old.upload == work.upload:
            old = replace(old, told=work.told, told_breaks=work.told_breaks, told_absences=work.told_absences)
        self.commit(Step(f"Back to version {number}", old))

    def erase(self) -> None:
        if self.work.upload:
            self.uploads.remember(self.work.upload, {})
        self.store.erase()
        self.uploads.remove_all_but(())
        shutil.rmtree(self.folder / "published", ignore_errors=True)
        self._evaluations.clear()
        self.after_change(self.work)

    def folder_of(self, version: int) -> Path:
        return self.folder / "published" / str(version)

    def close(self) -> None:
        with self.lock:
            if self.run and not self.run.is_trial:
                self.stop()
            self.discard()
            self.store.close()

    def _count_news(self) -> None:
        self.tick += 1

    def _on_end(self, run: Run) -> None:
        with self.lock:
            if run is not self.run:
                return
            failure = run.failure
            try:
                if not failure:
                    self.stop()
            except SeqmatchError as error:  # the plan could not be saved
                failure = str(error)
            if failure:
                self.discard()
                self.failure = failure
