"""The tables from which shifts are chosen."""

from seqmatch._tables.schema import common
from seqmatch._tables.schema.common import DAYS, END, START, WORKER
from seqmatch._tables.schema.declaring import ColumnSchema, TableSchema

CONTRACTS = TableSchema(
    name="contracts",
    help="Which shifts may be chosen for each person. A row without a person fills the empty cells of all.",
    other_names="contract, verträge",
    columns=(
        WORKER._but(help="The person, or nobody for the row that holds for all.", required=False),
        ColumnSchema(
            name="shortest_shift",
            type="length",
            help="No chosen shift is shorter.",
            example="4:00",
            unit="h",
            other_names="min shift, minimum shift, min shift length, minimum shift length, min shift time, shortest",
        ),
        ColumnSchema(
            name="longest_shift",
            type="length",
            help="No chosen shift is longer.",
            example="9:00",
            unit="h",
            other_names="max shift, maximum shift, max shift length, maximum shift length, max shift time, longest, "
            "max time per shift, max time per day, max per day",
        ),
        ColumnSchema(
            name="starts",
            type="clock ranges",
            help="The times of day at which a shift may start.",
            example="06:00-10:00, 14:00",
            other_names="start times, start windows, start window, shift starts, allowed starts, may start",
        ),
        ColumnSchema(
            name="shift_types",
            type="clock ranges",
            help="In place of those three: the only shifts that may be chosen.",
            example="06:00-14:00, 22:00-06:00",
            other_names="shift type, shifts, allowed shifts, shift patterns, shift codes, schichten",
        ),
        common.REST._but(
            help="The least time between two shifts.",
            example="11:00",
            unit="h",
            rule=False,
            other_names="rest between shifts, min rest between shifts, time between shifts, between shifts, daily rest",
        ),
        ColumnSchema(
            name="days_in_a_row",
            type="count",
            help="The most days on end on which a shift starts.",
            example="5",
            other_names="max days in a row, most days in a row, consecutive days, max consecutive days, "
            "maximum consecutive days, max consecutive shifts, shifts in a row",
        ),
        ColumnSchema(
            name="least_hours",
            type="number",
            help="The paid hours that are owed in each week.",
            example="20",
            unit="h",
            other_names="contract hours, contract hrs, contract h, contracted hours, contracted hrs, min hours, "
            "min hrs, min h, minimum hours, min hours per week, min hours a week, min weekly hours, guaranteed hours, "
            "weekly hours, hours per week, hours, sollstunden",
        ),
        ColumnSchema(
            name="most_hours",
            type="number",
            help="The most paid hours in each week.",
            example="40",
            unit="h",
            other_names="max hours, max hrs, max h, maximum hours, max hours per week, max hours a week, "
            "max weekly hours, maximum weekly hours, höchststunden",
        ),
        ColumnSchema(
            name="most_days",
            type="count",
            help="The most shifts in each week.",
            example="5",
            other_names="max days, maximum days, max days per week, max days a week, max shifts, maximum shifts, "
            "max shifts per week, most shifts, days per week",
        ),
        ColumnSchema(
            name="per",
            type="choice",
            help="What the least hours, most hours and most days count over.",
            example="plan",
            default="week",
            choices=("week", "plan"),
            other_names="hours per, counted per, counted over",
        ),
        ColumnSchema(
            name="wage",
            type="number",
            help="Paid for each paid hour.",
            example="12.60",
            other_names="hourly wage, wages, wage per hour, hourly rate, pay rate, hourly pay, rate, pay, "
            "rate per hour, cost per hour, stundenlohn, lohn",
        ),
    ),
)

SHIFTS = TableSchema(
    name="shifts",
    help="Beside contracts: the shifts that are settled. Those before the first day count for rest and days in a row.",
    other_names="settled shifts, schichten",
    columns=(WORKER, START, END, common.BREAK, *DAYS),
)
