"""Signs, seen only in the roster as a whole, that it was not read as it was meant."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from seqmatch.cells import listed
from seqmatch_formats.layouts.grammar.words import folded, shown
from seqmatch_formats.layouts.joining.calendar import FRAME
from seqmatch_formats.layouts.mapping.meanings import ROTAS
from seqmatch_formats.layouts.reading.records import Draft, Origin, Record


def check_overlaps(draft: Draft) -> None:
    """Two sheets that both have somebody on the same day may be two versions of one, unless a mapping names both."""
    for table in FRAME:
        records = [record for record in draft.tables[table] if not record.idle]
        if len({record.origin.view.name for record in records}) < 2:
            continue
        side = "job" if table == "demand" else "worker"
        firsts: dict[object, Record] = {}
        for record in records:
            first = firsts.setdefault((folded(record.get(side)), draft.day_of(record), "volume" in record), record)
            if first.origin.view.name == record.origin.view.name:
                continue
            both = f"{shown(record.get(side))} has this day in {first.where()} too"
            if record.origin.block.given and first.origin.block.given:
                draft.warn(record, f"{both}, and both were counted. If they are two weeks, give them dates.")
            else:
                remedy = "Keep one of the two, or give them dates, or titles like Week 1 and Week 2."
                draft.report.fault(record.where(), f"{both}, so either could be the {table}. {remedy}")
            break


def check_rotas(origins: Sequence[Origin], draft: Draft) -> bool:
    """Warn of rotas without hours, and of other dates than demand's. Returns whether they only say who is away."""
    rotas = [origin for origin in origins if origin.block.table in ROTAS]
    records = [record for table in ROTAS for record in draft.tables[table]]
    if not rotas or draft.has_contracts:
        return False
    name = rotas[0].view.name
    away = [record for record in draft.tables["absence"] if any(record.origin.view is rota.view for rota in rotas)]
    there = {folded(record.get("worker")) for record in records if not record.idle}
    if not there:
        if away:
            draft.report.warn(f"{name} only says who is away, so all others are always there. If not, add hours.")
        elif records or rotas[0].block.grid:
            draft.report.warn(f"{name} gives nobody any hours. Write them in its cells: colours are not read.")
        elif rotas[0].view.below(max(rotas[0].block.header, default=0), 1):
            draft.report.warn(f"{name} gave no hours, so nobody is ever there. Say how it is laid out in a mapping.")
        else:
            draft.report.warn(f"{name} has only a header, so nobody is ever there. Fill it in, or delete it.")
        return bool(away)

    for record in [own for own in away if folded(own.get("worker")) not in there and not own.origin.block.grid]:
        draft.warn(record, f"{shown(record.get('worker'))} has only time off, and so is never there. Add their hours.")
    dates = [day for day in draft.days_of(records) if isinstance(day, date)] if rotas[0].block.grid else []
    wanted = draft.dates_of_demand if dates else None
    if wanted and (max(dates) < wanted[0] or wanted[1] < min(dates)):
        draft.report.warn(
            f"{name} was read as running from {min(dates)} to {max(dates)}, when there is no demand. "
            "Check its dates, and write them like 2027-03-15."
        )
    return False


def check_codes(origins: Sequence[Origin], draft: Draft) -> None:
    """Hours of shifts or crews that neither demand nor a rota uses were meant to say who is there."""
    codes = {name: code.record for name, code in draft.codes.items() if code.hours and code.record}
    is_used = any(record.origin.block.table == "legend" for record in draft.consulted)
    if codes and not is_used and not draft.has_contracts and not any(own.block.table in ROTAS for own in origins):
        message = f"no rota uses the hours of {listed(map(repr, codes))}, so everyone is always there."
        draft.warn(next(iter(codes.values())), f"{message} Add a sheet availability, with a shift beside each name.")


def drop_known_roles(draft: Draft) -> None:
    """A rota's column of roles says nothing new, if each is the only job that its worker can do anyway."""
    records = [record for table in ROTAS for record in draft.tables[table] if not record.idle]
    jobs: dict[str, set[str]] = defaultdict(set)
    for origin in {record.origin for record in records if record.origin.keys("activity")}:
        for skill in draft.tables["skills"] if not jobs else ():
            jobs[folded(skill.get("worker"))] |= {folded(skill.get("job"))} if skill.get("level") != "no" else set()
        for key in origin.keys("activity"):
            own = [record for record in records if record.origin is origin and key in record]
            is_a_code = all(folded(record[key]) in draft.codes for record in own)
            if is_a_code or all(jobs[folded(record.get("worker"))] <= {folded(record[key])} for record in own):
                for record in own:
                    draft.discard(record, key, "it says nothing new")
