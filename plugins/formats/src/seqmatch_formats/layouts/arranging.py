"""The whole way from sheets to plain tables, in its order."""

from collections.abc import Sequence
from dataclasses import replace

from seqmatch import InputError
from seqmatch.cells import LedgerEntry, Report, SheetBlock, listed
from seqmatch.plugin import SCHEMA, RosterSheet, Table
from seqmatch_formats.layouts import corrections, leftovers
from seqmatch_formats.layouts.grammar.dates import Dates
from seqmatch_formats.layouts.grammar.words import folded, plain
from seqmatch_formats.layouts.joining import calendar, checks, opening, people, tables, weeks, zones
from seqmatch_formats.layouts.ledger import ledger_of
from seqmatch_formats.layouts.mapping import toml
from seqmatch_formats.layouts.mapping.blocks import IGNORE, CellRange, RosterMapping
from seqmatch_formats.layouts.mapping.meanings import ROTAS, TIMED
from seqmatch_formats.layouts.reading.legends import code_of, define
from seqmatch_formats.layouts.reading.records import Draft, Origin, Record
from seqmatch_formats.layouts.reading.steps import STEPS, read_block
from seqmatch_formats.layouts.recognising import terms
from seqmatch_formats.layouts.recognising.candidates import Candidate, candidates_of, is_for
from seqmatch_formats.layouts.recognising.proposals import is_whole
from seqmatch_formats.layouts.recognising.roles import recognise
from seqmatch_formats.layouts.sheets import Known, SheetView


class Arranged:
    """The sheets of one roster, with their mapping, their plain tables and their ledger."""

    def __init__(
        self,
        name: str,
        sheets: Sequence[RosterSheet],
        *,
        mapping: str,
        mapping_name: str,
        proposals: Sequence[str],
        date_order: str | None,
        rules: bool,
    ) -> None:
        self.report = Report()
        self.tables: dict[str, Table] = {}
        self._sheets = [SheetView.of(sheet) for sheet in sheets]
        self._given = toml.parse(mapping, mapping_name)
        given = self._with_proposals(proposals)

        self._candidates = candidates_of(self._sheets, given.blocks, mapping_name, self.report)
        codes = {folded(name): code_of(meaning) for name, meaning in given.codes.items()}
        known = recognise(self._candidates, [name for name in codes if codes[name].hours], self.report, name)
        self._check(mapping_name, rules)

        self._draft = self._new_draft(known, date_order or given.date_order or _order_in_settings(self._candidates))
        for name_of_code, code in codes.items():
            define(name_of_code, code, self._draft)
        self._origins: list[Origin] = []
        try:
            self._read()
            self._join()
            self._tabulate()
        except InputError as error:
            self.report.faults += [] if self.report.faults else [str(error)]
        leftovers.report_unused(self._candidates, self._draft)
        self.date_order = self._draft.dates.order

    def _with_proposals(self, proposals: Sequence[str]) -> RosterMapping:
        """Other plugins speak for the sheets that the user's mapping does not name."""
        given = self._given
        free = [own for own in self._sheets if not any(is_for(block, own, self._sheets) for block in given.blocks)]
        for proposal in (toml.parse(written, "The mapping that a plugin proposed") for written in proposals):
            blocks = [block for block in proposal.blocks if any(is_for(block, own, self._sheets) for own in free)]
            given = replace(given, blocks=(*given.blocks, *blocks), codes={**proposal.codes, **given.codes})
        return given

    def _check(self, mapping_name: str, rules: bool) -> None:
        for own in [own for own in self._candidates if own.table != IGNORE]:
            is_needed = rules or own.table not in SCHEMA or not SCHEMA[own.table].rule
            if own.whole.source.fault and own.table and is_needed:
                self.report.faults.append(own.whole.source.fault)
            if own.given:
                toml.check_meanings(own.given, own.table, f"{mapping_name}, sheet {own.title}")

    def _new_draft(self, known: Known, date_order: str | None) -> Draft:
        order = [*TIMED, "skills", "workers"]
        timed = sorted((own for own in self._candidates if own.table in order), key=lambda own: order.index(own.table))
        has_contracts = any(
            own.block and own.block.fields() & terms.LIMITS and own.table != "jobs" and own.table != "limits"
            for own in self._candidates
        )
        return Draft(
            known=known,
            dates=Dates(date_order, [own.whole.source.table for own in timed]),
            report=self.report,
            has_contracts=has_contracts
            or any(own.table == "contracts" and own.block and is_whole(own.block) for own in self._candidates),
        )

    def _read(self) -> None:
        self.report.stop_if_faulty()
        order = list(STEPS)
        chosen = [own for own in self._candidates if own.block]
        for own in sorted(chosen, key=lambda own: order.index(own.table) if own.table in order else len(order)):
            assert own.block
            origin = Origin(
                block=own.block, view=own.view if own.given else own.view.with_words(own.block.words), whole=own.whole
            )
            if own.table != "legend" and (own.title.strip().casefold() != own.table or own.block.grid):
                shape = f", laid out as a {own.block.shape}" * bool(own.block.grid)
                self.report.note(f"Read {own.title!r} as {'time off' if own.table == 'absence' else own.table}{shape}.")
            if own.table == "legend" or is_whole(own.block):
                self._origins.append(origin)
                leftovers.report_around(origin, self._draft)
                read_block(origin, self._draft)
            else:
                self._pass_on(own)
        self.report.stop_if_faulty()

    def _pass_on(self, own: Candidate) -> None:
        """A sheet that lacks a column goes to the core as it is, which says what is missing."""
        has_others = any(
            other.table == own.table and other is not own and other.view.rows for other in self._candidates
        )
        if own.table in SCHEMA and not has_others and not own.given:
            own.is_passed_on = True
            self.tables[own.table] = own.whole.source.table
        elif own.view.rows:
            assert own.block
            needed = (
                [column.name for column in SCHEMA[own.table].columns if column.required]
                if own.table in SCHEMA
                else ["date"]
            )
            missing = listed(name for name in needed if name not in own.block.fields()) or "its values"
            self.report.fault(own.view.name, f"as {own.table}, no column, row or grid of it gives {missing}.")
        elif not has_others:
            self.report.warn(f"{own.view.name} is empty, so there is no table {own.table}. Fill it in, or delete it.")

    def _join(self) -> None:
        draft = self._draft
        people.name_people(draft)
        calendar.drop_idle_titles(draft)
        weeks.lay_out_weeks(draft)
        calendar.align_days(draft)
        opening.drop_closed_days(draft)
        opening.close_open_ends(draft)
        zones.align_zones(draft)
        checks.check_overlaps(draft)
        checks.check_codes(self._origins, draft)
        checks.drop_known_roles(draft)
        self.report.stop_if_faulty()

    def _tabulate(self) -> None:
        draft = self._draft
        if checks.check_rotas(self._origins, draft):
            self._origins = [origin for origin in self._origins if origin.block.table not in ROTAS]
        for name, records in draft.tables.items():
            draft.dropped += [(record, _why_idle(record, name)) for record in records if record.idle]
            draft.tables[name] = [record for record in records if not record.idle]
        pauses = draft.tables.pop("pauses", [])
        draft.tables["breaks" if draft.has_contracts else "absence"] += pauses
        draft.tables["absence"] = list(map(tables.as_whole_days, draft.tables["absence"]))
        draft.tables["contracts"] = [tables.with_shift_types(record, draft) for record in draft.tables["contracts"]]

        for name in SCHEMA:
            records = draft.tables[name]
            own = [origin for origin in self._origins if origin.block.table == name]
            if records or (own and name != "absence"):
                self.tables[name] = tables.plain_table(name, records, own[0] if own else records[0].origin)
        if draft.zone:
            self.tables["settings"] = _with_zone(self.tables.get("settings"), draft.zone)

    @property
    def is_plain(self) -> bool:
        return (
            not self._given.blocks
            and all(map(_is_plain, self._candidates))
            and {"skills", "demand"} <= {own.table for own in self._candidates}
        )

    @property
    def blocks(self) -> list[SheetBlock]:
        return [
            SheetBlock(own.title, str(_extent(own)), own.table, own.block.shape, " ".join(own.block.evidence))
            for own in self._candidates
            if own.block and own.view.rows
        ]

    @property
    def mapping(self) -> str:
        return corrections.whole_mapping(self._candidates, self._given, None)

    def ledger(self, sheet: str) -> list[LedgerEntry]:
        return ledger_of(self._sheet(sheet), self._candidates, self._draft)

    def choices(self, sheet: str, cells: str) -> dict[str, str]:
        return corrections.choices_for(self._sheet(sheet), cells, self._candidates)

    def corrected(self, sheet: str, cells: str, meaning: str) -> str:
        return corrections.corrected(self._sheet(sheet), cells, meaning, self._candidates, self._given)

    def _sheet(self, title: str) -> SheetView:
        for sheet in self._sheets:
            if sheet.title == title:
                return sheet
        raise InputError(f"There is no sheet {title!r}. There are {listed(repr(own.title) for own in self._sheets)}.")


def _why_idle(record: Record, table: str) -> str:
    is_off = record.idle == "off" and table in ROTAS
    return "it was read as not working" if is_off else "it gives no hours, no count and no skill"


def _is_plain(own: Candidate) -> bool:
    """Whether a sheet is a list under our own headings, or is of no account."""
    block = own.block
    if block is None:
        return True
    headings = {meaning: own.view.cell(block.heading_row, column) for column, meaning in block.columns.items()}
    return (
        is_whole(block) and not block.grid and all(plain(cell) == plain(meaning) for meaning, cell in headings.items())
    )


def _extent(own: Candidate) -> CellRange:
    assert own.block
    rows = [row for row in own.view.rows if row >= (own.block.range.top if own.block.range else 0)] or list(
        own.view.rows
    )
    filled = [own.view.filled(row) for row in rows]
    return CellRange(
        rows[0],
        min(min(cells, default=0) for cells in filled),
        rows[-1],
        max(max(cells, default=0) for cells in filled),
    )


def _order_in_settings(candidates: Sequence[Candidate]) -> str | None:
    rows = (list(map(plain, row)) for own in candidates if own.table == "settings" for row in own.view.rows.values())
    return next((order for row in rows if "dateorder" in row for order in ("dmy", "mdy") if order in row), None)


def _with_zone(settings: Table | None, zone: str) -> Table:
    """The zone that the rows name is a setting, unless there is one."""
    settings = settings or Table("settings", [["name", "value"]], [1])
    if any(plain(row[0]) in ("timezone", "zone", "tz") for row in settings.rows):
        return settings
    origins = [*settings.origins, ""] if settings.origins else ()
    return replace(
        settings, rows=[*settings.rows, ["time_zone", zone]], numbers=[*settings.numbers, 0], origins=origins
    )
