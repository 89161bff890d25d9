"""The rosters to start from."""

from pathlib import Path
from typing import NamedTuple

_FOLDER = Path(__file__).parent


class Example(NamedTuple):
    name: str
    title: str
    text: str

    @property
    def path(self) -> Path:
        return _FOLDER / self.title


EXAMPLES = (
    Example("day", "Mail centre", "One day. The shifts are fixed; plan who does which job, with breaks and walks."),
    Example("week", "Swimming pool", "A week, from a rota as people keep it. Poolside is limited and shared fairly."),
    Example("rota", "Corner shop", "A week. Choose the shifts too, from availability and contracts."),
)
