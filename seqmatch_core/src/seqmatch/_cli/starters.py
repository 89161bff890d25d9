"""The two small rosters that `seqmatch init` writes, as arguments of `Instance.from_roster`."""

from typing import Any


def _skills(jobs_by_worker: dict[str, list[str]]) -> list[tuple[str, str]]:
    return [(worker, job) for worker, jobs in jobs_by_worker.items() for job in jobs]


# A break for every shift is left out on purpose: it would stay in force when the example is overwritten.
DAY: dict[str, Any] = {
    "skills": _skills(
        {
            "Ada": ["Unloading", "Sorting"],
            "Ben": ["Sorting", "Customs"],
            "Chen": ["Unloading", "Sorting", "Despatch"],
            "Dara": ["Sorting", "Despatch"],
            "Emil": ["Customs", "Despatch"],
            "Fay": ["Unloading", "Sorting", "Despatch"],
        }
    ),
    "demand": [
        ("Unloading", "06:00", "10:00", 1),
        ("Unloading", "13:00", "15:00", 1),
        ("Sorting", "07:00", "10:00", 1),
        ("Sorting", "10:00", "16:00", 2),
        ("Customs", "08:00", "14:00", 1),
        ("Customs", "14:00", "17:00", 2),
        ("Despatch", "15:00", "18:00", 1),
    ],
    "availability": [
        ("Ada", "06:00", "14:00"),
        ("Ben", "07:00", "15:00"),
        ("Chen", "06:00", "11:00"),
        ("Chen", "11:30", "14:30"),
        ("Dara", "10:00", "18:00"),
        ("Emil", "10:00", "18:00"),
        ("Fay", "12:00", "18:00"),
    ],
    "jobs": [
        {"job": "Unloading", "longest": "2:00", "rest": "1:00", "tags": "heavy"},
        {"job": "Sorting", "shortest": "1:00"},
        {"job": "Customs", "priority": "high"},
        {"job": "Despatch", "tags": "heavy"},
    ],
    "limits": [{"on": "heavy", "fair_within": "1:00"}],
    "settings": {"return_cost": 2},
}

_OPEN_DAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat")
_NEEDS_OF_A_DAY = (("Tills", "08:00", "18:00", 1), ("Tills", "11:00", "15:00", 1), ("Shelves", "08:00", "12:00", 1))
_COULD_WORK = {
    "Ada": (_OPEN_DAYS, "08:00", "18:00"),
    "Ben": (_OPEN_DAYS, "08:00", "18:00"),
    "Chen": (_OPEN_DAYS[:5], "08:00", "15:00"),
    "Dara": (_OPEN_DAYS[2:], "11:00", "18:00"),
    "Emil": (_OPEN_DAYS, "08:00", "18:00"),
}

WEEK: dict[str, Any] = {
    "skills": _skills(
        {
            "Ada": ["Tills", "Shelves"],
            "Ben": ["Tills", "Shelves"],
            "Chen": ["Shelves", "Tills"],
            "Dara": ["Tills"],
            "Emil": ["Tills", "Shelves"],
        }
    ),
    "demand": [
        (job, f"{day} {start}", f"{day} {end}", people)
        for day in _OPEN_DAYS
        for job, start, end, people in _NEEDS_OF_A_DAY
    ],
    "availability": [
        (worker, f"{day} {start}", f"{day} {end}") for worker, (days, start, end) in _COULD_WORK.items() for day in days
    ],
    "contracts": [
        {"shortest_shift": "4:00", "longest_shift": "8:00", "rest": "11:00", "most_days": 5, "wage": 13},
        {"worker": "Ada", "least_hours": 30, "most_hours": 40, "wage": 15},
        {"worker": "Ben", "least_hours": 30, "most_hours": 40},
        {"worker": "Chen", "least_hours": 16, "most_hours": 24},
        {"worker": "Dara", "least_hours": 12, "most_hours": 20},
        {"worker": "Emil", "most_hours": 24, "wage": 17},
    ],
    "jobs": [{"job": "Tills", "shortest": "1:00"}, {"job": "Shelves", "shortest": "1:00", "tags": "heavy"}],
    "breaks": [{"shift_over": "6:00", "length": "0:30", "earliest": "2:00", "latest": "5:00", "unpaid": "yes"}],
    "limits": [{"on": "heavy", "fair_within": "2:00"}],
    "settings": {"return_cost": 2},
}
