"""A worker's cheapest schedule among some candidate shifts: a dynamic program over the days.

Before each stage there is a *layer* of states. It has a *table* for each time from which the worker has rested, and a
table has a *row* for each number of days in a row and of days in the week. A row has a cell for each amount of paid
time. The tables of a layer are cumulative: each holds the best of those that are ready earlier.
"""

import numpy as np

from seqmatch_rota.kernels import kernel
from seqmatch_rota.model.records import (
    FREE,
    OFF,
    PINNED,
    SETTLED_APART,
    WEEK_END,
    Ints,
    Problem,
    Record,
    Workspace,
)

TOO_LARGE = -np.inf
"""In place of a cost: the tables do not fit into the workspace."""
_NOWHERE = -1
_REACH_IN_DAYS = 2


@kernel
def best_schedule(problem: Problem, own: Record, near: Ints, reach: int, owed_cost: float, space: Workspace) -> float:
    """Returns the cost, and leaves an option or OFF for each of the worker's stages in `space.chosen`.

    Unless `reach` is 0, the paid time stays within so many units of that of the choices `near`, day by day. Each unit
    under a week's least costs `owed_cost`.
    """
    stages = problem.stages[own["first_stage"] : own["end_stage"]]
    _find_next_starts(problem, own, space)
    _set_ranges(problem, own, near, reach, space)
    layers = space.layers
    layers[0]["first_table"] = layers[0]["first_row"] = layers[0]["first_cell"] = 0
    layers[0]["tables"] = 1
    space.ready[0] = 0
    space.is_reached[: _rows(own, layers[0])] = False
    space.is_reached[own["row_before"]] = True
    space.table[own["row_before"]] = 0.0

    for index in range(len(stages)):
        if not _add_layer(problem, own, index, space):
            return TOO_LARGE
        if stages[index]["kind"] == WEEK_END:
            _end_week(own, stages[index], layers[index], layers[index + 1], owed_cost, space)
        else:
            _pass_day(problem, own, index, space)
    return _trace_back(problem, own, owed_cost, space)


@kernel
def _find_next_starts(problem: Problem, own: Record, space: Workspace) -> None:
    never = len(space.next_start) - 1
    space.next_start[:] = never
    for index in range(own["end_stage"] - own["first_stage"]):
        if problem.stages[own["first_stage"] + index]["kind"] <= PINNED:
            for option in space.candidate[space.first_candidate[index] : space.first_candidate[index + 1]]:
                space.next_start[problem.options[option]["start"]] = problem.options[option]["start"]
    for boundary in range(never - 1, -1, -1):
        space.next_start[boundary] = min(space.next_start[boundary], space.next_start[boundary + 1])


@kernel
def _set_ranges(problem: Problem, own: Record, near: Ints, reach: int, space: Workspace) -> None:
    """The days and the paid time that each layer tells apart."""
    days = units = most_days = most_units = 0
    _set_range(space.layers[0], 0, 0, 0, 0)
    for index in range(own["end_stage"] - own["first_stage"]):
        stage = problem.stages[own["first_stage"] + index]
        if stage["kind"] == WEEK_END:
            days = units = most_days = most_units = 0
        elif stage["kind"] <= PINNED:
            longest = 0
            for option in space.candidate[space.first_candidate[index] : space.first_candidate[index + 1]]:
                longest = max(longest, problem.options[option]["units"])
            most_days = min(most_days + own["counts_days"], stage["most_days"])
            most_units = min(most_units + own["counts_units"] * longest, stage["most_units"])
            if reach and near[index] != OFF:
                days += own["counts_days"]
                units += own["counts_units"] * problem.options[near[index]]["units"]
        layer = space.layers[index + 1]
        if reach:
            top_days = min(most_days, days + _REACH_IN_DAYS)
            _set_range(
                layer, max(days - _REACH_IN_DAYS, 0), top_days, max(units - reach, 0), min(most_units, units + reach)
            )
        else:
            _set_range(layer, 0, most_days, 0, most_units)


@kernel
def _set_range(layer: Record, least_days: int, most_days: int, least_units: int, most_units: int) -> None:
    layer["least_days"] = least_days
    layer["days"] = most_days - least_days + 1
    layer["least_units"] = least_units
    layer["units"] = most_units - least_units + 1


@kernel
def _rows(own: Record, layer: Record) -> int:
    """Of one table."""
    return int((own["most_in_a_row"] + 1) * layer["days"])


@kernel
def _add_layer(problem: Problem, own: Record, index: int, space: Workspace) -> bool:
    """Lay out the tables after a stage. Returns whether they fit."""
    stage = problem.stages[own["first_stage"] + index]
    before, after = space.layers[index], space.layers[index + 1]
    rows = before["tables"] * _rows(own, before)
    after["first_table"] = before["first_table"] + before["tables"]
    after["first_row"] = before["first_row"] + rows
    after["first_cell"] = before["first_cell"] + rows * before["units"]
    after["tables"] = 0
    for table in range(before["tables"]):
        ready = space.ready[before["first_table"] + table]
        _add_table(after, ready if stage["kind"] == WEEK_END else _ready_after(stage, ready, space), space)
    for option in space.candidate[space.first_candidate[index] : space.first_candidate[index + 1]]:
        _add_table(after, _ready_after(stage, problem.options[option]["ready"], space), space)

    rows = after["tables"] * _rows(own, after)
    if after["first_cell"] + rows * after["units"] > len(space.table):
        return False
    space.is_reached[after["first_row"] : after["first_row"] + rows] = False
    return True


@kernel
def _ready_after(stage: Record, ready: int, space: Workspace) -> int:
    """Times of being ready count as one if no candidate starts between them."""
    return int(space.next_start[max(ready, stage["next_day"])])


@kernel
def _table_by(layer: Record, time: int, space: Workspace) -> int:
    """The last table that is ready by this time, or _NOWHERE."""
    table = layer["tables"] - 1
    while table >= 0 and space.ready[layer["first_table"] + table] > time:
        table -= 1
    return int(table)


@kernel
def _add_table(layer: Record, ready: int, space: Workspace) -> None:
    at = layer["first_table"] + _table_by(layer, ready, space) + 1
    if at > layer["first_table"] and space.ready[at - 1] == ready:
        return
    for later in range(layer["first_table"] + layer["tables"], at, -1):
        space.ready[later] = space.ready[later - 1]
    space.ready[at] = ready
    layer["tables"] += 1


@kernel
def _may_be_off(stage: Record) -> bool:
    """A settled shift has no option if it lies outside the plan, or the worker is away for all of it."""
    return bool(stage["kind"] == FREE or (stage["kind"] > PINNED and stage["first_start"] == stage["end_start"]))


@kernel
def _step(problem: Problem, own: Record, stage: Record, option: int) -> tuple[int, int]:
    """The days and the paid time that an option adds."""
    if option == OFF or stage["kind"] > PINNED:
        return 0, 0
    return own["counts_days"], own["counts_units"] * problem.options[option]["units"]


@kernel
def _in_a_row_after(own: Record, stage: Record, option: int, in_a_row: int) -> int:
    if not own["most_in_a_row"] or (option == OFF and stage["kind"] == FREE):
        return 0
    return in_a_row + (stage["kind"] != SETTLED_APART)


@kernel
def _source(problem: Problem, stage: Record, layer: Record, option: int, space: Workspace) -> int:
    """The table from which an option can be taken. Other shifts were kept clear of the settled ones beforehand."""
    if stage["kind"] > PINNED:
        return int(layer["tables"] - 1)
    return _table_by(layer, problem.options[option]["start"], space)


@kernel
def _pass_day(problem: Problem, own: Record, index: int, space: Workspace) -> None:
    stage = problem.stages[own["first_stage"] + index]
    before, after = space.layers[index], space.layers[index + 1]
    for table in range(before["tables"] if _may_be_off(stage) else 0):
        ready = _ready_after(stage, space.ready[before["first_table"] + table], space)
        is_last = table + 1 == before["tables"] or space.ready[before["first_table"] + table + 1] > ready
        if is_last:
            _take(problem, own, stage, OFF, 0.0, before, table, after, _table_by(after, ready, space), space)
    for at in range(space.first_candidate[index], space.first_candidate[index + 1]):
        option = space.candidate[at]
        source = _source(problem, stage, before, option, space)
        if source != _NOWHERE:
            target = _table_by(after, _ready_after(stage, problem.options[option]["ready"], space), space)
            _take(problem, own, stage, option, space.candidate_cost[at], before, source, after, target, space)

    rows = _rows(own, after)
    for row in range((after["tables"] - 1) * rows):
        _relax_row(after, row, after, row + rows, 0, 0.0, space)


@kernel
def _take(
    problem: Problem,
    own: Record,
    stage: Record,
    option: int,
    cost: float,
    before: Record,
    source: int,
    after: Record,
    target: int,
    space: Workspace,
) -> None:
    more_days, more_units = _step(problem, own, stage, option)
    for in_a_row in range(own["most_in_a_row"] + 1):
        new_in_a_row = _in_a_row_after(own, stage, option, in_a_row)
        for days in range(before["days"] if new_in_a_row <= own["most_in_a_row"] else 0):
            new_days = before["least_days"] + days + more_days - after["least_days"]
            if 0 <= new_days < after["days"]:
                row = source * _rows(own, before) + in_a_row * before["days"] + days
                new_row = target * _rows(own, after) + new_in_a_row * after["days"] + new_days
                _relax_row(before, row, after, new_row, more_units, cost, space)


@kernel
def _relax_row(before: Record, row: int, after: Record, new_row: int, more: int, cost: float, space: Workspace) -> None:
    if not space.is_reached[before["first_row"] + row]:
        return
    shift = before["least_units"] + more - after["least_units"]
    low = max(0, -shift)
    high = min(before["units"], after["units"] - shift)
    if low >= high:
        return
    table = space.table
    target = after["first_cell"] + new_row * after["units"]
    if not space.is_reached[after["first_row"] + new_row]:
        space.is_reached[after["first_row"] + new_row] = True
        table[target : target + after["units"]] = np.inf
    source = before["first_cell"] + row * before["units"]
    old, new = table[source + low : source + high], table[target + shift + low : target + shift + high]
    for cell in range(len(old)):
        value = old[cell] + cost
        new[cell] = value if value < new[cell] else new[cell]


@kernel
def _value(own: Record, layer: Record, table: int, in_a_row: int, days: int, units: int, space: Workspace) -> float:
    days -= layer["least_days"]
    units -= layer["least_units"]
    if not (0 <= days < layer["days"] and 0 <= units < layer["units"]):
        return np.inf
    row = table * _rows(own, layer) + in_a_row * layer["days"] + days
    if not space.is_reached[layer["first_row"] + row]:
        return np.inf
    return float(space.table[layer["first_cell"] + row * layer["units"] + units])


@kernel
def _best_week(
    own: Record, stage: Record, layer: Record, table: int, in_a_row: int, owed_cost: float, space: Workspace
) -> tuple[float, int, int]:
    """The least cost over all days and paid times, with those two."""
    best = (np.inf, 0, 0)
    least = own["counts_units"] * stage["least_units"]
    lowest = max(layer["least_units"], least if owed_cost == np.inf else 0)
    for days in range(layer["least_days"], layer["least_days"] + layer["days"]):
        for units in range(lowest, layer["least_units"] + layer["units"]):
            value = _value(own, layer, table, in_a_row, days, units, space)
            value += owed_cost * (least - units) if units < least else 0.0
            if value < best[0]:
                best = (value, days, units)
    return best


@kernel
def _end_week(own: Record, stage: Record, before: Record, after: Record, owed_cost: float, space: Workspace) -> None:
    for table in range(before["tables"]):
        for in_a_row in range(own["most_in_a_row"] + 1):
            value, _, _ = _best_week(own, stage, before, table, in_a_row, owed_cost, space)
            row = table * _rows(own, after) + in_a_row
            space.is_reached[after["first_row"] + row] = value < np.inf
            space.table[after["first_cell"] + row] = value


@kernel
def _trace_back(problem: Problem, own: Record, owed_cost: float, space: Workspace) -> float:
    count = own["end_stage"] - own["first_stage"]
    table = space.layers[count]["tables"] - 1
    cost = np.inf
    in_a_row = days = units = 0
    for last_row in range(own["most_in_a_row"] - own["row_after"] + 1):
        value = _value(own, space.layers[count], table, last_row, 0, 0, space)
        if value < cost:
            cost, in_a_row = value, last_row

    for index in range(count - 1 if cost < np.inf else -1, -1, -1):
        stage = problem.stages[own["first_stage"] + index]
        option = OFF
        if stage["kind"] == WEEK_END:
            _, days, units = _best_week(own, stage, space.layers[index], table, in_a_row, owed_cost, space)
        else:
            option, table, in_a_row = _best_way_into(problem, own, index, table, in_a_row, days, units, space)
            more_days, more_units = _step(problem, own, stage, option)
            days -= more_days
            units -= more_units
        space.chosen[index] = option
    return cost


@kernel
def _best_way_into(
    problem: Problem, own: Record, index: int, table: int, in_a_row: int, days: int, units: int, space: Workspace
) -> tuple[int, int, int]:
    """The option that leads to a state after a stage, and the table and the days in a row from which it does."""
    stage = problem.stages[own["first_stage"] + index]
    before = space.layers[index]
    ready = space.ready[space.layers[index + 1]["first_table"] + table]
    best = (OFF, 0, 0)
    least = np.inf
    first = space.first_candidate[index]
    for at in range(first - _may_be_off(stage), space.first_candidate[index + 1]):
        if at < first:
            option, cost, source = OFF, 0.0, _table_by(before, ready, space)
        else:
            option, cost = space.candidate[at], space.candidate_cost[at]
            source = _source(problem, stage, before, option, space)
        if source == _NOWHERE or (option != OFF and problem.options[option]["ready"] > ready):
            continue
        more_days, more_units = _step(problem, own, stage, option)
        for earlier in range(own["most_in_a_row"] + 1):
            if _in_a_row_after(own, stage, option, earlier) == in_a_row:
                value = cost + _value(own, before, source, earlier, days - more_days, units - more_units, space)
                if value < least:
                    least, best = value, (option, source, earlier)
    return best
