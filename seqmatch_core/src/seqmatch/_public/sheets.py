"""From sheets in any layout to an instance, for formats."""

from collections.abc import Iterable
from typing import Any

from seqmatch._layouts import RosterSheet
from seqmatch._public.instance import Instance, instance_of


def read_sheets(
    name: str,
    sheets: Iterable[RosterSheet],
    *,
    day_start: Any = None,
    date_order: str | None = None,
    rules: bool = True,
) -> Instance:
    """Build a roster from all the sheets of a workbook, or all the files of a folder. `name` is for messages.

    Each sheet's table and layout are told from its title and its cells. Whatever is left out, and could change the
    plan, is named in the instance's warnings. With `rules=False`, the tables and columns of the rules are left out.
    """
    from seqmatch._layouts.roster import record_from_sheets

    record = record_from_sheets(name, list(sheets), day_start=day_start, date_order=date_order, rules=rules)
    return instance_of(record, name)
