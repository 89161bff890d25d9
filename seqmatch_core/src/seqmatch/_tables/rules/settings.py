"""The table `settings`: a name and a value in each row."""

import re
from dataclasses import fields, replace
from typing import Any

from seqmatch._errors import did_you_mean
from seqmatch._model.record import InstanceRecord
from seqmatch._model.rules import Rules
from seqmatch._model.settings import CALL_COST, COSTS_OF_THE_RULES, FOR_ALL_JOBS, Settings, with_shared_rules
from seqmatch._tables.cells import words
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.roster.daily import time_of_day
from seqmatch._tables.roster.typed import agreed, read_column
from seqmatch._tables.schema import SCHEMA, SETTINGS

_SETTING_OF_WORD = {
    words.plain(word): name
    for name, setting in SETTINGS.items()
    for word in filter(None, [name, *setting.other_names.split(",")])
}


class SettingsTable:
    def __init__(self, columns: Columns | None, rules: bool) -> None:
        self._rows: dict[str, Columns] = {}
        """By setting, its rows as if they were a column of that name."""
        if columns is None:
            return
        written = columns.names("name", needed=False)
        names = [_setting_named(name) for name in written]
        for row, (name, has_a_value) in enumerate(zip(names, columns.filled("value"), strict=True)):
            if name is None and has_a_value:
                columns.report.warn(f"{columns.where(row, 'name')}: {_no_setting(written[row])}")
            elif name and name not in self._rows and (rules or not SETTINGS[name].rule):
                own = columns.only(at for at, other in enumerate(names) if other == name)
                self._rows[name] = own.renamed("value", name, heading=written[row])

    def value(self, name: str, in_seconds: bool = True) -> Any:
        """None if it is not stated."""
        if name not in self._rows:
            return None
        rows = self._rows[name]
        if SETTINGS[name].type == "time":
            rows = rows.only(row for row, filled in enumerate(rows.filled(name)) if filled)
            given = rows.read(name, time_of_day, None)
        else:
            given = read_column(rows, SETTINGS[name], in_seconds)
        if name == "step" and 0 in given:
            rows.complain(given.index(0), name, "must be more than 0. Leave it empty for the default.")
            return None
        return agreed(rows, name, ((row, 0) for row in range(len(rows))), given).get(0)

    def apply_to(self, record: InstanceRecord, rules: Rules) -> None:
        """Give the record its settings, and the rules with those settings in them that are rules."""
        timeline = record["timeline"]

        def stated(names: tuple[str, ...]) -> dict[str, Any]:
            values = {name: self.value(name, timeline._in_seconds) for name in names}
            return {name: value for name, value in values.items() if value is not None}

        for_all = stated((*FOR_ALL_JOBS, CALL_COST))
        where = {name: self._rows[name].where(0) for name in for_all}
        rules = replace(rules, **stated(COSTS_OF_THE_RULES))
        record["rules"], shared = with_shared_rules(
            rules, for_all, where, workers=record["workers"], jobs=record["jobs"], timeline=timeline
        )
        record["settings"] = Settings(**stated(tuple(field.name for field in fields(Settings))), shared_rules=shared)


def _setting_named(written: str) -> str | None:
    without_unit = re.sub(r"[ _](in )?(h|hours|min|minutes)$", "", written.casefold())
    return _SETTING_OF_WORD.get(words.plain(written)) or _SETTING_OF_WORD.get(words.plain(without_unit))


def _no_setting(written: str) -> str:
    of_contracts = [name for name in SCHEMA["contracts"]._optional[1:] if words.rank(name, written) is not None]
    if of_contracts:
        hint = f" It may be the column {of_contracts[0]} of the table contracts."
    else:
        hint = did_you_mean(written.replace(" ", "_"), SETTINGS) or " Mend its name, or delete the row."
    return f"{written!r} is no setting, and was not used.{hint}"
