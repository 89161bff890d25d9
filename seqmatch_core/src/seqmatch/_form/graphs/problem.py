"""All that the graphs follow from."""

from dataclasses import dataclass

from seqmatch._form.graphs.totals import SplitTotals
from seqmatch._form.terms import Terms
from seqmatch._model.day.breaks import Windows
from seqmatch._model.instance import BaseInstance
from seqmatch._model.rows import Revision


@dataclass(frozen=True)
class Problem:
    instance: BaseInstance
    terms: Terms
    revision: Revision | None
    totals: SplitTotals

    @property
    def now(self) -> int:
        return self.revision.now if self.revision else 0

    @property
    def notify_cost(self) -> float:
        return self.revision.notify_cost if self.revision else 0.0

    def windows(self) -> Windows:
        """Those of the breaks that were taken in history, or still can be."""
        book = self.instance._book
        return book.windows.take(book.still_fit(self.terms.first_plan[: self.now]))
