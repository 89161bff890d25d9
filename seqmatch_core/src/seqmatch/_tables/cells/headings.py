"""What people call columns and tables, without case, spaces or punctuation.

Our own word comes first, then the others from the likeliest down.
"""

COLUMNS: dict[str, tuple[str, ...]] = {
    "worker": (
        "worker", "workername", "employee", "employeename", "staffname", "staffmember", "person", "mitarbeiter",
        "mitarbeiterin", "operator", "agent", "nurse", "name", "fullname", "workerid", "employeeid", "employeeno",
        "employeenumber", "staffid", "staff", "workers", "employees", "who", "member", "teammember", "agentname",
        "operatorname", "nursename", "personname", "colleague", "associate", "volunteer", "technician", "resource",
        "personnelnumber", "staffnumber", "staffno", "personalnummer", "operative", "empname", "colleaguename",
        "associatename", "teammembername", "assignee", "assignedto", "user", "username",
    ),
    "job": (
        "job", "jobname", "task", "taskname", "aufgabe", "tätigkeit", "activity", "station", "workstation", "desk",
        "post", "skill", "qualification", "position", "role", "duty", "arbeitsplatz", "jobid", "taskid", "jobs",
        "tasks", "skills", "skillname", "activityname", "rolename", "positionname", "stationname", "queue",
    ),
    "start": (
        "start", "starttime", "from", "begin", "begins", "starts", "timefrom", "fromtime", "begintime", "shiftstart",
        "availablefrom", "von", "beginn", "anfang", "startzeit", "timein", "startdatetime", "startsat", "in", "clockin",
        "starthour", "starttimes", "opens", "opening", "scheduledstart", "scheduledstarttime", "plannedstart",
        "rosteredstart", "shiftstarttime", "clockon", "offfrom", "absentfrom", "awayfrom", "punchin", "inpunch",
        "intime", "clockedin", "clockintime", "checkin", "signin",
    ),
    "end": (
        "end", "endtime", "to", "until", "till", "finish", "ends", "stop", "timeto", "totime", "finishtime", "shiftend",
        "availableto", "availableuntil", "bis", "ende", "endzeit", "timeout", "enddatetime", "endsat", "out",
        "clockout", "endhour", "endtimes", "closes", "closing", "scheduledend", "scheduledendtime", "scheduledfinish",
        "plannedend", "plannedfinish", "rosteredend", "rosteredfinish", "shiftendtime", "shiftfinish", "clockoff",
        "offuntil", "absentuntil", "awayuntil", "punchout", "outpunch", "outtime", "clockedout", "clockouttime",
        "checkout", "signout",
    ),
    "date": (
        "date", "startdate", "day", "datum", "tag", "weekday", "shiftdate", "datefrom", "fromdate", "dayofweek",
        "dayoftheweek", "wochentag", "workdate", "firstday", "startday",
    ),
    "end_date": ("enddate", "dateto", "todate", "finishdate", "lastday", "untildate", "endday"),
    "headcount": (
        "headcount", "required", "needed", "need", "count", "demand", "people", "heads", "staffneeded", "staffrequired",
        "workersneeded", "workersrequired", "peopleneeded", "peoplerequired", "requiredstaff", "requiredworkers",
        "numberofworkers", "numberofstaff", "numberofpeople", "workers", "staff", "persons", "quantity", "qty",
        "anzahl", "bedarf", "capacity", "number",
    ),
    "cost": ("cost", "costperhour", "hourlycost", "costs", "penalty", "kosten"),
    "change_cost": ("changecost", "changecosts", "switchcost", "cost", "wechselkosten"),
    "time": ("time", "boundary", "at", "when", "zeit", "uhrzeit"),
    "weight": ("weight", "factor", "gewicht"),
    "size": (
        "size", "minimum", "minsize", "minimumsize", "min", "atleast", "headcount", "count", "workers",
    ),
    "period": (
        "period", "timeslot", "slot", "periode", "graph", "t", "step", "interval", "time", "shift", "day", "date",
    ),
    "shortest": (
        "shortest", "shorteststint", "minduration", "minimumduration", "minstint", "minimumstint", "minlength",
        "minimumlength", "mintime", "minimumtime", "shortesttime", "shortestduration", "minblock", "minstay",
        "minimumstay", "mindestdauer", "mindauer",
    ),
    "longest": (
        "longest", "longeststint", "maxduration", "maximumduration", "maxstint", "maximumstint", "maxlength",
        "maximumlength", "maxtime", "maximumtime", "longesttime", "longestduration", "maxblock", "maxstay",
        "maximumstay", "maxconsecutive", "maxcontinuous", "rotateafter", "höchstdauer", "maxdauer",
    ),
    "rest": (
        "rest", "resttime", "restafter", "minrest", "minimumrest", "restperiod", "restduration", "restlength",
        "recovery", "recoverytime", "cooldown", "timeaway", "ruhezeit",
    ),
    "most": (
        "most", "mostpershift", "maxpershift", "maximumpershift", "maxtimepershift", "maxdurationpershift", "maxtotal",
        "maxtotaltime", "maximumtotal", "totallimit", "shiftlimit", "limitpershift", "maxperday", "maximumperday",
        "maxtimeperday", "maxdurationperday", "dailylimit", "dailymax", "dailymaximum",
    ),
    "group": ("group", "jobgroup", "taskgroup", "rotationgroup", "gruppe"),
    "location": ("location", "site", "place", "hall", "area", "zone", "building", "room", "standort", "ort"),
    "priority": ("priority", "prio", "rank", "importance", "priorität"),
    "spare": ("spare", "spares", "spareplaces", "extraplaces", "extraallowed", "surplus", "overstaffing"),
    "skill": (
        "skill", "requiredskill", "skillrequired", "skillneeded", "neededskill", "needsskill", "qualification",
        "requiredqualification", "skills", "requiredskills", "requires", "skillname",
    ),
    "call_cost": (
        "callcost", "callcosts", "calloutcost", "callincost", "calloutfee", "callfee", "costpercall", "costpershift",
        "shiftcost", "fixedcost",
    ),
    "from": ("from", "origin", "fromlocation", "fromsite", "fromhall", "fromjob", "source", "von"),
    "to": ("to", "destination", "tolocation", "tosite", "tohall", "tojob", "target", "nach"),
    "length": (
        "length", "duration", "time", "traveltime", "travel", "walk", "walkingtime", "walktime", "gap", "breaklength",
        "breakduration", "breaktime", "break", "dauer",
    ),
    "shift_over": (
        "shiftover", "shiftsover", "shiftlongerthan", "shiftslongerthan", "longerthan", "over", "ifshiftover",
        "minshift", "minshiftlength", "minimumshift", "shiftlength",
    ),
    "earliest": (
        "earliest", "earlieststart", "earliesttime", "notbefore", "windowstart", "windowfrom", "windowopens", "after",
        "frühestens",
    ),
    "latest": (
        "latest", "latestend", "latestfinish", "latesttime", "notafter", "windowend", "windowto", "windowcloses",
        "before", "spätestens",
    ),
    "break": (
        "break", "breaks", "breaklength", "breakduration", "breaktime", "unpaidbreak", "unpaidbreaktime", "mealbreak",
        "lunch", "lunchbreak", "lunchtime", "pause",
    ),
    "level": (
        "level", "skilllevel", "proficiency", "proficiencylevel", "competence", "competency", "rating", "qualified",
        "trained", "certified", "able", "cando", "stufe", "competent", "signedoff",
    ),
    "valid_from": (
        "validfrom", "start", "from", "starttime", "startdate", "datefrom", "fromdate", "since", "qualifiedfrom",
        "qualifiedsince", "effectivefrom", "gültigab", "dateobtained", "obtained", "datetrained", "datequalified",
        "issued", "issuedate", "dateissued",
    ),
    "valid_until": (
        "validuntil", "end", "to", "until", "endtime", "enddate", "dateto", "todate", "expires", "expireson",
        "expiresat", "expiry", "expirydate", "expiration", "expirationdate", "validto", "validtill", "validthrough",
        "gültigbis", "renewaldue", "renewaldate", "renewby", "refresherdue", "dateofexpiry",
    ),
}  # fmt: skip

TABLES: dict[str, tuple[str, ...]] = {
    "skills": ("skills", "skill", "skillsmatrix", "skillmatrix", "qualifications", "qualifikationen"),
    "demand": ("demand", "demands", "requirements", "bedarf"),
    "availability": ("availability", "availabilities", "shifts", "verfügbarkeit", "schichten"),
    "pins": ("pins", "pinned"),
    "workers": ("workers",),
    "jobs": ("jobs",),
    "boundaries": ("boundaries",),
    "minimum": ("minimum", "minimums"),
    "travel": ("travel", "traveltimes", "walkingtimes", "wegezeiten"),
    "breaks": ("breaks", "breakrules", "breakpolicy", "pausen"),
}  # fmt: skip

LENGTHS = frozenset(["shortest", "longest", "rest", "most", "length", "shift_over", "earliest", "latest", "break"])
"""The columns whose heading may give a unit."""
