"""What the title of a sheet suggests. Only a plain table's own name is believed without a look at the cells."""

from functools import lru_cache

from seqmatch.plugin import SCHEMA, roster_table_named
from seqmatch_formats.layouts.grammar.days import day_parts, week_named
from seqmatch_formats.layouts.grammar.words import AWAY, is_only_leave, plain, says, words_in, wordset

ROTA = wordset("""
    rota rotas roster rosters schedule schedules shift shifts availability timetable timesheet timesheets timecard
    timecards hours week wk export dienstplan schichtplan schichten woche kw planning rooster offduty turnos
""")
AVAILABILITY = wordset("availability availabilities available verfügbarkeit preferences")
DEMAND = wordset(
    "demand cover coverage need needs needed required requirement requirements staffing forecast workload bedarf"
)
STAFF = wordset("""
    staff employees people team personnel workers members nurses agents crew mitarbeiter personal competencies skills
    roles leavers contracts
""")
JOBS = wordset("stations posts tasks positions departments")
CLOSED = wordset("closed closure closures closeddays shutdown geschlossen")
PROSE = wordset("readme read notes instructions help about info changelog log history contacts phone phones birthdays")
PLANS = wordset("plan result output")

_NUMBERING = wordset("week wk w c wc kw woche part page st nd rd th")
_BESIDE_LEAVE = wordset("requests request tracker planner calendar list log dates staff approved record records and")


@lru_cache(maxsize=1024)
def table_named(title: str) -> str | None:
    """Unavailability is but a slip away from availability."""
    own = plain(title)
    if own == "absence":
        return own
    return None if says(title.rpartition(" - ")[2], AWAY) else roster_table_named(title)


def is_exact(title: str, table: str) -> bool:
    return title.strip().casefold() == table


@lru_cache(maxsize=1024)
def stem(title: str) -> str:
    """A title without its number, day, week or month."""
    return " ".join(
        word for word in words_in(title) if word not in _NUMBERING and len(word) > 1 and not day_parts(word)
    )


def is_a_part(title: str) -> bool:
    """Whether a title is like "Shifts week 2" or "Cover 15 March", and not like "Shifts (2)"."""
    return bool(week_named(title) or day_parts(title)) and not title.rstrip().endswith(")")


def is_of_a_rota(title: str) -> bool:
    return says(title, ROTA) or bool(day_parts(title) or week_named(title))


def is_of_leave(title: str) -> bool:
    """Whether a title is like "Holiday requests 2027", and not like "Holiday club"."""
    said = [word for word in stem(title.rpartition(" - ")[2]).split() if word not in _BESIDE_LEAVE]
    return says(title, AWAY) and (is_only_leave(title) or is_only_leave(" ".join(said)))


def mentions(title: str, table: str) -> bool:
    """Whether a title is like "Job limits 2027"."""
    return plain(table) in plain(title) or any(
        plain(name) in plain(title) for name in SCHEMA[table].other_names.split(",") if name
    )
