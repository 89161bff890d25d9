"""What a worker can do in one block of periods: hold a seat, and idle before and after it.

But in a coarse form, each period is a block, and each place is a seat.
"""

from typing import NamedTuple

from seqmatch._form.graphs.moves import FORBIDDEN, leave, may_enter, take
from seqmatch._form.graphs.state import PLACE, RETURNS_TO, Blocks, Day, Duty, Record, State

NO_SPAN = -1


class Block(NamedTuple):
    """Its periods within the duty."""

    number: int
    start: int
    end: int


class Seat(NamedTuple):
    place: int
    start: int
    end: int


def take_seat(state: State, index: int, seat: Seat, block: Block, day: Day, duty: Duty) -> float:
    """Through the block, for one who may begin it so. The seat begins in the span `index`."""
    total = 0.0
    for t in range(block.start, block.end):
        held = duty.spans[index]
        is_seated = seat.start <= t and t < seat.end
        if is_seated and t == held["end"]:
            index += 1
        current = index if is_seated else idleness_at(t, day, duty)
        if current == NO_SPAN:
            return FORBIDDEN

        span = duty.spans[current]
        shift = shift_at(duty, t)
        if t > block.start and state[PLACE] != span["place"]:
            for_any_job = state[RETURNS_TO] > 0 and state[RETURNS_TO] != 1 + span["place"]
            cost = leave(state, held, t, shift, for_any_job, day, duty)
            if cost == FORBIDDEN or not may_enter(state, span, t, day):
                return FORBIDDEN
            total += cost
        cost = take(state, span, t, shift, day, duty)
        if cost == FORBIDDEN:
            return FORBIDDEN
        total += cost
    return total


def count_seats(span: Record, block: Block, day: Day, blocks: Blocks) -> int:
    """Those of the span's place, if the span meets the block."""
    if span["end"] <= block.start or block.end <= span["start"]:
        return 0
    if span["place"] == day.idle or not len(blocks.first_seat):
        return 1
    cell = block.number * (day.idle + 1) + span["place"]
    return blocks.first_seat[cell + 1] - blocks.first_seat[cell]


def seat_of(span: Record, number: int, block: Block, day: Day, blocks: Blocks) -> Seat:
    if span["place"] == day.idle:
        return Seat(place=blocks.idle, start=block.start, end=block.end)
    if not len(blocks.first_seat):
        return Seat(place=span["place"], start=block.start, end=block.end)
    seat = blocks.seats[blocks.first_seat[block.number * (day.idle + 1) + span["place"]] + number]
    return Seat(place=seat["place"], start=seat["start"], end=seat["end"])


def is_offered(seat: Seat, span: Record) -> bool:
    """Whether the seat begins in this span, and the worker can hold it to its end."""
    return span["start"] <= seat.start < span["end"] and seat.end <= span["reach"]


def idleness_at(t: int, day: Day, duty: Duty) -> int:
    """The span that offers it; NO_SPAN under a pin."""
    index = len(duty.spans) - 1
    while index >= 0 and duty.spans[index]["place"] == day.idle:
        if duty.spans[index]["start"] <= t < duty.spans[index]["end"]:
            return index
        index -= 1
    return NO_SPAN


def shift_at(duty: Duty, t: int) -> Record:
    """The shift that holds period t, or else the next one. A last record stands for "none"."""
    index = 0
    while duty.shifts[index]["end"] <= t:
        index += 1
    return duty.shifts[index]


def count_offers(block: Block, day: Day, blocks: Blocks, duty: Duty) -> int:
    """At most."""
    offers = 0
    for span in duty.spans:
        offers += count_seats(span, block, day, blocks)
    return offers
