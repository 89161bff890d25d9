"""Workplaces with a few large jobs, each described by its hours, its jobs and its rules."""

from dataclasses import dataclass, replace

from seqmatch._model.rules import BreakPolicy, JobRules, Limit, Presence, Way
from seqmatch._model.timeline import HOUR, MINUTE


@dataclass(frozen=True, kw_only=True)
class Post:
    """A job."""

    name: str
    share: float
    """Of the demand, relatively."""
    skill: str = ""
    """Posts with one skill are open to the same people. By default it is the post's own."""
    trained: float
    """The share of the staff who have the skill."""
    rules: JobRules


@dataclass(frozen=True, kw_only=True)
class Workplace:
    workers: int
    days: int
    minutes: int
    """These three are the defaults of the options."""
    opens: int
    closes: int
    shift_hours: dict[int, float]
    """The share of shifts of each length."""
    busy: float
    """The demand, as a share of the staff on shift."""
    swing: float
    """How far a job's demand strays from its share, relatively."""
    posts: tuple[Post, ...]
    policies: tuple[BreakPolicy, ...]
    travel: tuple[Way, ...] = ()
    limits: tuple[Limit, ...] = ()
    return_cost: float = 0.0
    presence: tuple[Presence, ...] = ()
    holders: float = 0.0
    """The share of the staff who have each skill that presence needs."""
    trainees: float = 0.0
    """The share of all skills that are still being learnt."""


_LUNCH = BreakPolicy(shift_over=5 * HOUR, length=30 * MINUTE, earliest=2.5 * HOUR, latest=5 * HOUR)


def _lanes(side: str) -> tuple[Post, ...]:
    anywhere = JobRules(shortest=20 * MINUTE, location=side)
    at_the_trays = JobRules(shortest=20 * MINUTE, longest=HOUR, rest=20 * MINUTE, location=side)
    at_the_screen = JobRules(shortest=20 * MINUTE, longest=20 * MINUTE, rest=30 * MINUTE, location=side)
    return (
        Post(name=f"Papers {side}", share=1, skill="papers", trained=1, rules=anywhere),
        Post(name=f"Trays {side}", share=1, skill="trays", trained=1, rules=at_the_trays),
        Post(name=f"Screen {side}", share=1, skill="screen", trained=0.7, rules=at_the_screen),
        Post(name=f"Search {side}", share=1.5, skill="search", trained=0.75, rules=anywhere),
    )


CHECKPOINT = Workplace(
    workers=90,
    days=1,
    minutes=30,
    opens=4,
    closes=22,
    shift_hours={4: 0.15, 6: 0.15, 8: 0.7},
    busy=0.83,
    swing=0.15,
    posts=(*_lanes("East"), *_lanes("West")),
    policies=(_LUNCH,),
    travel=(Way(origin="East", destination="West", length=10 * MINUTE),),
)
"""An airport's security check: 20 minutes at the screen, and a walk between its two sides."""


_FIRST = JobRules(shortest=HOUR, priority=1)
_SECOND = JobRules(shortest=HOUR, priority=2)


CONTACT_CENTRE = Workplace(
    workers=200,
    days=1,
    minutes=15,
    opens=7,
    closes=22,
    shift_hours={4: 0.2, 6: 0.3, 8: 0.5},
    busy=0.87,
    swing=0.15,
    posts=(
        Post(name="Sales", share=3, trained=0.4, rules=_FIRST),
        Post(name="Support", share=4, trained=0.5, rules=_FIRST),
        Post(name="Complaints", share=1, trained=0.25, rules=replace(_FIRST, most=4 * HOUR)),
        Post(name="Chat", share=1.5, trained=0.3, rules=_FIRST),
        Post(name="Mail", share=1.5, trained=0.5, rules=_SECOND),
    ),
    policies=(
        BreakPolicy(shift_over=3 * HOUR, length=15 * MINUTE, earliest=1.25 * HOUR, latest=2.75 * HOUR),
        BreakPolicy(shift_over=5 * HOUR, length=30 * MINUTE, earliest=3.25 * HOUR, latest=5 * HOUR),
        BreakPolicy(shift_over=7 * HOUR, length=15 * MINUTE, earliest=5.75 * HOUR, latest=7 * HOUR),
    ),
)
"""Three breaks in a shift, and calls before mail."""

STORE = Workplace(
    workers=50,
    days=7,
    minutes=30,
    opens=6,
    closes=22,
    shift_hours={4: 0.25, 6: 0.35, 8: 0.4},
    busy=0.85,
    swing=0.2,
    posts=(
        Post(name="Till", share=3.5, trained=0.8, rules=replace(_FIRST, longest=3 * HOUR, rest=30 * MINUTE)),
        Post(name="Shelves", share=2.5, trained=0.7, rules=_SECOND),
        Post(name="Bakery", share=1, trained=0.35, rules=_SECOND),
        Post(name="Deli", share=1, trained=0.35, rules=_SECOND),
        Post(name="Picking", share=1.5, trained=0.5, rules=replace(_SECOND, most=4 * HOUR)),
        Post(name="Desk", share=0.7, trained=0.3, rules=_SECOND),
    ),
    policies=(_LUNCH,),
)
"""A supermarket's week, in which the tills come first."""


def _post_at_the_pool(name: str, *tags: str) -> Post:
    rules = JobRules(longest=20 * MINUTE, rest=40 * MINUTE, tags=("poolside", *tags))
    return Post(name=name, share=1, trained=0.95, rules=rules)


POOL = Workplace(
    workers=16,
    days=1,
    minutes=20,
    opens=9,
    closes=18,
    shift_hours={9: 1},
    busy=0.625,
    swing=0,
    posts=(
        *(_post_at_the_pool(f"Chair {number}") for number in range(1, 8)),
        *(_post_at_the_pool(name, "unpopular") for name in ("Slide", "Steam room", "Paddling pool")),
    ),
    policies=(),
    limits=(
        Limit(on="poolside", longest=80 * MINUTE, pause=20 * MINUTE, fair_within=20 * MINUTE),
        Limit(on="unpopular", fair_within=20 * MINUTE),
    ),
)
"""Lifeguards, who move on every 20 minutes and share both their rests and the unpopular posts."""


def _station(name: str, hall: str, *tags: str) -> Post:
    return Post(name=name, share=1, trained=0.55, rules=JobRules(shortest=HOUR, location=hall, tags=tags))


PARCEL_CENTRE = Workplace(
    workers=60,
    days=7,
    minutes=30,
    opens=5,
    closes=23,
    shift_hours={6: 0.15, 8: 0.85},
    busy=0.78,
    swing=0.25,
    posts=(
        _station("Unload", "Inbound", "heavy"),
        _station("Oversize", "Inbound", "heavy"),
        *(_station(name, "Inbound") for name in ("Induct", "Scan", "Repack")),
        _station("Load", "Outbound", "heavy"),
        *(_station(name, "Outbound") for name in ("Chutes", "Smalls", "Cages", "Returns")),
    ),
    policies=(),
    limits=(
        Limit(on="work", longest=4.5 * HOUR, pause=30 * MINUTE, fair_within=HOUR),
        Limit(on="heavy", longest=2 * HOUR, pause=HOUR, fair_within=HOUR),
    ),
    return_cost=1,
    presence=(Presence(on="Inbound", needs=("First aid",)), Presence(on="Outbound", needs=("First aid",))),
    holders=0.35,
    trainees=0.06,
)
"""Heavy work that is limited and shared, a first-aider in each hall, and some trainees."""
