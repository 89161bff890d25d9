"""One rota in many layouts, and a way to say what was read."""

import csv
import io
from datetime import datetime, timedelta
from functools import cache
from itertools import groupby
from textwrap import dedent

from seqmatch import InputError
from seqmatch._plugins.registry import Registry
from seqmatch._public.sheets import Request, requesting
from seqmatch.plugin import RosterSheet, Table, read_sheets

SKILLS = "worker,job\nIra,Till\nJon,Till\nKit,Bar"
DEMAND = "job,start,end\nTill,2027-03-15 08:00,2027-03-15 20:00\nTill,2027-03-16 08:00,2027-03-16 20:00"


class Read:
    """A roster that was read, in words that a test can state. Dates are in 2027: "15.3 09:00-17:00"."""

    def __init__(self, instance):
        self.instance = instance
        self.warnings = " ".join(warning for warning in instance.warnings if "hours on end" not in warning)

    @property
    def there(self):
        found = {name: self._runs(self.instance.present[:, at]) for at, name in enumerate(self.instance.workers)}
        return {name: ", ".join(when for when, _ in runs) for name, runs in found.items() if runs}

    @property
    def wanted(self):
        found = {name: self._runs(self.instance.headcount[:, at]) for at, name in enumerate(self.instance.jobs)}
        return {name: ", ".join(f"{when} x{count}" for when, count in runs) for name, runs in found.items() if runs}

    @property
    def skills(self):
        pairs = [(self.instance.workers[worker], self.instance.jobs[job]) for worker, job in self.instance.skills]
        return {worker: {job for own, job in pairs if own == worker} for worker, _ in pairs}

    def _runs(self, values):
        times = self.instance.timeline.times
        runs = []
        for value, group in groupby(range(len(values)), key=values.__getitem__):
            periods = list(group)
            if value:
                runs.append((self._stretch(times[periods[0]], times[periods[-1] + 1]), int(value)))
        return runs

    def _stretch(self, start, end):
        timeline = self.instance.timeline
        first, last = (datetime(1970, 1, 1) + timedelta(seconds=float(time)) for time in (start, end))

        def day(moment):
            if timeline.kind == "date":
                return f"{moment.day}.{moment.month} "
            if timeline.weekdays and timeline.times[-1] <= 8 * 86400:
                return ["Mon ", "Tue ", "Wed ", "Thu ", "Fri ", "Sat ", "Sun "][(moment.day - 1) % 7]
            return f"day {moment.day} " if timeline.times[-1] > 2 * 86400 else ""

        return f"{day(first)}{first:%H:%M}-{day(last) if end - start >= 86400 else ''}{last:%H:%M}"


def sheets_of(given):
    sheets = {"skills": SKILLS, "demand": DEMAND} | given
    return {title: rows for title, rows in sheets.items() if rows is not None}


def rows_of(text):
    return list(csv.reader(io.StringIO(dedent(text).strip("\n")))) if isinstance(text, str) else text


def survey_of(given, mapping=""):
    """As `seqmatch.survey`, without the files."""
    grids = {title: rows_of(text) for title, text in sheets_of(given).items()}
    sheets = [
        RosterSheet(title=title, table=Table(title, rows, range(1, len(rows) + 1))) for title, rows in grids.items()
    ]
    request = Request(registry=registry(), mapping=mapping)
    try:
        with requesting(request):
            read_sheets("roster", sheets)
    except InputError:
        if request.survey is None:
            raise
    return request.survey


@cache
def registry():
    return Registry(kinds=["layout"])


USUAL = {"Ira": "15.3 09:00-17:00", "Jon": "15.3 13:00-20:00, 16.3 09:00-17:00"}
LEGEND = "Code,Name,Start,End\nD,Day,09:00,17:00\nL,Late,13:00,20:00\nAL,Annual leave,,"

SAME_HOURS = {
    "ranges": {"Rota": "Name,15/03/2027,16/03/2027\nIra,9-17,OFF\nJon,13-20,9-17"},
    "twelve hours": {"Rota": "Name,Mon,Tue\nIra,9-5,-\nJon,1-8,9am - 5pm"},
    "military": {"Rota": "Name,Mon 15/03,Tue 16/03\nIra,0900-1700,A/L\nJon,1300–2000,09.00 to 17.00"},
    "month first": {"Rota": "Name,Mon 3/15,Tue 3/16\nIra,9a-5p,PTO\nJon,1p-8p,9:00 AM-5:00 PM"},
    "month names": {"Rota": "Staff,Monday 15th March,Tuesday 16th March\nIra,9-17,Day off\nJon,13-20,9-17"},
    "German": {"Dienstplan": "Mitarbeiter,Mo 15.03.,Di 16.03.\nIra,9-17 Uhr,frei\nJon,13:00-20:00,9 bis 17"},
    "French": {"Planning": "Nom,lun,mar,mer,jeu,ven\nIra,9h-17h,repos,,,\nJon,13h00-20h00,9h-17h,,,"},
    "Spanish": {"Turnos": "Nombre,lun 15,mar 16,mié 17,jue 18,vie 19\nIra,9-17,libre,,,\nJon,13-20,9-17,,,"},
    "initials": {"Rota": ",S,M,T,W,T,F,S\nIra,,9-17,,,,,\nJon,,13-20,9-17,,,,"},
    "titles, totals and departments": {
        "Sheet1": """
            High Street store,,,,
            Week commencing,15/03/2027,to,21/03/2027,
            ,,,,
            Name,Phone,Mon,Tue,Total hours
            Front of house,,,,
            Ira,07700 900123,9-17,,8
            Back office,,,,
            Jon,07700 900456,13-20,9-17,15
            Total,,15,8,23
            """
    },
    "weekdays over dates": {"Rota": ",Mon,Tue\nName,2027-03-15,2027-03-16\nIra,9-17,\nJon,13-20,9-17"},
    "a month": {"Rota": "March 2027\n,14,15,16,17,18\n,S,M,T,W,T\nIra,,D,AL,,\nJon,,L,D,,", "Key": LEGEND},
    "days of the month alone": {
        "March": "Name," + ",".join(map(str, range(1, 32))) + "\nIra" + "," * 15 + "D\nJon" + "," * 15 + "L,D",
        "Codes": LEGEND,
    },
    "pairs under days": {
        "Rota": """
            Name,Mon,,,Tue,,
            ,Start,Finish,Hours,Start,Finish,Hours
            Ira,09:00,17:00,8,OFF,,0
            Jon,13:00,20:00,7,9,5,8
            """
    },
    "pairs without headings": {"Rota": "Name,Mon,,Tue,\nIra,09:00,17:00,,\nJon,13:00,20:00,09:00,17:00"},
    "pairs in one heading": {"Rota": "Name,MonIn,MonOut,TueIn,TueOut\nIra,9,17,,\nJon,13,20,9,17"},
    "pairs in rows": {"Rota": "Name,,Mon,Tue\nIra,Start,09:00,\n,End,17:00,\nJon,Start,13:00,09:00\n,End,20:00,17:00"},
    "days down": {"Rota": "Date,Ira,Jon\n2027-03-15,9-17,13-20\n2027-03-16,off,9-17"},
    "days down in pairs": {"Rota": ",Ira,,Jon,\nDay,In,Out,In,Out\nMon,09:00,17:00,13:00,20:00\nTue,,,09:00,17:00"},
    "a legend below": {"Rota": "Name,Mon,Tue\nIra,D,AL\nJon,L,D\n,,\nKey,,\nD,09:00-17:00,\nL,13:00-20:00,"},
    "a legend beside": {"Rota": "Name,Mon,Tue,,Code,From,To\nIra,D,,,D,09:00,17:00\nJon,L,D,,L,13:00,20:00"},
    "a legend in a line": {"Rota": 'Name,Mon,Tue\nIra,d,R\nJon,L,D\n"Key: D = 9-17, L = 13:00-20:00, R = rest day"'},
    "a legend named shifts": {"Rota": "Name,Mon,Tue\nIra,Day,\nJon,Late,Day", "Shifts": LEGEND},
    "names in the cells": {"Rota": "Shift,Mon,Tue\n09:00-17:00,Ira,Jon\n13:00-20:00,Jon,"},
    "names under codes": {"Rota": "Date,Day,Late\n2027-03-15,Ira,Jon\n2027-03-16,Jon,-", "Legend": LEGEND},
    "names under hours": {"Rota": 'Date,09:00-13:00,13:00-17:00,17:00-20:00\nMon,Ira,"Ira, Jon",Jon\nTue,Jon,Jon,'},
    "marks under hours": {
        "Rota": """
            Name,Day,9,10,11,12,1,2,3,4,5,6,7
            Ira,Mon,x,x,x,x,x,x,x,x,,,
            Jon,Mon,,,,,1,1,1,1,1,1,1
            Jon,Tue,x,x,x,x,x,x,x,x,,,
            """
    },
    "a sheet for each day": {
        "Mon": "Name,Start,End\nIra,09:00,17:00\nJon,13:00,20:00",
        "Tue": "Name,Start,End\nJon,09:00,17:00",
    },
    "a block for each day": {
        "Rota": """
            Monday 15 March,,,
            Name,09:00-13:00,13:00-17:00,17:00-20:00
            Ira,x,x,
            Jon,,x,x

            Tuesday 16 March,,,
            Name,09:00-13:00,13:00-17:00,17:00-20:00
            Jon,x,x,
            """
    },
    "days as captions": {
        "shifts": "Name,From,To\nMonday,,\nIra,09:00,17:00\nJon,13:00,20:00\nTuesday,,\nJon,09:00,17:00"
    },
    "a sheet for each team": {"Rota front": "Name,Mon,Tue\nIra,9-17,", "Rota back": "Name,Mon,Tue\nJon,13-20,9-17"},
    "a ward's off duty": {
        "Off duty": """
            Ward 7 - March 2027,,,
            Name,Mon 15,Tue 16,Hrs
            Notes,Ward round,Audit,
            Ira,D,SD,8
            Jon,L,D,15
            No. on D,1,1,
            D = 09:00-17:00,L = 13:00-20:00,SD = Study day,
            """
    },
    "several days to a column": {
        "Rota": "Printed 02/02/2027\nName,Mon,Tue-Fri,Weekend\nIra,9-17,,9-17\nJon,13-20,9-17,"
    },
    "a shift written once": {"Rota": "Shift,Mon,Tue\nDay (9-17),Ira,\n,,Jon\nLate (13-20),Jon,"},
    "a role that says nothing new": {"Rota": "Name,Role,Mon,Tue\nIra,Till,9-17,\nJon,Till,13-20,9-17"},
    "a legend without a title": {"Rota": "Name,Mon,Tue\nIra,D,\nJon,L,D\n,,\nD,09:00,17:00\nL,13:00,20:00"},
    "a legend on any sheet": {"Rota": "Name,Mon,Tue\nIra,D,\nJon,L,D", "Sheet2": "Name,Hours\nD,9-17\nL,13-20"},
    "flags between dates": {
        "availability": """
            worker,start_date,end_date,start,end,mon,tue
            Ira,2027-03-01,2027-03-31,09:00,17:00,1,0
            Jon,2027-03-01,2027-03-31,13:00,20:00,1,0
            Jon,2027-03-16,9999-12-31,09:00,17:00,1,1
            """
    },
    "dates that lost their format": {"Rota": "Name,46461,46462\nIra,9-17,\nJon,13-20,9-17"},
    "flags beside a shift": {"Rota": "Name,Shift,Mon,Tue\nIra,9-17,Y,N\nJon,13-20,Y,9-17"},
    "codes in a list": {
        "Export": "Employee,Date,Shift\nIra,15 Mar,D\nIra,16 Mar,AL\nJon,15 Mar,L\nJon,16 Mar,D",
        "Key": LEGEND,
    },
    "ranges in a list": {"availability": "who,day,hours\nIra,Mon,9-17\nJon,Mon,13-20\nJon,Tue,9-17"},
    "days and hours in a cell": {"availability": 'name,availability\nIra,Mon 9-17\nJon,"Mon 13-20; Tue, Sat 9-17"'},
    "a date written once": {
        "shifts": "Date,Name,Start,End\n2027-03-15,Ira,09:00,17:00\n,Jon,13:00,20:00\n2027-03-16,Jon,09:00,17:00"
    },
    "in and out twice": {
        "Timesheet": """
            Employee,Date,In,Out,In,Out
            Ira,2027-03-15,09:00,12:00,12:00,17:00
            Jon,2027-03-15,13:00,20:00,,
            Jon,2027-03-16,,,09:00,17:00
            """
    },
    "durations": {
        "shifts": "worker,start,minutes\nIra,2027-03-15 09:00,480\nJon,2027-03-15 13:00,420\nJon,2027-03-16 09:00,480"
    },
    "a status": {
        "Schedule": """
            Employee,Date,Start,End,Status
            Ira,2027-03-15,09:00,17:00,Published
            Ira,2027-03-16,09:00,17:00,Sick
            Jon,2027-03-15,13:00,20:00,Published
            Jon,2027-03-16,09:00,17:00,
            Kit,2027-03-16,09:00,17:00,Cancelled
            """
    },
    "a pattern between dates": {
        "availability": """
            worker,valid from,valid to,days,start,end
            Ira,2027-01-01,2027-03-15,Mon-Fri,09:00,17:00
            Jon,2027-01-01,,Mondays,13:00,20:00
            Jon,2027-03-01,2027-12-31,Tue/Thu,09:00,17:00
            """
    },
    "two zones": {
        "demand": "job,date,start,end,time zone\nTill,2027-03-15,08:00,20:00,Europe/Berlin",
        "availability": """
            worker,date,start,end,time zone
            Ira,2027-03-15,08:00,16:00,UTC
            Jon,2027-03-15,13:00,20:00,Europe/Berlin
            Jon,2027-03-16,04:00,12:00,America/New_York
            """,
    },
}
