"""Which table each sheet is: by its title, or else by what it holds."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from seqmatch._errors import InputError
from seqmatch._layouts.basics import vocabulary
from seqmatch._layouts.basics.context import Context, names_people
from seqmatch._layouts.basics.days import day_parts, is_dated, week_named
from seqmatch._layouts.basics.hours import hours_in, is_clock
from seqmatch._layouts.basics.listing import TITLE_ROWS, Listing, read_listing
from seqmatch._layouts.basics.sheet import RosterSheet
from seqmatch._layouts.basics.vocabulary import plain, words_in
from seqmatch._layouts.grids.header import find_grid
from seqmatch._layouts.grids.labels import Labeller
from seqmatch._layouts.lists.ends import sides_of
from seqmatch._layouts.lists.shift_cells import is_shift
from seqmatch._tables import Cell, roster_table_named, text

_OUR_PLAN = ["worker", "job", "start", "end"]


@dataclass
class Choice:
    chosen: dict[str, list[RosterSheet]] = field(default_factory=dict)
    """By table. Those under "staff" only say who is who, and who has left."""
    rest: list[RosterSheet] = field(default_factory=list)

    def take(self, role: str, sheets: Sequence[RosterSheet]) -> None:
        if sheets:
            self.chosen.setdefault(role, []).extend(sheets)
            self.rest = [sheet for sheet in self.rest if sheet not in sheets]

    def candidates(self) -> list[RosterSheet]:
        """The sheets that may be taken for what they hold: none that is hidden, or has a title like "old"."""
        return [
            sheet
            for sheet in self.rest
            if not sheet.hidden and not sheet.fault and not has_word(sheet, vocabulary.STALE_TITLES)
        ]


def has_word(sheet: RosterSheet, words: frozenset[str]) -> bool:
    return not words.isdisjoint([plain(sheet.title), *words_in(sheet.title)])


def by_title(name: str, sheets: Sequence[RosterSheet]) -> Choice:
    """The sheets that have a table's name, and those that go on from one, as "Shifts week 2" does."""
    choice = Choice(rest=list(sheets))
    roles = [_table_named(sheet.title) for sheet in sheets]
    if "contracts" in roles:
        own = {sheet.title: plain(sheet.title) for sheet in sheets if plain(sheet.title) in ("shifts", "absence")}
        roles = [own.get(sheet.title, role) for sheet, role in zip(sheets, roles, strict=True)]
    for role in filter(None, dict.fromkeys(roles)):
        rivals = [sheet for sheet, own in zip(sheets, roles, strict=True) if own == role]
        rivals = [sheet for sheet in rivals if sheet.title.strip().casefold() == role] or rivals
        are_parts = len({_stem(sheet) for sheet in rivals}) == 1 and len({sheet.title for sheet in rivals}) == len(
            rivals
        )
        if len(rivals) > 1 and not (are_parts and role in ("demand", "availability")):
            raise InputError(
                f"{name}: {_label(rivals[0])!r} and {_label(rivals[1])!r} could both be {role}. Rename one."
            )
        choice.take(role, rivals)

    for role in ("demand", "availability"):
        stems = {_stem(sheet) for sheet in choice.chosen.get(role, ())}
        choice.take(role, [sheet for sheet in choice.candidates() if _is_a_part(sheet, role, stems)])

    if faults := [sheet.fault for chosen in choice.chosen.values() for sheet in chosen if sheet.fault]:
        raise InputError("\n  ".join(dict.fromkeys(faults)))
    return choice


def _table_named(title: str) -> str | None:
    """Unavailability is but a slip away from availability."""
    return None if vocabulary.says_away(title.rpartition(" - ")[2]) else roster_table_named(title)


def _label(sheet: RosterSheet) -> str:
    is_file = ", sheet " not in sheet.table.name
    return sheet.table.name.replace("\\", "/").rpartition("/")[2] if is_file else sheet.title


def _stem(sheet: RosterSheet) -> str:
    """A title without its number, day, week or month."""
    numbering = ("week", "wk", "w", "c", "wc", "kw", "woche", "part", "page", "st", "nd", "rd", "th")
    kept = [word for word in words_in(sheet.title) if word not in numbering and len(word) > 1 and not day_parts(word)]
    return " ".join(kept)


def _is_a_part(sheet: RosterSheet, role: str, stems: set[str]) -> bool:
    is_a_copy = sheet.title.rstrip().endswith(")")
    if stems:
        is_for_dates = day_parts(sheet.title) and any(
            map(is_dated, (cell for row in sheet.table.rows[:TITLE_ROWS] for cell in row))
        )
        return _stem(sheet) in stems and bool(week_named(sheet.title) or is_for_dates) and not is_a_copy
    return bool(_stem(sheet)) and _table_named(_stem(sheet)) == role and not is_a_copy


def find_skills_and_demand(choice: Choice, context: Context) -> None:
    """Without sheets of these names, a list of staff with their skills, and a sheet with a title like "Cover"."""
    if "skills" not in choice.chosen:
        named = [sheet for sheet in choice.candidates() if has_word(sheet, vocabulary.STAFF_TITLES)]
        lists = [sheet for sheet in named if not _has_times(sheet) and not vocabulary.says_away(sheet.title)]
        with_jobs = [sheet for sheet in lists if sheet.table.has_columns("worker", "job")]
        choice.take("skills", with_jobs if len(with_jobs) == 1 else lists if len(lists) == 1 else [])

    if "demand" not in choice.chosen:
        named = [sheet for sheet in choice.candidates() if has_word(sheet, vocabulary.DEMAND_TITLES)]
        lists = [sheet for sheet in choice.candidates() if _is_a_list_of_demand(sheet)]
        stems = {_stem(sheet) for sheet in named}
        if len(stems) == 1 or (named and len({stem.partition(" ")[0] for stem in stems}) == 1):
            choice.take("demand", named)
        elif len(lists) == 1 and "skills" in choice.chosen:
            context.report.warn(f"{lists[0].table.name} was read as demand. If it is, rename it so.")
            choice.take("demand", lists)


def _has_times(sheet: RosterSheet) -> bool:
    return sheet.table.has_columns("start", "end")


def _is_a_list_of_demand(sheet: RosterSheet) -> bool:
    return sheet.table.has_columns("job", "start", "end") and not sheet.table.has_columns("worker", "job")


def find_the_others(choice: Choice, context: Context) -> None:
    """Time off, the rota if no sheet is named availability, and lists of the staff."""
    labeller = Labeller(context)

    def those(test: Callable[[RosterSheet], bool]) -> list[RosterSheet]:
        return [sheet for sheet in choice.candidates() if test(sheet)]

    choice.take("absence", those(lambda sheet: _is_time_off(sheet, labeller)))
    if "availability" not in choice.chosen:
        rotas = those(lambda sheet: _is_a_rota(sheet, labeller))
        titled = [sheet for sheet in rotas if _has_a_rota_title(sheet)]
        grids = [sheet for sheet in rotas if _shows_shifts(sheet, labeller)]
        sure = [sheet for sheet in rotas if sheet in titled or sheet in grids]
        for sheet in [] if sure else rotas:
            context.report.warn(
                f"{sheet.table.name} was read as availability: the hours in which people are there. "
                "If it is, rename it so. If it lists when they are away, rename it time off."
            )
        choice.take("availability", sure or rotas)
    if "availability" not in choice.chosen:
        _warn_of_rotas_of_leave(choice.chosen.get("absence", []), context)
    choice.take("staff", those(lambda sheet: _is_a_list_of_staff(sheet, context)))


def _warn_of_rotas_of_leave(sheets: Sequence[RosterSheet], context: Context) -> None:
    """A "Holiday rota" may say who is away, or who works over the holidays."""
    for sheet in sheets:
        if has_word(sheet, vocabulary.ROTA_TITLES | {"cover", "working"}):
            context.report.warn(
                f"{sheet.table.name} was read as time off, so everyone is there at all other times. "
                "If it is, rename it time off. If it lists when they work, rename it availability."
            )


def is_our_plan(sheet: RosterSheet) -> bool:
    """Whether a file in a roster's folder is a plan that we wrote there."""
    return bool(sheet.table.delimiter and sheet.table.rows) and list(sheet.table.rows[0]) == _OUR_PLAN


def _has_a_rota_title(sheet: RosterSheet) -> bool:
    return has_word(sheet, vocabulary.ROTA_TITLES) or bool(day_parts(sheet.title) or week_named(sheet.title))


def _people_in(sheet: RosterSheet, role: str, context: Context) -> Listing | None:
    listing = read_listing(sheet.table, role, sheet.title)
    if listing is None:
        return None
    has_names = any(names_people(column.heading) for column in listing.columns)
    if role == "availability" and listing.has("date") and context.names.is_whole_name(sheet.title):
        return listing  # a sheet for each person
    return listing if has_names or (role == "absence" and _names_workers(sheet, context)) else None


def _names_workers(sheet: RosterSheet, context: Context) -> bool:
    cells = (cell for row in sheet.table.rows[: 4 * TITLE_ROWS] for cell in row if isinstance(cell, str))
    return any(map(context.names.has_workers, cells))


def _has_a_title_of_leave(sheet: RosterSheet, context: Context) -> bool:
    """A ward calls its rota the off duty. And a sheet of leave has no shift codes, and no days off beside hours."""
    if not vocabulary.says_away(sheet.title) or "offduty" in plain(sheet.title):
        return False
    cells = {cell for row in sheet.table.rows[1:TITLE_ROWS] for cell in row}
    has_codes = any(is_shift(cell, context) and not hours_in(text(cell)) for cell in cells)
    has_hours = any(hours_in(text(cell)) or is_clock(cell) for cell in cells)
    has_days_off = any(plain(cell) == "off" for cell in cells) and any(hours_in(text(cell)) for cell in cells)
    return not has_codes and not has_days_off and not (has_hours and vocabulary.may_be_a_ward(sheet.title))


def _is_time_off(sheet: RosterSheet, labeller: Labeller) -> bool:
    listing = _people_in(sheet, "absence", labeller.context)
    has_days = listing is not None and (listing.has("date") or listing.has("start") or listing.spare(vocabulary.DAYS))
    if _has_a_title_of_leave(sheet, labeller.context):
        is_grid = _names_workers(sheet, labeller.context) and find_grid(sheet.table, "absence", labeller)
        return bool(has_days or is_grid)
    if listing is None or not has_days:
        return False
    kinds = listing.spare({"type", "reason", "leavetype", "absencetype", "timeoffreason", "category"})
    return any(column.distinct() and all(map(vocabulary.says_away, column.distinct())) for column in kinds)


def _is_a_rota(sheet: RosterSheet, labeller: Labeller) -> bool:
    context = labeller.context
    if is_our_plan(sheet) or has_word(sheet, vocabulary.PROSE_TITLES) or _has_a_title_of_leave(sheet, context):
        return False
    if has_word(sheet, frozenset(["plan", "result", "output"])) and sheet.table.has_columns("worker", "job"):
        return False

    header = find_grid(sheet.table, "availability", labeller)
    listing = _people_in(sheet, "availability", context)
    if header is not None:
        lead = (cell for row in sheet.table.rows[header.bottom :] for cell in row[: header.lead])
        has_times = header.kind not in ("worker", "job") or any(_is_a_time(cell, labeller) for cell in lead)
        return has_times and (_names_workers(sheet, context) or (listing is not None and _has_a_rota_title(sheet)))
    if listing is None:
        return False
    if sides_of(listing, "start") and (sides_of(listing, "end") or listing.spare(vocabulary.DURATION)):
        return True
    has_shifts = any(
        is_shift(cell, context) for column in listing.spare(vocabulary.SHIFT) for cell in column.distinct()
    )
    return has_shifts or (_has_a_rota_title(sheet) and (listing.has("date") or len(listing.columns) > 3))


def _is_a_time(cell: Cell, labeller: Labeller) -> bool:
    label = labeller.label(cell)
    return label is not None and label.kind in ("date", "slot", "shift")


def _shows_shifts(sheet: RosterSheet, labeller: Labeller) -> bool:
    """Whether a sheet is beyond doubt about work: a grid with hours, or a list with headings like "Time in"."""
    top = [cell for row in sheet.table.rows[:TITLE_ROWS] for cell in row if text(cell)]
    if find_grid(sheet.table, "availability", labeller):
        return any(is_shift(cell, labeller.context) for cell in top)
    return any(plain(cell) in ("timein", "clockin", "shift", "shiftstart", "shiftdate", "shiftname") for cell in top)


def _is_a_list_of_staff(sheet: RosterSheet, context: Context) -> bool:
    listing = _people_in(sheet, "workers", context)
    if listing is None or _has_times(sheet):
        return False
    ids = (cell for column in listing.columns if plain(column.heading) in vocabulary.ID for cell in column.cells)
    if not _names_workers(sheet, context) and not any(map(context.names.is_worker, ids)):
        return False
    if listing.spare(vocabulary.LEAVING_DATE) and vocabulary.says_void(sheet.title):
        return True
    has_ids = bool(listing.spare(vocabulary.ID | vocabulary.BARE_ID)) or sum(map(names_people, _headings(listing))) > 1
    return has_word(sheet, vocabulary.STAFF_TITLES - {"training"}) or (has_ids and not sheet.table.has_columns("date"))


def _headings(listing: Listing) -> list[str]:
    return [column.heading for column in listing.columns]
