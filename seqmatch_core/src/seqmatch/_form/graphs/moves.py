"""How each rule changes a state, and which moves it forbids. A new rule goes here, with its field in `state`.

At the boundary before period t a worker either stays on a job, or leaves their place and enters another. Idleness is
left and entered anew in every period. Each move changes the state in place, and returns its cost or FORBIDDEN. In
history nothing is forbidden, but everything counts.

numba compiles these functions for large rosters, so they use plain loops and allocate nothing.
"""

from seqmatch._form.graphs.costs import pay_for_call, pay_for_ending, pay_for_idling, pay_for_numbers, pay_for_stint
from seqmatch._form.graphs.sets import begin_runs, pass_runs, pass_totals, sets_allow
from seqmatch._form.graphs.state import (
    ANY_JOB,
    BREAK_ENDS,
    BREAKS_TAKEN,
    CALLED,
    CAME_FROM,
    FIRST_REST,
    GROUP_LEFT,
    JOB_LEFT,
    LEFT_AT,
    MAY_END,
    MUST_END,
    NO_CURVE,
    NO_SLOT,
    NOTIFIED,
    PLACE,
    RETURNS_TO,
    STINT_START,
    Day,
    Duty,
    Record,
    State,
)
from seqmatch._form.graphs.state_graphs import BETWEEN
from seqmatch._model.day.ticks import FOREVER
from seqmatch._model.intervals import Ints

FORBIDDEN = -1.0


def begin(state: State, day: Day, duty: Duty) -> None:
    """The state of a worker who has been idle for ever."""
    for field in range(len(state)):
        state[field] = 0
    state[PLACE] = day.idle
    start_break(state, duty, -FOREVER)
    take_breaks(state, duty, day.time[duty.start])


def ways_to_leave(state: State, t: int, shift: Record, day: Day) -> int:
    """Under a return cost there are two: one that remembers the last job, and one that goes on to any job.

    So the arcs grow with the jobs, and not with their pairs.
    """
    has_worked = state[PLACE] != day.idle or state[RETURNS_TO] > 0
    return 2 if day.return_cost and has_worked and shift["start"] < t else 1


def leave(state: State, span: Record, t: int, shift: Record, for_any_job: bool, day: Day, duty: Duty) -> float:
    """From the place of `span` to a node between two places."""
    if state[PLACE] == day.idle:
        if day.places[day.idle]["change_cost"] == 0:
            state[PLACE] = BETWEEN
        if for_any_job:
            state[RETURNS_TO] = ANY_JOB
        return day.return_cost * for_any_job
    if t < state[MAY_END] and t > day.now:  # a stint that runs at `now` may always end there
        return FORBIDDEN

    job = day.places[state[PLACE]]
    if ways_to_leave(state, t, shift, day) > 1:
        state[RETURNS_TO] = ANY_JOB if for_any_job else 1 + state[PLACE]
    if job["length_curve"] != NO_CURVE:
        state[JOB_LEFT] = 1 + state[PLACE]
    state[PLACE] = BETWEEN
    state[MAY_END] = 0
    if job["shares_limits"]:
        state[GROUP_LEFT] = 1 + job["group"]
    else:
        state[MUST_END] = 0
    if span["rest_slot"] != NO_SLOT:
        state[span["rest_slot"]] = min(max(first_from(day.time, day.time[t] + job["rest"]), t + 1), duty.end)
    if job["longest_way"]:
        state[CAME_FROM] = 1 + job["location"]
        state[LEFT_AT] = t
    start_break(state, duty, day.time[t])
    return day.weight[t] * duty.change_cost * job["change_cost"] + pay_for_ending(state, job, t, shift, day)


def may_enter(state: State, span: Record, t: int, day: Day) -> bool:
    """Whether this place may follow the last job, and the rest and the way before it are over."""
    if span["place"] == day.idle:
        return state[RETURNS_TO] != ANY_JOB
    job = day.places[span["place"]]
    if state[JOB_LEFT] == 1 + span["place"] or 0 < state[RETURNS_TO] != 1 + span["place"]:
        return False
    if span["rest_slot"] != NO_SLOT and t < state[span["rest_slot"]] and state[GROUP_LEFT] != 1 + job["group"]:
        return False
    if state[CAME_FROM]:
        return day.time[t] - day.time[state[LEFT_AT]] >= day.way[state[CAME_FROM] - 1, job["location"]]
    return True


def stint_ends(span: Record, t: int, day: Day) -> tuple[int, int]:
    """MAY_END and MUST_END of a stint that begins in period t."""
    job = day.places[span["place"]]
    may_end = first_from(day.time, day.time[t] + job["shortest"])
    if not job["longest"]:
        return may_end, 0
    too_late = first_from(day.time, day.time[t] + job["longest"] + 1)
    if too_late == t + 1:  # not even one period fits; since 0 is no limit, say so by a boundary before all others
        return may_end, -1
    return may_end, too_late - 1


def take(state: State, span: Record, t: int, shift: Record, day: Day, duty: Duty) -> float:
    """Period t in the place of `span`, for one who is there already or between two places."""
    if span["place"] == day.idle:
        return wait(state, span, t, shift, day, duty)
    change_cost = 0.0
    if state[PLACE] != span["place"]:
        change_cost = enter(state, span, t, day, duty)
    cost = hold(state, span, t, shift, day, duty)
    return cost if cost == FORBIDDEN else change_cost + cost


def enter(state: State, span: Record, t: int, day: Day, duty: Duty) -> float:
    """From between two places onto a job. `hold` must follow."""
    job = day.places[span["place"]]
    change_cost = job["change_cost"]
    if state[PLACE] == day.idle:
        change_cost += day.places[day.idle]["change_cost"]

    may_end, must_end = stint_ends(span, t, day)
    state[PLACE] = span["place"]
    state[MAY_END] = may_end
    if state[GROUP_LEFT] != 1 + job["group"]:
        state[MUST_END] = must_end
    if span["rest_slot"] != NO_SLOT:
        state[span["rest_slot"]] = 0
    state[GROUP_LEFT] = 0
    state[CAME_FROM] = 0
    state[LEFT_AT] = 0
    state[BREAK_ENDS] = 0
    state[JOB_LEFT] = 0
    state[RETURNS_TO] = 0
    if job["length_curve"] != NO_CURVE:
        state[STINT_START] = 1 + t
    return day.weight[t] * duty.change_cost * change_cost


def hold(state: State, span: Record, t: int, shift: Record, day: Day, duty: Duty) -> float:
    """Period t on a job."""
    if t == span["stretch_start"]:  # a stint that lasts a whole stretch of demand is excused from the shortest
        state[MAY_END] = min(state[MAY_END], span["stretch_end"])
    if t < span["pin_end"]:  # and so is one that holds a pin
        state[MAY_END] = min(state[MAY_END], max(span["pin_start"], t) + 1)

    begin_runs(state, span["place"], t, day, duty)
    until = t + 1
    if t >= day.now:
        until = max(until, state[MAY_END])
        if not can_last(state, span, t, until, day, duty):
            return FORBIDDEN
        if state[MUST_END] >= duty.end or must_leave_for_a_break(state, state[MUST_END] + 1, day, duty):
            state[MUST_END] = 0
    if state[MAY_END] <= t + 1:
        state[MAY_END] = 0

    cost = pay_for_call(state, t, shift, day, duty) + pay_for_stint(state, span, t, shift, day)
    return cost + pass_period(state, span, t, until, shift, day, duty)


def can_last(state: State, span: Record, t: int, until: int, day: Day, duty: Duty) -> bool:
    """Whether the worker can stay on the job from period t up to the boundary `until`."""
    if until > span["reach"] or must_leave_for_a_break(state, until, day, duty):
        return False
    if state[MUST_END] and until > state[MUST_END]:
        return False
    return sets_allow(state, span["place"], t, until, day, duty)


def wait(state: State, span: Record, t: int, shift: Record, day: Day, duty: Duty) -> float:
    """Period t without a job."""
    cost = pay_for_idling(state, t, shift, day, duty)
    if state[PLACE] != day.idle:
        cost += day.weight[t] * duty.change_cost * day.places[day.idle]["change_cost"]

    state[PLACE] = day.idle
    state[MUST_END] = 0
    state[GROUP_LEFT] = 0
    state[JOB_LEFT] = 0
    if state[CAME_FROM] and day.time[t + 1] - day.time[state[LEFT_AT]] >= day.longest_way[state[CAME_FROM] - 1]:
        state[CAME_FROM] = 0
        state[LEFT_AT] = 0
    take_breaks(state, duty, day.time[t + 1])
    return cost + pass_period(state, span, t, t + 1, shift, day, duty)


def pass_period(state: State, span: Record, t: int, until: int, shift: Record, day: Day, duty: Duty) -> float:
    """What happens in period t in any place. The worker takes up no job before the boundary `until`."""
    for slot in range(FIRST_REST, duty.end_of_rests):
        if state[slot] <= until:
            state[slot] = 0
    pass_runs(state, span["place"], t, until, day, duty)
    pass_totals(state, span["place"], t, shift, day, duty)
    if not shift["start"] <= t < shift["end"] - 1:
        state[CALLED] = 0
        state[RETURNS_TO] = 0

    cost = span["rate"] * day.hours[t] + pay_for_numbers(state, t, shift, day, duty)
    if span["is_news"] and not state[NOTIFIED]:
        state[NOTIFIED] = 1
        cost += day.notify_cost
    return cost


def finish(state: State, day: Day, duty: Duty) -> float:
    """From the last period of the duty to the sink."""
    if state[PLACE] == day.idle:
        return 0.0
    both = day.places[state[PLACE]]["change_cost"] + day.places[day.idle]["change_cost"]
    return day.weight[duty.end] * duty.change_cost * both


def start_break(state: State, duty: Duty, free_from: int) -> None:
    state[BREAK_ENDS] = 0
    if state[BREAKS_TAKEN] < len(duty.breaks):
        owed = duty.breaks[state[BREAKS_TAKEN]]
        state[BREAK_ENDS] = max(free_from, owed["earliest"]) + owed["length"]


def take_breaks(state: State, duty: Duty, idle_until: int) -> None:
    while state[BREAKS_TAKEN] < len(duty.breaks) and state[BREAK_ENDS] <= idle_until:
        state[BREAKS_TAKEN] += 1
        start_break(state, duty, state[BREAK_ENDS])


def must_leave_for_a_break(state: State, boundary: int, day: Day, duty: Duty) -> bool:
    """Whether working up to this boundary would leave no time for the breaks that are still owed."""
    if state[BREAKS_TAKEN] == len(duty.breaks):
        return False
    return day.time[boundary] > duty.breaks[state[BREAKS_TAKEN]]["latest_start"]


def first_from(rising: Ints, value: int) -> int:
    """The position of the first entry that is at least this value; one past the last if there is none."""
    low = 0
    high = len(rising)
    while low < high:
        middle = (low + high) // 2
        if rising[middle] < value:
            low = middle + 1
        else:
            high = middle
    return low
