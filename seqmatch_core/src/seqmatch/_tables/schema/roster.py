"""The tables that say who can do what, what is wanted, and who is there."""

from seqmatch._tables.schema import common
from seqmatch._tables.schema.common import DAYS, END, JOB, START, WORKER
from seqmatch._tables.schema.declaring import ColumnSchema, TableSchema

SKILLS = TableSchema(
    name="skills",
    help="Who can do what: one row for each person and job.",
    required=True,
    other_names="skill, skills matrix, skill matrix, qualifications, qualifikationen",
    columns=(
        WORKER,
        JOB._but(help="A job that the person can do, or a skill that a job or a row of presence needs."),
        common.COST._but(help="Paid for each hour on the job. A negative one is a preference.", signed=True),
        ColumnSchema(
            name="level",
            type="text",
            help="0 or no for unable. A trainee only works on the job beside somebody who is no trainee.",
            example="trainee",
            choices=("yes", "trainee", "no"),
            other_names="skill level, proficiency, proficiency level, competence, competency, rating, qualified, "
            "trained, certified, able, can do, stufe, competent, signed off",
        ),
        ColumnSchema(
            name="valid_from",
            type="time",
            help="The skill holds from this time or day on.",
            example="2027-03-01",
            other_names="start, from, start time, start date, date from, from date, since, qualified from, "
            "qualified since, effective from, gültig ab, date obtained, obtained, date trained, date qualified, "
            "issued, issue date, date issued",
        ),
        ColumnSchema(
            name="valid_until",
            type="time",
            help="The skill holds up to this time, or through this day.",
            example="2027-12-31",
            other_names="end, to, until, end time, end date, date to, to date, expires, expires on, expires at, "
            "expiry, expiry date, expiration, expiration date, valid to, valid till, valid through, gültig bis, "
            "renewal due, renewal date, renew by, refresher due, date of expiry",
        ),
    ),
)

DEMAND = TableSchema(
    name="demand",
    help="How many people each job takes, and when. Overlapping rows add up. 26:00 is 2 am of the next day.",
    required=True,
    other_names="demands, requirements, bedarf",
    columns=(
        JOB._but(help="The job; or beside a volume, a stream that drives several jobs."),
        START,
        END,
        ColumnSchema(
            name="headcount",
            type="count",
            help="How many people are wanted.",
            example="2",
            default="1",
            other_names="required, needed, need, count, demand, people, heads, staff needed, staff required, "
            "workers needed, workers required, people needed, people required, required staff, required workers, "
            "number of workers, number of staff, number of people, workers, staff, persons, quantity, qty, anzahl, "
            "bedarf, capacity, number",
        ),
        common.PRIORITY._but(help="The priority of this row, in place of the job's."),
        ColumnSchema(
            name="spare",
            type="count",
            help="So many more people may be on the job. They are no cover.",
            example="1",
            rule=True,
            other_names="spares, spare places, extra places, extra allowed, surplus, overstaffing",
        ),
        common.SKILL,
        ColumnSchema(
            name="volume",
            type="number",
            help="In place of a headcount: the work to be done between start and end. The job needs a rate.",
            example="1800",
            other_names="volumes, forecast, forecast volume, workload, units, items, parcels, orders, calls, "
            "customers, transactions, menge",
        ),
        *DAYS,
    ),
)

AVAILABILITY = TableSchema(
    name="availability",
    help="When each person is there; or beside contracts, when they could work. A person with no row is absent.",
    other_names="availabilities, shifts, verfügbarkeit, schichten",
    columns=(
        WORKER,
        START,
        END,
        common.COST._but(help="Beside contracts: paid for each hour of a shift in this row. It says 'rather not'."),
        common.BREAK,
        *DAYS,
    ),
)

ABSENCE = TableSchema(
    name="absence",
    help="Leave and other time off. Beside contracts, a day of it takes a fifth off that week's least hours.",
    columns=(WORKER, START, END._but(help="When it is over. A day without a time is included."), *DAYS),
)

PINS = TableSchema(
    name="pins",
    help="Who must hold which job, and when.",
    other_names="pinned",
    columns=(WORKER, JOB, START, END, *DAYS),
)

WORKERS = TableSchema(
    name="workers",
    help="What it costs to move a person, or to call them in.",
    columns=(WORKER, common.CHANGE_COST._but(help="What it costs to move this person."), common.CALL_COST),
)

JOBS = TableSchema(
    name="jobs",
    help="The rules of each job. An empty cell is no rule. Write a length like 1:30.",
    columns=(
        JOB,
        common.CHANGE_COST._but(help="What it costs to take up or leave this job."),
        common.SHORTEST,
        common.LONGEST,
        common.REST,
        common.MOST,
        ColumnSchema(
            name="group",
            type="text",
            help="The jobs of a group count as one for longest, rest and most.",
            example="X-ray",
            rule=True,
            other_names="job group, task group, rotation group, gruppe",
        ),
        ColumnSchema(
            name="location",
            type="text",
            help="Where the job is, for travel. Without one, the job is a location of its own.",
            example="East hall",
            rule=True,
            other_names="site, place, hall, area, zone, building, room, standort, ort",
        ),
        common.PRIORITY,
        ColumnSchema(
            name="tags",
            type="names",
            help="The sets that the job belongs to, for limits and presence.",
            example="heavy, cold",
            rule=True,
            other_names="tag, sets, job tags, job sets, labels",
        ),
        ColumnSchema(
            name="crowding_cost",
            type="number",
            help="Lets any number join the job while it has a row of demand. An hour costs this times the square of "
            "the number beyond headcount and spare.",
            example="1",
            rule=True,
            other_names="crowding, crowding costs, overstaffing cost, surplus cost, overcover cost",
        ),
        common.SKILL,
        ColumnSchema(
            name="rate",
            type="number",
            help="The volume that one person does in an hour.",
            example="450",
            other_names="per person-hour, per hour, rate per hour, rate per person-hour, units per hour, throughput, "
            "productivity, work rate, uph, leistung",
        ),
        ColumnSchema(
            name="stream",
            type="text",
            help="The stream of volume that drives the job. Give the job a row for each of its streams.",
            example="inbound",
            other_names="driven by, flow, volume stream, volume driver, fed by",
        ),
        ColumnSchema(
            name="share",
            type="number",
            help="The part of the stream's volume that this job handles, such as 0.3 or 30%.",
            example="30%",
            default="1",
            other_names="share of volume, share of stream, volume share, fraction, proportion, percent, anteil",
        ),
    ),
)

BOUNDARIES = TableSchema(
    name="boundaries",
    help="How much a change weighs at a time. It is 1 if not listed, and 0 makes changes free.",
    columns=(
        ColumnSchema(
            name="time",
            type="time",
            help="The time of the change.",
            example="12:00",
            required=True,
            other_names="boundary, at, when, zeit, uhrzeit",
        ),
        ColumnSchema(
            name="weight",
            type="number",
            help="The cost of each change at that time is multiplied by this.",
            example="0.5",
            default="1",
            required=True,
            other_names="factor, gewicht",
        ),
        common.DATE,
    ),
)

MINIMUM = TableSchema(
    name="minimum",
    help="Stretches in which it is enough that a certain number of people work.",
    other_names="minimums",
    columns=(
        START,
        END,
        ColumnSchema(
            name="size",
            type="count",
            help="So many people are enough.",
            example="3",
            required=True,
            other_names="minimum, min size, minimum size, min, at least, headcount, count, workers",
        ),
        *DAYS,
    ),
)
