"""The tables that hold nothing but rules."""

from seqmatch._tables.schema import common
from seqmatch._tables.schema.common import DAYS, END, JOB, LENGTH, ON, START, WORKER
from seqmatch._tables.schema.declaring import ColumnSchema, TableSchema

TRAVEL = TableSchema(
    name="travel",
    help="The least time between two jobs at different locations. A row holds both ways.",
    rule=True,
    other_names="travel times, walking times, wegezeiten",
    columns=(
        ColumnSchema(
            name="from",
            type="text",
            help="One location.",
            example="East hall",
            required=True,
            other_names="origin, from location, from site, from hall, from job, source, von",
        ),
        ColumnSchema(
            name="to",
            type="text",
            help="The other location.",
            example="Dock",
            required=True,
            other_names="destination, to location, to site, to hall, to job, target, nach",
        ),
        LENGTH._but(help="How long the way takes.", example="10 min", required=True),
    ),
)

BREAKS = TableSchema(
    name="breaks",
    help="Who must be free of all jobs for how long, and between which times: one person, or every long shift.",
    rule=True,
    other_names="break rules, break policy, pausen",
    columns=(
        WORKER._but(help="The person, for a break that is theirs alone.", required=False),
        ColumnSchema(
            name="shift_over",
            type="length",
            help="In place of a person: every shift that is longer than this has the break.",
            example="6:00",
            other_names="shifts over, shift longer than, shifts longer than, longer than, over, if shift over, "
            "min shift, min shift length, minimum shift, shift length",
        ),
        LENGTH._but(help="How long the break lasts."),
        ColumnSchema(
            name="earliest",
            type="length",
            help="The break begins no sooner: so long after the shift's start, or for one person at this time.",
            example="2:00",
            other_names="earliest start, earliest time, not before, window start, window from, window opens, after, "
            "frühestens",
        ),
        ColumnSchema(
            name="latest",
            type="length",
            help="The break ends no later: so long after the shift's start, or for one person at this time.",
            example="5:00",
            other_names="latest end, latest finish, latest time, not after, window end, window to, window closes, "
            "before, spätestens",
        ),
        ColumnSchema(
            name="unpaid",
            type="yes-no",
            help="Whether the break is taken off the shift's paid hours.",
            example="yes",
            default="no",
            other_names="is unpaid, not paid, unbezahlt",
        ),
        ColumnSchema(
            name="in_total",
            type="yes-no",
            help="Whether the length includes the breaks of the rows for shorter shifts. If not, they add up.",
            example="yes",
            default="no",
            other_names="total, is total, in all, altogether, insgesamt",
        ),
        START._but(help="The start of one person's break at a fixed time.", example="12:00", required=False),
        END._but(help="The end of that break.", example="12:30", required=False),
        *DAYS,
    ),
)

LIMITS = TableSchema(
    name="limits",
    help="Limits on each person's time on a set of jobs, and the sets that are to be shared fairly.",
    rule=True,
    other_names="fairness, fair shares, job limits, grenzen",
    columns=(
        ON,
        common.LONGEST._but(help="Nobody is on the set for longer than this without a pause."),
        ColumnSchema(
            name="pause",
            type="length",
            help="Only so long away from the set counts as a pause. Beside longest, it is 15 minutes if empty.",
            example="0:30",
            other_names="min pause, minimum pause, pause length, break, min break, break length, rest, min rest, gap, "
            "time away",
        ),
        common.MOST,
        ColumnSchema(
            name="fair_within",
            type="length",
            help="Everyone's time on the set should be within about this of their share. The word yes is one hour.",
            example="1:00",
            choices=("yes",),
            other_names="fair, fairness, share within, shared within, fair share, share fairly, shared fairly, "
            "share equally, shared equally, within, tolerance",
        ),
    ),
)

STINT_COSTS = TableSchema(
    name="stint_costs",
    help="What a stint costs by its length, or a shift by its number of stints. A job's rows are points of a curve.",
    rule=True,
    other_names="stint cost",
    columns=(
        JOB,
        LENGTH._but(help="The length of a stint."),
        ColumnSchema(
            name="stints",
            type="count",
            help="In place of a length: the number of stints on the job in one shift.",
            example="2",
            other_names="number of stints, stints per shift, stint count, times, count, number",
        ),
        common.COST._but(help="What such a stint, or such a shift, costs.", required=True),
    ),
)

PRESENCE = TableSchema(
    name="presence",
    help="Skills that somebody must have wherever work goes on, such as a first-aider in each hall.",
    rule=True,
    other_names="required presence, must be present, supervision",
    columns=(
        ON._but(example="East hall"),
        ColumnSchema(
            name="needs",
            type="names",
            help="The skill. With several, any one of them serves.",
            example="First aid, Supervisor",
            required=True,
            other_names="need, skill, skills, requires, required skill, skill needed, qualification, must have, role",
        ),
        ColumnSchema(
            name="count",
            type="count",
            help="How many such people are needed.",
            example="2",
            default="1",
            other_names="headcount, people, how many, at least, number, minimum, min, anzahl",
        ),
        START._but(help="The rule holds from this time. Without a date, that is on every day.", required=False),
        END._but(help="The rule holds up to this time.", required=False),
        common.PRIORITY._but(help="Its rank among all that is wanted.", default="1"),
        *DAYS,
    ),
)
