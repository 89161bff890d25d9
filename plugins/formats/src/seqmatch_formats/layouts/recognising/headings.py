"""The headings of the fields that only layouts have. Those of the plain tables are in the schema."""

import re
from functools import lru_cache

from seqmatch.cells import Cell, rank
from seqmatch_formats.layouts.grammar.words import BREAK, TOTALS, plain, wordset

HEADINGS = {
    "id": wordset("""
        workerid employeeid employeeno employeenumber employeecode empid empno eid staffid staffno staffnumber personid
        userid agentid nurseid memberid teammemberid badge badgeno badgeid badgenumber payrollno payrollid payrollnumber
        personnelno personnelnumber personalnummer persnr clockno
    """),
    "first_name": wordset("firstname first givenname forename vorname prénom prenom voornaam"),
    "surname": wordset("surname lastname last familyname nachname apellido apellidos achternaam"),
    "row_id": wordset("id no nr ref shiftid rowid bookingid bookingref reference orderid demandid eventid uid"),
    "note": wordset("note notes comment comments remark remarks description reason bemerkung notiz"),
    "zone": wordset("timezone tz tzid timezoneid utcoffset zeitzone"),
    "all_day": wordset("allday isallday alldayevent fullday wholeday ganztägig ganztags 24h"),
    "active": wordset("""
        active isactive current employed enabled confirmed isconfirmed approved isapproved include aktiv genehmigt
        authorised authorized agreed granted accepted
    """),
    "cancelled": wordset("""
        cancelled canceled iscancelled iscanceled deleted isdeleted inactive left hasleft leaver terminated archived
        void storniert
    """),
    "available": wordset("available isavailable availability working canwork present verfügbar"),
    "away": wordset("unavailable isunavailable notavailable absent off dayoff sick onleave leave holiday"),
    "status": wordset("approval attendance decision managerdecision availabilitytype"),
    "return_date": wordset("""
        back backon backatwork backtowork dueback dateback firstdayback return returns returning returndate returnson
        returntowork returntoworkdate expectedback expectedreturn rtw returned returnedon
    """),
    "day_count": wordset("days noofdays numberofdays daystaken totaldays durationdays"),
    "date": wordset("validfrom effectivefrom effectivedate firstdate gültigab"),
    "end_date": wordset("validto validuntil effectiveto effectiveuntil lastdate gültigbis"),
    "days": wordset("""
        days weekdays weekday day dayofweek daysofweek daysoftheweek workdays workingdays daysworked availabledays
        daysavailable dates repeat repeats repeatson recurrence pattern on tage wochentage jours shiftpattern
        workpattern workingpattern daypattern weekpattern applieson runson works workson normaldays usualdays
        contracteddays
    """),
    "week": wordset("""
        week wk weekno weeknumber weektype cycle cycleweek rotaweek rotation woche kw semaine weekcommencing
        weekbeginning weekstarting weekstart weekof wc
    """),
    "days_off": wordset("""
        unavailabledates datesunavailable unavailabledays unavailable unavailableon unavailability notavailable
        cannotwork daysoff dayoff datesoff offdays off timeoff leave leavedates annualleave holiday holidays
        holidaydates vacation vacationdates absent absence absences blackoutdates restdays urlaub
    """),
    "last_day": wordset("""
        leavingdate leftdate dateleft lefton left terminationdate terminated exitdate lastworkingday contractend
        employmentend austritt lastday dateofleaving termdate enddate
    """),
    "first_day": wordset("startdate hiredate joined joiningdate datejoined contractstart eintritt"),
    "shift": wordset("""
        shift shifts shiftcode shiftname shifttype shiftid shifttime shifttimes shifthours code hours workinghours
        workhours time times timeslot slot period when schedule availability available schicht dienst zeit arbeitszeit
        horaire turno
    """),
    "duration": wordset("""
        duration length shiftlength hours hrs minutes mins durationhours durationh durationhrs durationminutes
        durationmin durationmins lengthhours lengthminutes dauer stunden durée paidhours paidhrs hourspaid
        scheduledhours rosteredhours shiftduration lengthmins
    """),
    "slot_end": wordset("hourending intervalend slotend periodend"),
    "slot": wordset("""
        hour hourofday hourstarting hr time timeslot slot interval intervalstart timestamp datetime period stunde
        uhrzeit zeit heure hora
    """),
    "activity": wordset("""
        activity task job role position duty event category label customlabel shift shiftname shiftcode shifttype
        assignment paycode paytype timetype timecode worktype activitytype type kind entrytype state availability area
        department dept
    """),
}
BARE_ID = wordset("id no nr ref number")
"""These may number the rows as well as the people."""
SUMS = TOTALS | wordset("""
    hours hrs h totalhours totalhrs weektotal weeklytotal weeklyhours dailytotal totalstaff hoursworked stunden
""")
LEGEND = wordset("legend key codes code shiftcodes shiftcode shifttypes legende kürzel")
PAPERWORK = wordset("requested request submitted created approved booked updated modified entered printed birth dob")
"""A date under one of these words is no day of its row."""
SKILLS = re.compile(
    r"(main|primary|second|secondary|other|extra|additional|further)?"
    r"(skill|role|job|qualification|competenc[ey]|competencie|position|certification|task|station)s?\d*"
    r"|can(do|work|cover)|trained(on|in|for)|also|alsotrained(on|in|for)?|jobtitle|skillset"
)
SEVERAL_SHIFTS = re.compile(r"(first|second|1st|2nd|split)?shift\d?|(am|pm|morning|afternoon|evening)(shift|hours)?")
SIDE_BY_SIDE = frozenset(
    tuple(pair.split("/"))
    for pair in wordset("""
        on/off timeon/timeoff onduty/offduty signon/signoff bookon/bookoff logon/logoff login/logout open/close
        opentime/closetime arrive/leave arrive/depart arrives/leaves arrival/departure kommen/gehen
    """)
)
"""These mean a start and an end only next to each other."""

_ORDINALS = re.compile(r"^(am|pm|first|second|third|morning|afternoon|evening)|(am|pm)$|(shift)?\d(st|nd|rd)?")
_COMMON = ("worker", "job", "start", "end", "date", "end_date", "headcount")
_ALL = BARE_ID.union(SUMS, *(HEADINGS[name] for name in HEADINGS if name not in ("away", "days_off", "cancelled")))


@lru_cache(maxsize=8192)
def names_field(field: str, heading: Cell) -> bool:
    """Whether a plain table takes this heading for the field."""
    return isinstance(heading, str) and rank(field, heading) is not None


@lru_cache(maxsize=8192)
def is_heading(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return False
    return plain(cell) in _ALL or bool(BREAK.match(plain(cell))) or any(names_field(name, cell) for name in _COMMON)


def stem(heading: Cell) -> str:
    """The "in" of "AM in", and the "start" of "Start 2"."""
    return _ORDINALS.sub("", plain(heading))


def side_of(heading: Cell) -> str:
    """ "start" or "end", or "" for any other heading."""
    return next((side for side in ("start", "end") if names_field(side, stem(heading))), "")
