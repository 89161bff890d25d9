"""The sheets, cut up where a mapping names ranges of them."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase

from seqmatch.cells import Report, did_you_mean
from seqmatch_formats.layouts.grammar.words import STALE, says
from seqmatch_formats.layouts.mapping.blocks import IGNORE, Block
from seqmatch_formats.layouts.recognising import titles
from seqmatch_formats.layouts.recognising.proposals import Proposal, anchored, propose
from seqmatch_formats.layouts.sheets import Known, SheetView


@dataclass(eq=False, kw_only=True)
class Candidate:
    """A sheet or a part of one, with the table that it has been taken for so far."""

    whole: SheetView
    view: SheetView
    given: Block | None = None
    table: str = ""
    evidence: str = ""
    doubt: str = ""
    block: Block | None = None
    """Set where the block is not simply the best proposal for the table."""
    is_a_rest: bool = False
    """Whether it is what the ranges of a mapping leave of a sheet."""
    is_passed_on: bool = False
    """Whether it goes to the core as it is."""
    _proposals: dict[tuple[str, Known], Proposal] = field(default_factory=dict)

    @property
    def title(self) -> str:
        return self.whole.title

    @property
    def is_all_of_its_sheet(self) -> bool:
        return self.view.rows is self.whole.rows

    @property
    def may_be_taken(self) -> bool:
        """For what it holds. A sheet that is hidden, or has a title like "old", is taken only by a table's name."""
        source = self.whole.source
        is_stale = source.hidden or says(self.title, STALE)
        return not self.table and not source.fault and bool(self.view.rows) and (bool(self.given) or not is_stale)

    def take(self, table: str, evidence: str, doubt: str = "") -> None:
        self.table, self.evidence, self.doubt = table, evidence, doubt

    def proposal(self, table: str, known: Known) -> Proposal:
        if (table, known) not in self._proposals:
            self._proposals[table, known] = propose(self.view, self.whole, table, known, self.given)
        return self._proposals[table, known]

    def fields(self, table: str, known: Known) -> set[str]:
        """Those that it has as this table; none at all if it lacks what the table needs."""
        proposal = self.proposal(table, known)
        is_only_left_over = self.is_a_rest and not self.given and not proposal.block.header
        return proposal.block.fields() if proposal.is_whole and not is_only_left_over else set()


def candidates_of(
    sheets: Sequence[SheetView], given: Sequence[Block], mapping_name: str, report: Report
) -> list[Candidate]:
    for block in given:
        if not any(is_for(block, sheet, sheets) for sheet in sheets):
            hint = did_you_mean(block.sheet, [sheet.title for sheet in sheets]) or " Mend or delete it."
            report.warn(f"{mapping_name}: there is no sheet {block.sheet!r}, so its block was not used.{hint}")
    return [
        own for sheet in sheets for own in _parts(sheet, [block for block in given if is_for(block, sheet, sheets)])
    ]


def is_for(block: Block, sheet: SheetView, sheets: Sequence[SheetView]) -> bool:
    """A block for "Rota 15 March" serves "Rota 22 March" too, if no sheet has its own title."""
    wanted = block.sheet.casefold()
    if any(other.title.casefold() == wanted for other in sheets):
        return sheet.title.casefold() == wanted
    is_next = titles.is_a_part(block.sheet) and titles.is_a_part(sheet.title)
    return fnmatchcase(sheet.title.casefold(), wanted) or (is_next and titles.stem(wanted) == titles.stem(sheet.title))


def _parts(whole: SheetView, given: Sequence[Block]) -> list[Candidate]:
    """One for each range, and one for the rest. A range leaves out legends, ignored cells, and later ranges."""
    moved = {block: anchored(block, whole) if block.header else block for block in given}
    ranges = {block: own.range for block, own in moved.items() if own.range}

    def part(block: Block | None, view: SheetView) -> Candidate:
        own = replace(moved[block], given=block) if block else None
        view = view.with_words(block.words) if block else view
        return Candidate(
            whole=whole,
            view=view,
            given=own,
            is_a_rest=bool(ranges),
            table=block.table if block else "",
            evidence="The mapping says so.",
        )

    parts = []
    for block, area in ranges.items():
        others = [(other.table, own) for other, own in ranges.items() if other is not block]
        carved = [
            own for table, own in others if own.top > area.top or (table in (IGNORE, "legend") and table != block.table)
        ]
        parts.append(part(block, whole.within(area).without(carved)))
    rest = whole.without(list(ranges.values()))
    return parts + ([part(block, rest) for block in given if block not in ranges] or [part(None, rest)])
