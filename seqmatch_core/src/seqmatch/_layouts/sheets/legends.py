"""Legends are taken from the sheets first, as their codes help to tell a rota."""

from dataclasses import replace

from seqmatch._errors import listed
from seqmatch._layouts.basics.context import Context
from seqmatch._layouts.basics.hours import is_clock
from seqmatch._layouts.basics.sheet import RosterSheet
from seqmatch._layouts.basics.vocabulary import STALE_TITLES
from seqmatch._layouts.grids.header import is_a_list
from seqmatch._layouts.grids.legend import codes_in_use, may_be_a_legend, take_legend
from seqmatch._layouts.sheets.choice import Choice, has_word


def take_legends(choice: Choice, context: Context) -> None:
    """From the rota and the sheets that are left. A sheet that holds nothing else is used up."""
    rotas = choice.chosen.pop("availability", [])
    searched = [sheet for sheet in rotas if not _is_plain(sheet, context)]
    searched += [sheet for sheet in choice.rest if not has_word(sheet, STALE_TITLES)]
    codes = codes_in_use((sheet.table for sheet in searched), context)

    def without_legend(sheet: RosterSheet) -> list[RosterSheet]:
        table = take_legend(sheet.table, sheet.title, codes, context) if sheet in searched else sheet.table
        if table is sheet.table:
            return [sheet]
        holds_more = any(context.names.has_workers(cell) or is_clock(cell) for row in table.rows for cell in row)
        return [replace(sheet, table=table)] if holds_more else []

    choice.rest = [left for sheet in choice.rest for left in without_legend(sheet)]
    choice.take("availability", [left for sheet in rotas for left in without_legend(sheet)])


def _is_plain(sheet: RosterSheet, context: Context) -> bool:
    return is_a_list(sheet.table, "availability", context) and not may_be_a_legend(sheet.table)


def warn_of_idle_legend(choice: Choice, context: Context) -> None:
    """Hours of shifts or crews that neither demand nor a rota uses were meant to say who is there."""
    codes = [name for name, code in context.legend.items() if code.hours]
    if codes and "availability" not in choice.chosen and not context.names.in_demand(codes):
        context.report.warn(
            f"{context.legend[codes[0]].where}: no rota uses the hours of {listed(map(repr, codes))}, so everyone is "
            "always there. Add a sheet availability, with a shift or hours beside each name."
        )
