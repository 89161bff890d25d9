"""What people call tables and columns. Ours come first, then the others from the likeliest down."""

import difflib
import re
from functools import lru_cache

COLUMNS = {
    "worker": "worker workername employee employeename staffname staffmember person mitarbeiter mitarbeiterin operator "
    "agent nurse name fullname workerid employeeid employeeno employeenumber staffid staff workers employees who",
    "job": "job jobname task taskname aufgabe tätigkeit activity station workstation desk post skill qualification "
    "position role duty arbeitsplatz jobid taskid jobs tasks skills",
    "start": "start starttime from begin begins starts timefrom fromtime begintime shiftstart availablefrom von beginn "
    "anfang startzeit timein startdatetime startsat",
    "end": "end endtime to until till finish ends stop timeto totime finishtime shiftend availableto availableuntil "
    "bis ende endzeit timeout enddatetime endsat",
    "date": "date startdate day datum tag weekday shiftdate datefrom fromdate",
    "end_date": "enddate dateto todate finishdate",
    "headcount": "headcount required needed need count demand people heads staffneeded staffrequired workersneeded "
    "workersrequired peopleneeded peoplerequired requiredstaff requiredworkers numberofworkers numberofstaff "
    "numberofpeople workers staff persons quantity qty anzahl bedarf capacity number",
    "cost": "cost costperhour hourlycost costs penalty kosten",
    "change_cost": "changecost changecosts switchcost cost wechselkosten",
    "time": "time boundary at when zeit uhrzeit",
    "weight": "weight factor gewicht",
    "size": "size minimum minsize minimumsize min atleast headcount count workers",
    "period": "period timeslot slot periode graph t step interval time shift day date",
}
TABLES = {
    "skills": "skills skill skillsmatrix skillmatrix qualifications qualifikationen",
    "demand": "demand demands requirements bedarf",
    "availability": "availability availabilities shifts verfügbarkeit schichten",
    "pins": "pins pinned",
    "workers": "workers",
    "jobs": "jobs",
    "boundaries": "boundaries",
    "minimum": "minimum minimums",
}
YES = frozenset(
    ["x", "y", "yes", "true", "t", "ok", "j", "ja", "wahr", "oui", "✓", "✔", "✔️", "✅", "☑", "√", "•", "●", "*", "+"]
)
NO = frozenset(["n", "no", "false", "f", "nein", "falsch", "non", "-", "–", "—", ".", "✗", "✘", "❌", "☐", "n/a"])
ABSENT = frozenset(["off", "sick", "leave", "holiday", "vacation", "absent", "frei", "krank", "urlaub", "-", "–", "—"])
TOTALS = frozenset(["total", "totals", "sum", "grandtotal", "summe", "gesamt"])


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """A heading without case, spaces, punctuation or a remark in brackets."""
    return re.sub(r"\(.*?\)|\[.*?\]|[\W_]", "", text[:200].casefold())


def rank(field: str, heading: str) -> int | None:
    """How likely a heading is to mean a field: 0 is our own word, None is not at all."""
    known = COLUMNS[field].split()
    return known.index(plain(heading)) if plain(heading) in known else None


def misspells(field: str, heading: str) -> bool:
    return len(field) > 3 and difflib.SequenceMatcher(None, plain(field), plain(heading)).ratio() >= 0.84


def roster_table_named(name: str) -> str | None:
    """The roster table that a file or sheet of this name holds. Spreadsheets export sheets as "book - sheet"."""
    known = {word: table for table, words in TABLES.items() for word in words.split()}
    nearest = difflib.get_close_matches(plain(name.rpartition(" - ")[2]), known, n=1, cutoff=0.85)
    return known[nearest[0]] if nearest else None
