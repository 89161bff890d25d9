"""How the limits on sets of jobs change a state: the runs, and the total times in a shift. `moves` calls these."""

from seqmatch._form.graphs.state import Day, Duty, Record, State

_USED_UP = 1
"""As the boundary that a run must not reach: one that leaves it no period."""


def begin_runs(state: State, place: int, t: int, day: Day, duty: Duty) -> None:
    """A job in period t begins a run on each of its sets that has none going on."""
    for run in duty.runs:
        if day.in_run[run["limit"], place] and not state[run["too_late"]]:
            too_late = day.run_too_late[run["limit"], t]
            state[run["too_late"]] = too_late if too_late <= duty.end else 0


def sets_allow(state: State, place: int, t: int, until: int, day: Day, duty: Duty) -> bool:
    """Whether no run and no total gets too long if the job is held from period t up to the boundary `until`."""
    for run in duty.runs:
        if day.in_run[run["limit"], place] and 0 < state[run["too_late"]] <= until:
            return False
    length = day.time[until] - day.time[t]
    for total in duty.totals:
        if day.in_total[total["limit"], place] and state[total["spent"]] + length > total["most"]:
            return False
    return True


def pass_runs(state: State, place: int, t: int, until: int, day: Day, duty: Duty) -> None:
    """Period t in a place. The worker takes up no other job before the boundary `until`."""
    for run in duty.runs:
        if day.in_run[run["limit"], place]:
            state[run["pause_ends"]] = 0
        elif state[run["too_late"]]:
            if not state[run["pause_ends"]]:
                state[run["pause_ends"]] = min(day.run_pause_ends[run["limit"], t], duty.end)
            if state[run["pause_ends"]] <= until:
                state[run["pause_ends"]] = 0
                state[run["too_late"]] = 0
            elif state[run["too_late"]] <= until + 1:
                state[run["too_late"]] = _USED_UP


def pass_totals(state: State, place: int, t: int, shift: Record, day: Day, duty: Duty) -> None:
    """Period t in a place. Time that the rest of the shift cannot use up counts as spent."""
    for total in duty.totals:
        spent = state[total["spent"]]
        if day.in_total[total["limit"], place]:
            spent += day.time[t + 1] - day.time[t]
        if shift["start"] <= t < shift["end"] - 1:
            state[total["spent"]] = max(spent, total["most"] - (day.time[shift["end"]] - day.time[t + 1]))
        else:
            state[total["spent"]] = 0
