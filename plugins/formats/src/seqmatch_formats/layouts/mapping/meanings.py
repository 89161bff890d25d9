"""The tables that a block may be, and the fields that its cells may mean: those of the schema, and these."""

from seqmatch.plugin import SCHEMA
from seqmatch_formats.layouts.mapping.blocks import CAPTION, DATA, HEADING, IGNORE, NOTE, UNREAD

TABLES = {name: table.help for name, table in SCHEMA.items()} | {
    "legend": "The codes that other sheets use, with their hours or their meaning.",
    "closed": "The days on which nothing is wanted.",
    IGNORE: "Not part of the roster.",
}
ROTAS = ("availability", "shifts")
TIMED = ("demand", *ROTAS, "absence", "pins", "closed")
"""The tables whose days and hours may be written in any way."""
OF_PEOPLE = ("skills", "workers", "contracts", *ROTAS)
"""The tables that may say more of a person beside their name."""

WHO = {
    "id": "The person's number or code.",
    "first_name": "The person's first name.",
    "surname": "The person's surname.",
}
WHEN = {
    "date": "A date or a weekday, or several: Mon-Fri.",
    "end_date": "The last date.",
    "days": "The weekdays on which the row holds, between its dates if it has any.",
    "week": "The week of a cycle, such as A or 2, or a date on which it begins.",
    "start": "When it begins.",
    "end": "When it is over.",
    "shift": "Hours like 9-17, a code of the legend, a mark, or off.",
    "slot": "The start of an hour or another even slot.",
    "slot_end": "The end of such a slot.",
    "duration": "How long it lasts, in place of an end.",
    "all_day": "Yes if it lasts the whole day.",
    "zone": "The time zone.",
}
STANDING = {
    "status": "A word like confirmed, cancelled or sick. An unknown one gets a warning.",
    "activity": "The kind of work. Only a word for leave, a break or a cancellation changes the row.",
    "active": "No if the row does not count.",
    "cancelled": "Yes if the row does not count.",
    "available": "No if the person is away then.",
    "away": "Yes if the person is away then.",
}
BREAKS = {
    "break_start": "When a break begins.",
    "break_end": "When it is over.",
    "break_hours": "A break's hours, like 12:00-12:30.",
}
SKILLS = {
    "skill": "Jobs that the person can do.",
    "has_skill": "A mark if the person can do the job that heads the column.",
}
DAYS_AWAY = {
    "days_off": "Dates or weekdays on which the person is away.",
    "first_day": "The person's first day at work.",
    "last_day": "The person's last day at work.",
}
TERMS = {
    column.name: (table, column.help)
    for table in ("contracts", "workers")
    for column in SCHEMA[table].columns
    if column.name != "worker"
}
"""The columns of other tables that may stand beside a name, each with its table."""

_LEAVE = {"return_date": "The day on which the person is back.", "day_count": "The number of days on end."}
_LEGEND = {
    "code": "The code, as the other sheets have it.",
    "meaning": "Its name or meaning, such as Early, annual leave or trainee.",
    "key": "A line like E = 6-14, L = 14-22.",
    "break": "The length of the shift's break.",
} | {name: WHEN[name] for name in ("start", "end", "shift")}
_ANY = {
    NOTE: "Remarks. One that tells of a time or an absence gets a warning.",
    UNREAD: "Not read, with a warning if it could change the plan.",
    IGNORE: "Not read, without a warning.",
}
_ROWS = {HEADING: "The headings of the columns.", DATA: "A row like any other."}
_LABELS = ("date", "week", "shift", "slot", "worker", "job", "to", "from", "status")


def fields_of(table: str) -> dict[str, str]:
    """What a column of this table may mean, each with a line of help."""
    if table == "legend":
        return _LEGEND | BREAKS | _ANY

    own = {column.name: column.help for column in SCHEMA[table].columns} if table in SCHEMA else {}
    extras = [
        (WHO, "worker" in own),
        (WHEN, table in TIMED),
        (STANDING, table in (*TIMED, *OF_PEOPLE)),
        (BREAKS, table in ROTAS),
        (_LEAVE, table == "absence"),
        ({"row_id": "The number of the row, by which a repeat is known."}, table == "demand"),
        (SKILLS | DAYS_AWAY | {name: help for name, (_, help) in TERMS.items()}, table in OF_PEOPLE),
        (_ANY, True),
    ]
    return own | {name: help for fields, holds in extras if holds for name, help in fields.items() if name not in own}


def row_meanings_of(table: str) -> dict[str, str]:
    """The commonest that a row may mean. Any field may be a label or a caption."""
    labels = [name for name in _LABELS if name in fields_of(table)]
    across = {name: f"The {name} of each column of the grid." for name in labels}
    captions = {name + CAPTION: f"The {name} of all the rows below." for name in labels}
    return _ROWS | across | captions | {name: _ANY[name] for name in (NOTE, IGNORE)}
