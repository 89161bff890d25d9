"""Which table each sheet is. The stages run in the order of `recognise`, and each learns names for the next."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice

from seqmatch.cells import Report
from seqmatch.plugin import SCHEMA
from seqmatch_formats.layouts.grammar import words
from seqmatch_formats.layouts.grammar.words import folded, plain, says
from seqmatch_formats.layouts.mapping.blocks import IGNORE, UNREAD, Block
from seqmatch_formats.layouts.recognising import names, terms, titles
from seqmatch_formats.layouts.recognising.candidates import Candidate
from seqmatch_formats.layouts.recognising.legends import keys_in, legend_of, legends_in
from seqmatch_formats.layouts.recognising.proposals import TITLE_ROWS
from seqmatch_formats.layouts.recognising.rows import with_rows
from seqmatch_formats.layouts.sheets import Known

_RULES = ("limits", "presence", "stint_costs", "contracts", "breaks", "travel", "pins", "jobs")
_OUR_PLAN = ["worker", "job", "start", "end"]
_OF_SHIFTS = words.wordset("timein clockin shift shiftstart shiftdate shiftname")
_BY_NAME = "Its title is the name of the table."


def recognise(candidates: list[Candidate], codes: Iterable[str], report: Report, name: str) -> Known:
    """Give each candidate that is part of the roster its table and its block. Legends are added to the list."""
    roles = _Roles(candidates, report, name)
    roles.by_name()
    roles.demand()
    roles.skills()
    roles.legends(codes)
    roles.time_off()
    roles.rules()
    rotas = roles.rotas()
    roles.staff()
    roles.settle(rotas)
    return roles.known


def is_our_plan(candidate: Candidate) -> bool:
    """Whether a file in a roster's folder is a plan that we wrote there."""
    table = candidate.whole.source.table
    return bool(table.delimiter and table.rows) and list(table.rows[0][: len(_OUR_PLAN) + 1]) == _OUR_PLAN


class _Roles:
    def __init__(self, candidates: list[Candidate], report: Report, name: str) -> None:
        self._all = candidates
        self._report = report
        self._name = name
        self.known = Known()
        self._skills_beside_hours: tuple[Candidate, Block] | None = None

    def _of(self, *tables: str) -> list[Candidate]:
        return [candidate for candidate in self._all if candidate.table in tables]

    def _free(self) -> list[Candidate]:
        free = [candidate for candidate in self._all if candidate.may_be_taken and not is_our_plan(candidate)]
        return [candidate for candidate in free if candidate.given or plain(candidate.title) != "notes"]

    def _named(self, table: str) -> list[Candidate]:
        """The sheets with a table's name, and those that go on from one, as "Shifts week 2" does."""
        named = [own for own in self._all if titles.table_named(own.title) == table and own.table in ("", table)]
        named = [own for own in named if own.table or own.is_all_of_its_sheet or own.fields(table, self.known)]
        named = [own for own in named if titles.is_exact(own.title, table)] or named
        stems = {titles.stem(own.title) for own in named}
        for own in self._free() if table in ("demand", "availability") else ():
            stem = titles.stem(own.title)
            is_of_it = stem in stems if stems else bool(stem) and titles.table_named(stem) == table
            named += [own] if is_of_it and titles.is_a_part(own.title) and own not in named else []
        return named

    def by_name(self) -> None:
        for table in [table for table in SCHEMA if table not in ("availability", "shifts")]:
            named = [own for own in self._named(table) if not own.table]
            are_parts = table == "demand" and len({titles.stem(own.title) for own in named}) == 1
            if len(named) > 1 and not (are_parts and len({own.title for own in named}) == len(named)):
                both = " and ".join(repr(names.label_of(own)) for own in named[:2])
                self._report.fault(self._name, f"{both} could both be {table}. Rename one.")
            for own in named:
                own.take(table, _BY_NAME)

    def demand(self) -> None:
        """With the jobs, if they have rates: those tell a grid of volumes from one of people."""
        for own in self._free():
            fields = own.fields("jobs", self.known) if "job" in names.headed_fields(own.view) else set()
            if fields & {"rate"} and (fields & {"stream", "share"} or says(own.title, titles.JOBS)):
                own.take("jobs", "It gives jobs their rates.")
        self.known = replace(self.known, streams=names.streams_in(self._of("jobs"), self.known))

        titled = [own for own in self._free() if says(own.title, titles.DEMAND) and not titles.is_of_leave(own.title)]
        if not self._of("demand") and len({titles.stem(own.title).partition(" ")[0] for own in titled}) == 1:
            for own in titled:
                own.take("demand", "Its title says that it is what is wanted.")
        lists = [own for own in self._free() if names.headed_fields(own.view) == {"job", "start", "end"}]
        if not self._of("demand") and len(lists) == 1 and len(self._all) > 1:
            lists[0].take("demand", "It has jobs and times.", " was read as demand. If it is, rename it so.")

        self.known = replace(self.known, jobs=names.shared_with(self._of("demand", "jobs"), self._all))
        for own in self._free():
            if self.known.counts_volumes(own.view) and "volume" in own.fields("demand", self.known):
                own.take("demand", "It has volumes for jobs with rates.")
        self.known = replace(self.known, jobs=names.jobs_in(self._of("demand", "jobs", "presence"), self.known))

    def skills(self) -> None:
        """Without a sheet of that name, the one that says most about who can do the jobs that are wanted."""
        if not self._of("skills"):
            others = [own for own in self._all if own.table in ("workers", "contracts", "availability", "shifts")]
            found = [own for own in [*self._free(), *others] if names.has_skills(own, self.known)]
            found.sort(key=lambda own: (says(own.title, titles.STAFF), own.proposal("skills", self.known).score))
            if found:
                self._take_skills(found[-1], has_a_rival=len(found) > 1 and not says(found[-1].title, titles.STAFF))
        self._learn_workers()
        for own in self._of("skills"):
            has_days = any(
                self.known.kind(cell) == "day"
                for row in islice(own.view.rows.values(), TITLE_ROWS)
                for cell in row
                if cell
            )
            fields = own.fields("availability", self.known) if has_days or own.evidence != _BY_NAME else set()
            has_a_grid = bool(fields) and "date" in own.proposal("availability", self.known).block.rows.values()
            has_hours = own.evidence != _BY_NAME and ({"start", "end"} <= fields or self._shows_hours(own, fields))
            if (has_a_grid or has_hours) and not (own.given and own.given.table):
                self._skills_beside_hours = own, own.proposal("skills", self.known).block
                own.take("", "")

    def _take_skills(self, own: Candidate, has_a_rival: bool) -> None:
        block = own.proposal("skills", self.known).block
        is_clear = says(own.title, titles.STAFF) or block.grid or names.has_a_column_of_skills(own, block)
        if has_a_rival or not is_clear:
            self._report.warn(f"{own.view.name}: it was read as saying who can do what. If not, add a sheet skills.")
        if own.table:
            self._skills_beside_hours = own, block
        else:
            own.take("skills", "It has people beside the jobs that are wanted.")

    def _learn_workers(self) -> None:
        """Those of skills, and then the other names and IDs that any list of the staff gives them."""
        blocks = [(own, own.proposal("skills", self.known).block) for own in self._of("skills")]
        blocks += filter(None, [self._skills_beside_hours])
        self.known = replace(self.known, workers=names.workers_in(blocks))
        directories = [own for own in [*self._free(), *self._of("workers")] if self._is_of_staff(own)]
        if blocks_of_staff := [(own, own.proposal("workers", self.known).block) for own in directories]:
            self.known = replace(self.known, workers=self.known.workers | names.workers_in(blocks_of_staff))

    def legends(self, codes: Iterable[str]) -> None:
        """They are cut out of the sheets that they share."""
        for own in self._of("legend"):
            own.block = names.overlaid_legend(legend_of(own.view, self.known), own)
        in_use = names.texts_in_use(self._all, self._of("demand"), self.known)
        for own in [
            own for own in self._all if own.table not in (IGNORE, "legend") and not says(own.title, words.STALE)
        ]:
            found = list(keys_in(own.view, self.known))
            if own.table in ("", "availability", "shifts"):
                found += legends_in(
                    own.view.without([block.range for block in found if block.range]), self.known, in_use
                )
            areas = [block.range for block in found if block.range]
            for block, area in zip(found, areas, strict=True):
                self._all.append(Candidate(whole=own.whole, view=own.view.within(area), table="legend", block=block))
            own.view = own.view.without(areas)
        self.known = replace(self.known, codes=names.codes_in(self._of("legend")) | frozenset(codes))

    def time_off(self) -> None:
        for own in self._free():
            if says(own.title, titles.CLOSED) and own.fields("closed", self.known) and not self._has_workers(own):
                own.take("closed", "Its title says so, and it has days and no people.")
            elif says(own.title, words.AWAY) and own.fields("absence", self.known) and not self._has_shifts(own):
                kinds = set(map(self.known.kind, own.view.distinct))
                has_hours = bool(kinds & {"clock", "moment", "hours"})
                if titles.is_of_leave(own.title) or (not has_hours and not titles.is_of_a_rota(own.title)):
                    own.take("absence", "Its title says so, and it has people and days.")
            elif self._has_workers(own) and names.says_only_leave(own, self.known):
                own.take("absence", "Every row gives a kind of leave.")

    def _has_workers(self, own: Candidate) -> bool:
        return any(map(self.known.has_workers, own.view.distinct)) or self.known.is_worker(own.title)

    def _has_shifts(self, own: Candidate) -> bool:
        """A sheet of leave has no codes of shifts, and no days off beside hours."""
        cells = own.view.distinct
        has_hours = any(self.known.kind(cell) == "hours" for cell in cells)
        return any(folded(cell) in self.known.codes for cell in cells) or (has_hours and "off" in map(plain, cells))

    def rules(self) -> None:
        """A table of rules under another title: by a word of the title, or by headings that are all our own."""
        for own in self._free():
            for table in [table for table in _RULES if not self._of(table)]:
                is_titled = titles.mentions(own.title, table) or (table == "jobs" and says(own.title, titles.JOBS))
                is_likely = is_titled or (table not in ("pins", "jobs") and names.has_our_headings(own.view, table))
                columns = {column.name for column in SCHEMA[table].columns}
                if is_likely and len(own.fields(table, self.known) & columns) > 1:
                    own.take(table, "It has the columns of that table.")
                    break

    def rotas(self) -> list[Candidate]:
        """The sheets with people and their hours, whose table `settle` decides."""
        named = [own for own in self._all if not own.table and titles.table_named(own.title) == "availability"]
        named = [own for own in named if own.is_all_of_its_sheet or own.fields("availability", self.known)]
        beside_skills = [own for own, _ in filter(None, [self._skills_beside_hours]) if not own.table]
        return list(dict.fromkeys([*named, *beside_skills, *filter(self._is_a_rota, self._free())]))

    def _is_a_rota(self, own: Candidate) -> bool:
        if says(own.title, titles.PROSE) or titles.is_of_leave(own.title):
            return False
        is_titled = titles.is_of_a_rota(own.title)
        fields = own.fields("availability", self.known) if is_titled or self._has_workers(own) else set()
        if says(own.title, titles.PLANS) and "activity" in fields:
            return False
        block = own.proposal("availability", self.known).block if fields else None
        if block and block.grid:
            return bool(fields & {"date", "days", "slot", "start"}) or self._shows_hours(own, fields)
        has_hours = {"start", "end"} <= fields or {"start", "duration"} <= fields or self._shows_hours(own, fields)
        return has_hours or (is_titled and bool(fields) and not says(own.title, titles.STAFF))

    def _shows_hours(self, own: Candidate, fields: set[str]) -> bool:
        return "shift" in fields and any(self.known.kind(cell) == "hours" for cell in own.view.distinct)

    def _is_sure(self, own: Candidate) -> bool:
        """Whether a sheet is beyond doubt about work: by its title, as a grid of hours, or by a heading like Shift."""
        if says(own.title, words.AWAY - {"maternity"}) and "offduty" not in plain(own.title):
            return self._has_shifts(own)
        if titles.is_of_a_rota(own.title) or says(own.title, titles.STAFF) or self.known.is_worker(own.title):
            return True
        block = own.proposal("availability", self.known).block
        if block.grid:
            return any(self.known.kind(cell) in ("hours", "clock") for cell in own.view.distinct)
        return any(plain(cell) in _OF_SHIFTS for row in block.header for cell in own.view.rows[row])

    def _is_of_staff(self, own: Candidate) -> bool:
        fields = own.fields("workers", self.known) if names.is_about_people(own.view) else set()
        has_ids = (
            "id" in fields and bool(fields & {"worker", "surname"}) and "start" not in names.headed_fields(own.view)
        )
        return bool(fields) and self._has_workers(own) and (says(own.title, titles.STAFF) or has_ids)

    def staff(self) -> None:
        for own in self._free():
            if self._is_of_staff(own) and not self._is_a_rota(own):
                own.take("workers", "It is a list of the staff.")

    def settle(self, rotas: list[Candidate]) -> None:
        """Decide on the rotas, which depends on whether there are contracts, and give every table its block."""
        of_people = [*self._of("skills", "workers", "availability"), *(own for own in rotas if not own.table)]
        has_contracts = any(own.fields("contracts", self.known) & terms.LIMITS for own in self._of("contracts")) or any(
            terms.states_limits(own, own.proposal(own.table or "availability", self.known).block, self.known)
            for own in of_people
        )
        self._take_rotas([own for own in rotas if not own.table], has_contracts)
        for own in self._free():
            if not self._of("settings") and terms.names_settings(own, self.known, has_contracts):
                own.take("settings", "Its rows name settings.")

        for own in self._all:
            if own.table and own.table != IGNORE and own.block is None:
                own.block = self._block_of(own, has_contracts)

    def _take_rotas(self, rotas: list[Candidate], has_contracts: bool) -> None:
        named = self._named("availability")
        sure = [own for own in rotas if own in named or self._is_sure(own)]
        beside_skills = [own for own, _ in filter(None, [self._skills_beside_hours]) if own in rotas]
        given = self._of("availability", "shifts")
        if named and not has_contracts:
            chosen = [own for own in rotas if own in named]
        else:
            chosen = [*sure, *(own for own in rotas if has_contracts and titles.table_named(own.title))]
            chosen = chosen if chosen or given else rotas

        for own in dict.fromkeys(chosen):
            could_work = says(own.title, titles.AVAILABILITY | titles.STAFF) and not says(
                own.title, titles.ROTA - titles.AVAILABILITY - {"hours"}
            )
            table = "shifts" if has_contracts and not could_work else "availability"
            doubt = ""
            if own not in sure and not titles.table_named(own.title):
                doubt = (
                    f" was read as {table}: the hours in which people are there. If it is, rename it so. "
                    "If it lists when they are away, rename it time off."
                )
            elif table == "shifts" and not titles.is_of_a_rota(own.title):
                doubt = " was read as settled shifts. Rename it Rota, or else Availability."
            own.take(table, _BY_NAME if own in named else "It has people and their hours.", doubt)

        for own in [own for own in beside_skills if not own.table]:
            own.take("skills", "It has people beside the jobs that are wanted.")
            self._skills_beside_hours = None
        for own in [own for own in rotas if not own.table and says(own.title, words.AWAY)]:
            if own.fields("absence", self.known) and not self._has_shifts(own):
                doubt = " was read as time off. If it is, rename it so. If it lists when people work, rename it Rota."
                own.take("absence", "Its title tells of leave.", doubt)

    def _block_of(self, own: Candidate, has_contracts: bool) -> Block:
        block = own.proposal(own.table, self.known).block
        if self._skills_beside_hours and self._skills_beside_hours[0] is own:
            block = terms.with_skills(block, self._skills_beside_hours[1])
        if has_contracts:
            block = terms.with_terms(own, block, self.known)
        block = names.with_ids(own, terms.with_streams(own, block, self.known), self._all)
        if own.table == "workers" and own.evidence != _BY_NAME and not own.given:
            block = replace(
                block, columns={at: UNREAD if name == "change_cost" else name for at, name in block.columns.items()}
            )
        doubts = (own.view.name + own.doubt,) if own.doubt else ()
        block = with_rows(block, own.view, self.known)
        return replace(
            block,
            evidence=(own.evidence,),
            doubts=(*doubts, *block.doubts),
            given=own.given.given if own.given else None,
        )
