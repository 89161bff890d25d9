"""The columns that several tables have."""

from seqmatch._tables.schema.declaring import ColumnSchema

WORKER = ColumnSchema(
    name="worker",
    type="worker",
    help="The person.",
    example="Ada",
    required=True,
    other_names="worker name, employee, employee name, staff name, staff member, person, mitarbeiter, mitarbeiterin, "
    "operator, agent, nurse, name, full name, worker id, employee id, employee no, employee number, staff id, staff, "
    "workers, employees, who, member, team member, agent name, operator name, nurse name, person name, colleague, "
    "associate, volunteer, technician, resource, personnel number, staff number, staff no, personalnummer, operative, "
    "emp name, colleague name, associate name, team member name, assignee, assigned to, user, user name",
)
JOB = ColumnSchema(
    name="job",
    type="job",
    help="The job.",
    example="Sorting",
    required=True,
    other_names="job name, task, task name, aufgabe, tätigkeit, activity, station, workstation, desk, post, skill, "
    "qualification, position, role, duty, arbeitsplatz, job id, task id, jobs, tasks, skills, skill name, "
    "activity name, role name, position name, station name, queue, stream",
)
START = ColumnSchema(
    name="start",
    type="time",
    help="When it begins.",
    example="08:00",
    required=True,
    other_names="start time, from, begin, begins, starts, time from, from time, begin time, shift start, "
    "available from, von, beginn, anfang, startzeit, time in, start datetime, starts at, in, clock in, start hour, "
    "start times, opens, opening, scheduled start, scheduled start time, planned start, rostered start, "
    "shift start time, clock on, off from, absent from, away from, punch in, in punch, in time, clocked in, "
    "clock in time, check in, sign in",
)
END = ColumnSchema(
    name="end",
    type="time",
    help="When it is over. An end before the start is on the next day.",
    example="16:00",
    required=True,
    other_names="end time, to, until, till, finish, ends, stop, time to, to time, finish time, shift end, "
    "available to, available until, bis, ende, endzeit, time out, end datetime, ends at, out, clock out, end hour, "
    "end times, closes, closing, scheduled end, scheduled end time, scheduled finish, planned end, planned finish, "
    "rostered end, rostered finish, shift end time, shift finish, clock off, off until, absent until, away until, "
    "punch out, out punch, out time, clocked out, clock out time, check out, sign out",
)
DATE = ColumnSchema(
    name="date",
    type="day",
    help="The date or weekday, if the times do not give it.",
    example="2027-03-01",
    other_names="start date, day, datum, tag, weekday, shift date, date from, from date, day of week, day of the week, "
    "wochentag, work date, first day, start day",
)
END_DATE = ColumnSchema(
    name="end_date",
    type="day",
    help="The date or weekday of the end, if it is another.",
    example="2027-03-02",
    other_names="date to, to date, finish date, last day, until date, end day",
)
DAYS = (DATE, END_DATE)

COST = ColumnSchema(
    name="cost",
    type="number",
    help="Paid for each hour.",
    example="2",
    other_names="cost per hour, hourly cost, costs, penalty, kosten",
)
CHANGE_COST = ColumnSchema(
    name="change_cost",
    type="number",
    help="What a change costs.",
    example="2",
    default="1",
    other_names="change costs, switch cost, cost, wechselkosten",
)
CALL_COST = ColumnSchema(
    name="call_cost",
    type="number",
    help="Paid for each shift in which the person holds any job.",
    example="50",
    rule=True,
    other_names="call costs, call-out cost, call-in cost, call-out fee, call fee, cost per call, cost per shift, "
    "shift cost, fixed cost",
)
PRIORITY = ColumnSchema(
    name="priority",
    type="priority",
    help="What is covered first: a rank from 1 to 99, or high, medium or low.",
    example="high",
    rule=True,
    other_names="prio, rank, importance, priorität",
)
SKILL = ColumnSchema(
    name="skill",
    type="names",
    help="The skill that the job needs, if that is not its own name. With several, a person needs them all.",
    example="Driver; First aid",
    other_names="required skill, skill required, skill needed, needed skill, needs skill, qualification, "
    "required qualification, skills, required skills, requires, skill name",
)
ON = ColumnSchema(
    name="on",
    type="set",
    help="The set of jobs: a job, a tag, a location, a group, or the word work for all jobs.",
    example="heavy",
    required=True,
    other_names="set, job set, set of jobs, applies to, jobs, job, tag, where, location, area, hall, zone, group, "
    "station, task, activity, post",
)

LENGTH = ColumnSchema(
    name="length",
    type="length",
    help="How long it lasts.",
    example="0:30",
    other_names="duration, time, travel time, travel, walk, walking time, walk time, gap, break length, "
    "break duration, break time, break, dauer, stint length",
)
SHORTEST = ColumnSchema(
    name="shortest",
    type="length",
    help="No stint is shorter. With the word whole, the same people do the job from its start to its end.",
    example="1:00",
    rule=True,
    choices=("whole",),
    other_names="shortest stint, min duration, minimum duration, min stint, minimum stint, min length, minimum length, "
    "min time, minimum time, shortest time, shortest duration, min block, min stay, minimum stay, mindestdauer, "
    "min dauer",
)
LONGEST = ColumnSchema(
    name="longest",
    type="length",
    help="No stint is longer.",
    example="2:00",
    rule=True,
    other_names="longest stint, max duration, maximum duration, max stint, maximum stint, max length, maximum length, "
    "max time, maximum time, longest time, longest duration, max block, max stay, maximum stay, max consecutive, "
    "max continuous, rotate after, höchstdauer, max dauer, longest run, max run, max at a time, max in a row, "
    "max on end, max without a break, max time without a break",
)
REST = ColumnSchema(
    name="rest",
    type="length",
    help="After a stint, the person stays off this job for so long.",
    example="0:30",
    rule=True,
    other_names="rest time, rest after, min rest, minimum rest, rest period, rest duration, rest length, recovery, "
    "recovery time, cooldown, time away, ruhezeit",
)
MOST = ColumnSchema(
    name="most",
    type="length",
    help="The most time that one person spends on it in a shift.",
    example="4:00",
    rule=True,
    other_names="most per shift, max per shift, maximum per shift, max time per shift, max duration per shift, "
    "max total, max total time, maximum total, total limit, shift limit, limit per shift, max per day, "
    "maximum per day, max time per day, max duration per day, daily limit, daily max, daily maximum",
)
BREAK = ColumnSchema(
    name="break",
    type="length",
    help="One break of this length, in the middle half of the row.",
    example="0:30",
    rule=True,
    other_names="breaks, break length, break duration, break time, unpaid break, unpaid break time, "
    "meal break, lunch, lunch break, lunch time, pause",
)
