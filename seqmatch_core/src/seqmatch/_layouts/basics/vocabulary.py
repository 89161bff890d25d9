"""The words by which layouts are told. All are written as `words.plain` gives them: in lower case, without spaces."""

import re

from seqmatch._tables import Cell, text, words

# fmt: off
# Headings

ID = frozenset([
    "workerid", "employeeid", "employeeno", "employeenumber", "employeecode", "empid", "empno", "staffid", "staffno",
    "staffnumber", "personid", "userid", "agentid", "nurseid", "memberid", "badge", "badgeno", "badgeid", "badgenumber",
    "payrollno", "payrollid", "payrollnumber", "personnelno", "personnelnumber", "personalnummer", "persnr", "clockno",
])
BARE_ID = frozenset(["id", "no", "nr", "ref", "number"])
"""These may number the rows as well as the people."""
ROW_ID = BARE_ID | {"shiftid", "rowid", "bookingid", "bookingref", "reference", "orderid", "demandid", "eventid", "uid"}
FIRST_NAME = frozenset(["firstname", "first", "givenname", "forename", "vorname", "prénom", "prenom", "voornaam"])
SURNAME = frozenset(["surname", "lastname", "last", "familyname", "nachname", "apellido", "apellidos", "achternaam"])
PEOPLE = frozenset(["workers", "staff", "employees", "names", "people", "who", "team", "crew", "qualified", "trained"])
MORE_SKILLS = re.compile(
    r"(main|primary|second|secondary|other|extra|additional|further)?"
    r"(skill|role|job|qualification|competenc[ey]|competencie|position|certification|task|station)s?\d*"
    r"|can(do|work|cover)|trained(on|in|for)|also|alsotrained(on|in|for)?|jobtitle|skillset"
)
SHIFT = frozenset([
    "shift", "shifts", "shiftcode", "shiftname", "shifttype", "shifttime", "shifttimes", "shifthours", "code", "hours",
    "workinghours", "workhours", "time", "times", "timeslot", "slot", "period", "when", "schedule", "availability",
    "available", "schicht", "dienst", "zeit", "arbeitszeit", "horaire", "turno",
])
SLOT = frozenset([
    "hour", "hourofday", "hourstarting", "hourending", "hr", "time", "timeslot", "slot", "interval", "intervalstart",
    "timestamp", "datetime", "period", "stunde", "uhrzeit", "zeit", "heure", "hora",
])
DURATION = frozenset([
    "duration", "length", "shiftlength", "hours", "hrs", "minutes", "mins", "durationhours", "durationh", "durationhrs",
    "durationminutes", "durationmin", "durationmins", "lengthhours", "lengthminutes", "dauer", "stunden", "durée",
    "paidhours", "paidhrs", "hourspaid", "scheduledhours", "rosteredhours", "shiftduration", "lengthmins",
])
ALL_DAY = frozenset(["allday", "isallday", "alldayevent", "fullday", "wholeday", "ganztägig", "ganztags", "24h"])
DAYS = frozenset([
    "days", "weekdays", "daysofweek", "daysoftheweek", "workdays", "workingdays", "daysworked", "availabledays",
    "daysavailable", "dates", "repeat", "repeats", "repeatson", "recurrence", "pattern", "on", "tage", "wochentage",
    "jours", "shiftpattern", "workpattern", "workingpattern", "daypattern", "weekpattern", "applieson", "runson",
    "works", "workson", "normaldays", "usualdays", "contracteddays",
])
WEEK = frozenset([
    "week", "wk", "weekno", "weeknumber", "weektype", "cycle", "cycleweek", "rotaweek", "rotation", "woche", "kw",
    "semaine", "weekcommencing", "weekbeginning", "weekstarting", "weekstart", "weekof", "wc",
])
FIRST_DATE = frozenset(["validfrom", "effectivefrom", "effectivedate", "firstday", "firstdate", "gültigab"])
LAST_DATE = frozenset(["validto", "validuntil", "effectiveto", "effectiveuntil", "lastday", "lastdate", "gültigbis"])
BACK_DATE = frozenset([
    "back", "backon", "backatwork", "backtowork", "dueback", "dateback", "firstdayback", "return", "returns",
    "returning", "returndate", "returnson", "returntowork", "returntoworkdate", "expectedback", "expectedreturn", "rtw",
    "returned", "returnedon",
])
"""The day after the last of some time off."""
ZONE = frozenset(["timezone", "tz", "tzid", "timezoneid", "utcoffset", "zeitzone"])
BREAK = re.compile(r"(unpaid|paid)?(mealbreak|lunchbreak|break|lunch|meal|pause)")
STATUS = frozenset([
    "status", "state", "shiftstatus", "employmentstatus", "employeestatus", "staffstatus", "bookingstatus", "approval",
    "approvalstatus", "requeststatus", "availability", "availabilitytype", "type", "kind", "entrytype", "shifttype",
    "attendance", "decision", "managerdecision",
])
HOLDS_IF_YES = frozenset([
    "active", "isactive", "current", "employed", "enabled", "confirmed", "isconfirmed", "approved", "isapproved",
    "include", "aktiv", "genehmigt", "authorised", "authorized", "agreed", "granted", "accepted",
])
VOID_IF_YES = frozenset([
    "cancelled", "canceled", "iscancelled", "iscanceled", "deleted", "isdeleted", "inactive", "left", "hasleft",
    "leaver", "terminated", "archived", "void", "storniert",
])
THERE_IF_YES = frozenset(["available", "isavailable", "availability", "working", "canwork", "present", "verfügbar"])
AWAY_IF_YES = frozenset([
    "unavailable", "isunavailable", "notavailable", "absent", "off", "dayoff", "sick", "onleave", "leave", "holiday",
])
DATES_AWAY = frozenset([
    "unavailabledates", "datesunavailable", "unavailabledays", "unavailable", "unavailableon", "unavailability",
    "notavailable", "cannotwork", "daysoff", "dayoff", "datesoff", "offdays", "off", "timeoff", "leave", "leavedates",
    "annualleave", "holiday", "holidays", "holidaydates", "vacation", "vacationdates", "absent", "absence", "absences",
    "blackoutdates", "restdays", "urlaub",
])
LEAVING_DATE = frozenset([
    "leavingdate", "leftdate", "dateleft", "lefton", "left", "terminationdate", "terminated", "exitdate",
    "lastworkingday", "contractend", "employmentend", "austritt", "lastday", "dateofleaving", "termdate",
])
JOINING_DATE = frozenset(["startdate", "hiredate", "joined", "joiningdate", "datejoined", "contractstart", "eintritt"])
REMARKS = frozenset([
    "note", "notes", "comment", "comments", "remark", "remarks", "description", "reason", "bemerkung", "notiz",
])
SUMS = words.TOTALS | {
    "hours", "hrs", "h", "totalhours", "totalhrs", "weektotal", "weeklytotal", "weeklyhours", "dailytotal", "subtotal",
    "totalstaff", "hoursworked", "stunden",
}
LEGEND = frozenset(["legend", "key", "codes", "code", "shiftcodes", "shiftcode", "shifttypes", "legende", "kürzel"])

# Cells

VOID = frozenset([
    "cancelled", "canceled", "cancel", "deleted", "removed", "void", "declined", "rejected", "denied", "refused",
    "withdrawn", "notapproved", "postponed", "left", "leaver", "leavers", "former", "formerstaff", "inactive",
    "terminated", "resigned", "retired", "dismissed", "archived", "expired", "lapsed", "revoked", "suspended",
    "storniert", "abgesagt", "abgelehnt", "ausgeschieden", "inaktiv",
])
HOLDS = frozenset([
    "active", "current", "employed", "confirmed", "approved", "accepted", "published", "scheduled", "planned", "booked",
    "assigned", "available", "preferred", "working", "work", "present", "shift", "regular", "normal", "valid", "open",
    "filled", "ok", "taken", "completed", "qualified", "trained", "certified", "fulltime", "parttime", "permanent",
    "aktiv", "genehmigt", "bestätigt", "authorised", "authorized", "agreed", "granted",
])
AWAY = (words.ABSENT - {"-", "–", "—"}) | {
    "unavailable", "notavailable", "unavailability", "absence", "absences", "holidays", "sickness", "ill", "timeoff",
    "dayoff", "daysoff", "weekoff", "restday", "maternity", "paternity", "furlough", "noshow", "closed", "abwesend",
    "abwesenheit", "abwesenheiten", "geschlossen", "congé", "congés", "repos", "libre", "vacaciones", "vrij", "verlof",
    "pto", "vacations", "leaves", "bereavement", "compassionate", "parental", "jury", "sabbatical", "fmla", "awol",
    "cannotwork", "cantwork", "unabletowork", "notworking",
}
"""One of these among a text's words is enough."""
ELSEWHERE = frozenset(["training", "study", "studyday", "course", "meeting", "schulung", "fortbildung"])
"""At work, but for none of the jobs."""
_BESIDE_LEAVE = frozenset([
    "annual", "paid", "unpaid", "day", "days", "on", "full", "special", "carers", "service", "mandatory", "long",
    "term",
])
OFF_CODES = frozenset(["do", "rd", "rdo", "rest", "al", "hol", "hols", "vac", "wo", "toil", "loa", "na", "none", "0"])
"""Short for a day off or leave, where no legend says otherwise."""
UNFILLED = frozenset(["open", "openshift", "unassigned", "unfilled", "unallocated", "vacant", "vacancy"])
COLOURS = frozenset([
    "red", "green", "blue", "yellow", "orange", "amber", "pink", "purple", "grey", "gray", "shaded", "highlighted",
    "bold", "italic", "italics",
])
SHIFT_NAMES = frozenset([
    "early", "late", "night", "nights", "day", "long day", "morning", "afternoon", "evening", "am", "pm",
    "open", "close", "opening", "closing", "mid", "middle", "twilight",
])
ANY_TIME = ALL_DAY | {"any", "anytime", "available", "avail", "flexible", "open"}

# Words in the titles of sheets

ROTA_TITLES = frozenset([
    "rota", "rotas", "roster", "rosters", "schedule", "schedules", "shift", "shifts", "availability", "timetable",
    "timesheet", "hours", "week", "wk", "export", "dienstplan", "schichtplan", "schichten", "woche", "kw", "planning",
    "rooster", "offduty", "turnos", "timesheets", "timecard", "timecards",
])
DEMAND_TITLES = frozenset([
    "demand", "cover", "coverage", "need", "needs", "needed", "required", "requirement", "requirements", "staffing",
    "forecast", "workload", "bedarf",
])
STAFF_TITLES = frozenset([
    "staff", "employees", "people", "team", "personnel", "workers", "members", "nurses", "agents", "crew",
    "mitarbeiter", "personal", "training", "competencies", "skills", "roles",
])
STALE_TITLES = frozenset([
    "old", "copy", "backup", "bak", "draft", "archive", "previous", "last", "template", "example", "sample", "test",
    "alt", "kopie",
])
PROSE_TITLES = frozenset([
    "readme", "read", "notes", "instructions", "help", "about", "info", "changelog", "log", "history", "contacts",
    "phone", "phones", "birthdays",
])
# fmt: on

_WORD = re.compile(r"[^\W\d_]+")
_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])")
_FIELDS = ("worker", "job", "start", "end", "date", "end_date", "headcount")
_OUR_HEADINGS = ID | BARE_ID | FIRST_NAME | SURNAME | SHIFT | SLOT | DURATION | DAYS | WEEK | STATUS | REMARKS


def plain(cell: Cell) -> str:
    return words.plain(text(cell))


def folded(cell: Cell) -> str:
    """A cell as names are compared."""
    return " ".join(text(cell).casefold().split())


def spaced(cell: Cell) -> str:
    """In lower case, with spaces for the joints of Monday_start and MondayStart."""
    return folded(_CAMEL_HUMP.sub(" ", text(cell)[:200]).replace("_", " "))


def words_in(cell: Cell) -> list[str]:
    return _WORD.findall(spaced(cell))


def is_heading(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return False
    return plain(cell) in _OUR_HEADINGS or any(names_field(field, cell) for field in _FIELDS)


def says_away(cell: Cell) -> bool:
    """Whether a short text is like "Annual leave" or "not available"."""
    return plain(cell) in AWAY or not AWAY.isdisjoint(words_in(cell))


def is_only_leave(cell: Cell) -> bool:
    """Whether a text is like "Annual leave" or "Study day", and not like "Holiday cover" or "Maternity"."""
    said = set(words_in(cell)) - _BESIDE_LEAVE
    return bool(said) and said <= AWAY | ELSEWHERE and not may_be_a_ward(cell)


def may_be_a_ward(title: Cell) -> bool:
    """Whether a title says away by "Maternity" alone."""
    return AWAY.intersection(words_in(title)) == {"maternity"}


def says_void(cell: Cell) -> bool:
    """Whether a short text is like "Cancelled" or "left in May"."""
    return plain(cell) in VOID or not VOID.isdisjoint(words_in(cell))


def says_half(cell: Cell) -> bool:
    return folded(cell) in ("am", "pm", "½", "0.5", "0,5") or not {"half", "morning", "afternoon"}.isdisjoint(
        words_in(cell)
    )


def flag(cell: Cell) -> bool | None:
    """Yes or no, or None if the cell says neither."""
    written = folded(cell)
    if written in words.YES or written in ("1", "1.0"):
        return True
    if written in words.NO or written in ("0", "0.0"):
        return False
    return None


def names_field(field: str, heading: Cell) -> bool:
    """Whether a plain table takes this heading for the field."""
    return isinstance(heading, str) and words.rank(field, heading) is not None


def is_name_part(heading: Cell) -> bool:
    return plain(heading) in ID or plain(heading) in FIRST_NAME or plain(heading) in SURNAME
