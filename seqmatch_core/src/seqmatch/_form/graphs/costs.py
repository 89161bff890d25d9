"""What a state remembers for the sake of a cost: stints by length and number, calls and idleness.

A curve of stint costs is made of straight pieces. A state remembers the exact length or number only while that may yet
pass a bend. Once it cannot, the curve's value is paid and the field holds −1 − the piece, whose slope is paid from then
on. So no arc has a negative cost, and long stints share their states.
"""

from seqmatch._form.graphs.state import CALLED, NO_CURVE, NO_SLOT, STINT_START, Day, Duty, Record, State


def pay_for_stint(state: State, span: Record, t: int, shift: Record, day: Day) -> float:
    """Period t on a job."""
    curve = day.places[span["place"]]["length_curve"]
    if curve == NO_CURVE:
        return 0.0

    cost = 0.0
    is_new_to_shift = shift["start"] == t or (shift["start"] < t and state[STINT_START] == 1 + t)
    if is_new_to_shift and span["number_slot"] != NO_SLOT:
        if state[span["number_slot"]] < 0:
            cost += day.pieces[-1 - state[span["number_slot"]]]["slope"]
        else:
            state[span["number_slot"]] += 1

    if state[STINT_START] < 0:
        cost += day.pieces[-1 - state[STINT_START]]["slope"] * (day.time[t + 1] - day.time[t])
    elif t >= day.now:
        length = day.time[t + 1] - day.time[state[STINT_START] - 1]
        cost += settle(state, STINT_START, curve, length, day.time[span["reach"]] - day.time[t + 1], day)
    return cost


def pay_for_ending(state: State, job: Record, t: int, shift: Record, day: Day) -> float:
    """A stint ends at boundary t. One that lies wholly in history counts only if its shift goes on."""
    cost = 0.0
    if state[STINT_START] > 0 and (t > day.now or shift["start"] < t):
        length = day.time[t] - day.time[state[STINT_START] - 1]
        cost = settle(state, STINT_START, job["length_curve"], length, 0, day)
    state[STINT_START] = 0
    return cost


def pay_for_numbers(state: State, t: int, shift: Record, day: Day, duty: Duty) -> float:
    """Period t in any place."""
    periods_left = shift["end"] - 1 - t
    most_stints_left = (periods_left + 1) // 2  # a period lies between any two
    cost = 0.0
    for counter in duty.counters:
        if state[counter["number"]] > 0 and t >= day.now:
            cost += settle(state, counter["number"], counter["curve"], state[counter["number"]], most_stints_left, day)
        if not periods_left:
            state[counter["number"]] = 0
    return cost


def settle(state: State, field: int, curve: int, amount: int, most_growth: int, day: Day) -> float:
    """The curve's value, if the amount can grow only along one piece that does not fall. Otherwise 0, for now."""
    index = curve
    while day.pieces[index]["end"] <= amount:
        index += 1
    piece = day.pieces[index]
    if most_growth and (piece["slope"] < 0 or amount + most_growth > piece["end"]):
        return 0.0
    state[field] = -1 - index
    return max(piece["cost"] + piece["slope"] * (amount - piece["start"]), 0.0)


def pay_for_call(state: State, t: int, shift: Record, day: Day, duty: Duty) -> float:
    """Period t on a job. The first one calls the shift, and makes the time before it idleness."""
    if not shift["call_cost"] or t < shift["start"] or state[CALLED]:
        return 0.0
    state[CALLED] = 1
    hours = 0.0
    if day.idle_cost:
        for before in range(shift["start"], t):
            hours += day.hours[before] * duty.present[before - duty.start]
    return shift["call_cost"] + day.idle_cost * hours


def pay_for_idling(state: State, t: int, shift: Record, day: Day, duty: Duty) -> float:
    """Period t without a job."""
    if duty.present[t - duty.start] and (state[CALLED] or not shift["call_cost"]):
        return day.idle_cost * day.hours[t]
    return 0.0
