"""The words by which a heading or a cell shows whether its column could bear on a plan."""

COMMENTS = frozenset(["note", "notes", "comment", "comments", "remark", "remarks", "bemerkung", "kommentar", "notiz"])
"""A heading with one of these words is always quiet."""

HARMLESS = frozenset([
    "phone", "telephone", "tel", "telefon", "mobile", "cell", "fax", "extension", "ext", "pager", "contact", "email",
    "mail", "address", "street", "city", "postcode", "zip", "description", "details", "memo", "label", "uuid", "guid",
    "ref", "reference", "badge", "payroll", "index", "unnamed", "colour", "color", "theme", "url", "link", "photo",
    "created", "updated", "modified", "edited", "exported", "timestamp", "version", "birth", "birthday", "dob", "born",
    "age", "gender", "hired", "hire", "joined", "trainer", "assessor", "manager", "supervisor", "author", "wage", "pay",
    "salary", "locker", "rate", "shared", "laborcost", "labourcost", "totalcost", "estimatedcost",
])  # fmt: skip
"""The same, unless it has a telling word too."""

PAY_BANDS = frozenset(["band", "payband", "afcband"])
"""These only describe a person, unless demand asks for one."""

IDENTIFIERS = frozenset(["no", "nr", "number", "num", "code", "key", "row", "line"])
"""Under such a heading, numbers that are all different count nothing."""

TELLING = frozenset([
    "available", "availability", "unavailable", "unavailability", "absent", "absence", "leave", "off", "holiday",
    "holidays", "vacation", "sick", "cancelled", "canceled", "deleted", "timezone", "tz", "repeat", "repeats",
    "recurrence", "recurring", "rrule", "days", "weekdays", "cycle", "break", "breaks", "lunch", "max", "maximum",
    "min", "minimum", "limit", "priority", "expires", "expiry", "expired", "until", "skill", "skills", "qualification",
    "qualifications", "certification", "licence", "license", "required", "requires", "needed", "preferred",
    "preference", "prefers", "fixed", "locked", "pinned", "restriction", "restrictions", "except", "only", "cannot",
    "headcount", "shortest", "longest", "rest", "spare",
])  # fmt: skip
"""A heading with one of these words is named, whatever its cells hold."""

TELLING_IF_VARIED = frozenset(
    ["site", "location", "branch", "store", "building", "zone", "level", "grade", "week", "frequency"]
)
"""The same, if its cells differ."""

PLACES = frozenset([
    "site", "location", "branch", "store", "building", "zone", "hall", "area", "room", "ward", "unit", "department",
    "dept", "floor", "terminal", "standort",
])  # fmt: skip

HANDOVERS = frozenset(["covered", "swapped", "replaced", "worked", "relieved"])
"""Before "by", these name who works in the place of another."""

STATUS = frozenset(["status", "state", "active", "enabled", "confirmed", "approved", "published"])
IN_FORCE = frozenset([
    "active", "confirmed", "approved", "published", "scheduled", "planned", "current", "valid", "open", "employed",
    "accepted", "working", "available", "qualified", "aktiv", "1",
])  # fmt: skip
"""A status that leaves its row as it is."""

OUT_OF_FORCE = frozenset([
    "cancelled", "canceled", "deleted", "inactive", "left", "terminated", "suspended", "expired", "declined",
    "rejected", "draft", "tentative", "unavailable", "not available", "on leave", "annual leave", "time off", "day off",
    "pto", "training", "trainee", "on call", "standby", "closed", "optional", "on-call", "oncall",
    "supernumerary", "study day", "study", "non-clinical", "non clinical", "shadowing", "induction", "off site",
    "offsite", "wfh", "fortnightly", "biweekly", "bi-weekly", "monthly", "alternate weeks", "every other week",
    "al", "a/l", "no show", "no-show", "dna", "not started", "in progress", "not trained", "failed", "actual",
    "maximum", "ideal", "variance",
])  # fmt: skip
"""One such cell is enough to name a column."""

BOUNDS = frozenset(["min", "max"])
"""Both among the cells of a column tell two kinds of row. Max alone may be a name."""

CALENDAR = frozenset(["day", "weekday", "dow", "week", "month", "year", "quarter", "wochentag", "kw"])
"""Beside dates, these say nothing new."""
