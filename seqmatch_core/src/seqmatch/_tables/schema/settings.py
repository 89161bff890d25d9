"""The table `settings`, and the names that it takes. Each is also a flag, which wins."""

from seqmatch._tables.schema import common
from seqmatch._tables.schema.declaring import ColumnSchema, TableSchema

SETTINGS_TABLE = TableSchema(
    name="settings",
    help="Costs and choices that hold for the whole plan, one in each row.",
    other_names="einstellungen",
    columns=(
        ColumnSchema(
            name="name",
            type="text",
            help="The setting.",
            example="return_cost",
            required=True,
            other_names="setting, option, parameter, flag, key, rule",
        ),
        ColumnSchema(name="value", type="text", help="Its value.", example="2", required=True, other_names="wert"),
    ),
)

_SETTINGS = (
    ColumnSchema(
        name="return_cost",
        type="number",
        help="Paid each time that somebody, after a gap within a shift, takes up another job than their last.",
        example="2",
        default="0",
        rule=True,
        other_names="return costs, return penalty, cost of a return",
    ),
    ColumnSchema(
        name="idle_cost",
        type="number",
        help="Paid for each hour in which somebody is there without a job.",
        example="1",
        default="0",
        rule=True,
        other_names="idle costs, idle penalty, idleness cost, cost of idleness, idle cost per hour",
    ),
    ColumnSchema(
        name="shortage_cost",
        type="number",
        help="Paid for each weighted hour that a job is one person short. Without it, cover comes before all costs.",
        example="40",
        other_names="shortage costs, shortage penalty, cost of shortage, understaffing cost",
    ),
    ColumnSchema(
        name="objective",
        type="choice",
        help="How going from one job straight to another counts: as two changes, or as one switch. Going to or from "
        "idleness is one of either.",
        example="switches",
        default="changes",
        choices=("changes", "switches"),
    ),
    ColumnSchema(
        name="min_size",
        type="count",
        help="It is enough that so many people work at any time.",
        example="3",
        other_names="minimum size",
    ),
    ColumnSchema(
        name="step",
        type="length",
        help="The grid on which rules may end a stint, and on which shifts are chosen.",
        example="15 min",
        unit="min",
        other_names="grid, time step",
    ),
    common.SHORTEST._but(help="The shortest stint of every job that has none of its own."),
    common.LONGEST._but(help="The longest stint of every job that has none of its own."),
    common.REST._but(help="The rest of every job that has none of its own."),
    common.CALL_COST._but(help="The call cost of everybody who has none of their own."),
    ColumnSchema(
        name="deviation_cost",
        type="number",
        help="In a revision: paid for each hour in which somebody's job differs from the published plan.",
        example="2",
        default="1",
    ),
    ColumnSchema(
        name="notify_cost",
        type="number",
        help="In a revision: paid once for each person who must be told.",
        example="5",
        default="0",
    ),
    ColumnSchema(
        name="day_start",
        type="time",
        help="The clock time at which a day begins.",
        example="06:00",
        other_names="day starts, day starts at, start of day",
    ),
    ColumnSchema(
        name="date_order",
        type="choice",
        help="Whether a date like 03/04/2027 has the day or the month first.",
        example="dmy",
        choices=("dmy", "mdy"),
    ),
    ColumnSchema(
        name="time_zone",
        type="text",
        help="The zone of the roster's times, for calendars.",
        example="Europe/London",
        other_names="zone, tz",
    ),
)
SETTINGS = {setting.name: setting for setting in _SETTINGS}
