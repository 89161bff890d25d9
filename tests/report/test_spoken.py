from datetime import UTC, datetime

import pytest

from seqmatch._model.spoken import Wording, say_length

HOUR = 3600
MARCH_3 = datetime(2027, 3, 3, tzinfo=UTC).timestamp() / HOUR


def wording(kind, first, last, **more):
    return Wording(kind, [first * HOUR, last * HOUR], **more)


@pytest.mark.parametrize(
    ("words", "hours", "said"),
    [
        (wording("clock", 6, 30), (8.5, 24), ("08:30", "24:00")),
        (wording("clock", 6, 30), (25, 29), ("01:00 next day", "05:00 next day")),
        (wording("clock", 6, 80), (54, 72), ("day 3 06:00", "24:00")),
        (wording("clock", 6, 174, weekdays=True), (142, 150), ("Sat 22:00", "Sun 06:00")),
        (wording("clock", 6, 174, weekdays=True), (166, 174), ("Sun 22:00", "Mon (week 2) 06:00")),
        (wording("clock", 120, 174, weekdays=True), (166, 174), ("Sun 22:00", "Mon 06:00")),
        (wording("date", MARCH_3, MARCH_3 + 48), (MARCH_3 + 12, MARCH_3 + 14), ("Wed 3 Mar 12:00", "14:00")),
        (wording("date", 0, MARCH_3), (MARCH_3 - 2, MARCH_3), ("Tue 2 Mar 2027 22:00", "24:00")),
    ],
)
def test_a_stretch_names_as_much_as_it_needs(words, hours, said):
    assert words.stretch(hours[0] * HOUR, hours[1] * HOUR) == said


def test_the_repeated_hour_of_a_clock_change_is_told_apart():
    first = datetime(2026, 10, 25, 0, 30, tzinfo=UTC).timestamp()
    times = [first - 6 * HOUR, first, first + HOUR]
    words = Wording("date", times, offsets=[2 * HOUR, 2 * HOUR, HOUR])
    said = ["Sat 24 Oct 20:30", "Sun 25 Oct 02:30 (UTC+02:00)", "Sun 25 Oct 02:30 (UTC+01:00)"]
    assert [words.time(time) for time in times] == said


def test_numbers_and_lengths():
    assert Wording("number", [0, 20]).stretch(8.0, 16 + 40 / 60) == ("8", "16.66666667")
    assert [say_length(seconds) for seconds in (0, 2700, 5400, 7200)] == ["0 min", "45 min", "1 h 30 min", "2 h"]
