"""Which entries of the skills table each job needs: its own name, those in `skill`, or one that is a slip away."""

import difflib
import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Container, Sequence
from dataclasses import replace
from itertools import product

from seqmatch._errors import did_you_mean
from seqmatch._model.limits import check_spans
from seqmatch._tables.cells import words
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.roster.skills import Skills
from seqmatch._tables.roster.typed import names_in

_PUNCTUATION = re.compile(r"[\s.,;:_-]+")
_LIKENESS_OF_A_SLIP = 0.84
_MOST_COMPARISONS = 20_000
_LONGEST_TAG = 2
"""Names that differ only in such a short word, as "Gate A" and "Gate B" do, are meant to differ."""
_CONJUNCTIONS = {"and": re.compile(r"\s+and\s+|\s*[&+]\s*"), "or": re.compile(r"\s+or\s+|\s*[/|]\s*")}


def skills_in(cell: str, entries: Container[str], conjunction: str) -> list[str]:
    """The skills that a cell lists. The name of one of the `entries`, which are in lower case, is never split."""
    if cell.casefold() in entries:
        return [cell]
    found: list[str] = []
    for name in names_in(cell):
        found += [name] if name.casefold() in entries else filter(None, _CONJUNCTIONS[conjunction].split(name))
    return found


def skills_by_job(skills: Skills, demand: Columns, stating: Sequence[Columns], of_presence: Collection[str]) -> Skills:
    """Rename the entries of skills to the jobs that they serve. The tables in `stating` may have a column `skill`.

    An entry that serves no job stays, as a job that is never wanted, unless presence or a job needs it beside another.
    """
    entries = skills.entries
    jobs = {name.casefold(): name for name in reversed(demand.names("job")) if name}
    stated = _stated_needs(stating, entries)
    needs = {job: stated.get(job, (job,)) for job in jobs}
    joint = {entries.get(job, jobs[job]): own for job, own in needs.items() if len(own) > 1}
    no_jobs = {entry for own in joint.values() for entry in own} | {skill.casefold() for skill in of_presence}

    served: dict[str, list[str]] = defaultdict(list)
    for job, own in needs.items():
        if len(own) == 1:
            served[own[0]].append(entries.get(job, jobs[job]))
    for entry, meant in _slips(skills, {need: jobs.get(need, need) for need in served}, no_jobs).items():
        served[entry] = served[meant]
    if not no_jobs and all(list(map(str.casefold, own)) == [entry] for entry, own in served.items()):
        return skills

    def jobs_of(entry: str) -> list[str]:
        key = entry.casefold()
        return served.get(key, [] if key in jobs or key in no_jobs else [entry])

    own_jobs = [jobs_of(entry) for entry in skills.pairs.job]
    check_spans(sum(map(len, own_jobs)))
    repeated = skills.pairs.take([pair for pair, own in enumerate(own_jobs) for _ in own])
    pairs = replace(repeated, job=[job for own in own_jobs for job in own])
    for job, together in _who_has_all(skills, joint):
        pairs.add_joint(job, skills.pairs.take(together))
    single = [job for entry in dict.fromkeys(skills.jobs) for job in jobs_of(entry)]
    return replace(skills, jobs=[*single, *joint], pairs=pairs)


def _who_has_all(skills: Skills, joint: dict[str, tuple[str, ...]]) -> list[tuple[str, list[int]]]:
    """Each job that needs several skills, once for each choice of pairs in which one worker has them all."""
    by_entry: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for pair, (worker, entry) in enumerate(zip(skills.pairs.worker, skills.pairs.job, strict=True) if joint else ()):
        by_entry[entry.casefold()][worker.casefold()].append(pair)

    found = []
    for job, needs in joint.items():
        for worker in list(by_entry[needs[0]]):
            for together in product(*(by_entry[need][worker] for need in needs)):
                found.append((job, list(together)))
                check_spans(len(found))
    return found


def _stated_needs(stating: Sequence[Columns], entries: dict[str, str]) -> dict[str, tuple[str, ...]]:
    """The column `skill`, by job and in lower case. What makes no sense as a skill is left out with a warning."""
    needs: dict[str, tuple[str, ...]] = {}
    torn = set()
    for table in [table for table in stating if "skill" in table.found]:
        lenient = table.leniently("the job needs the skill of its own name")
        for row, (job, cell) in enumerate(zip(table.names("job"), lenient.names("skill", needed=False), strict=True)):
            named = skills_in(cell, entries, "and")
            keys = tuple(sorted({skill.casefold() for skill in named}))
            unknown = [skill for skill in named if skill.casefold() not in entries]
            if len(unknown) == len(named):
                if cell.casefold() not in words.NOTHING and cell.casefold() != job.casefold():
                    lenient.complain(row, "skill", f"is not in skills.{_hint(cell, entries, row)}")
                continue
            if unknown:
                reason = f"names {unknown[0]}, which is not in skills.{_hint(unknown[0], entries, row)}"
                table.leniently("nobody can do the job").complain(row, "skill", reason)
            if needs.setdefault(job.casefold(), keys) != keys:
                torn.add(job.casefold())
                reason = f"differs from that of an earlier row of {job}. Give the job a name for each skill."
                lenient.complain(row, "skill", reason)
    return {job: own for job, own in needs.items() if job not in torn}


def _hint(skill: str, entries: dict[str, str], row: int) -> str:
    hint = "" if len(entries) * row > _MOST_COMPARISONS else did_you_mean(skill, entries.values())
    return hint or " Add it there, or clear the cell."


def _slips(skills: Skills, needed: dict[str, str], no_jobs: Container[str]) -> dict[str, str]:
    """The entries that nobody needs and that differ from a needed one by punctuation alone, each with that one.

    A slip of a letter is only warned of. Keys are in lower case.
    """
    assert skills.columns
    report = skills.columns.report
    table = skills.columns.table.name
    entries = skills.entries
    idle = [entry for entry in entries if entry not in needed and entry not in no_jobs]
    by_letters = {_letters(need): need for need in needed}

    slips = {}
    for entry in idle:
        if (meant := by_letters.get(_letters(entry))) is not None:
            slips[entry] = meant
            report.warn(f"{table}: {entries[entry]!r} was taken for {needed[meant]!r}. Spell them alike.")
        elif len(idle) * len(needed) <= _MOST_COMPARISONS and (near := _near(entry, needed)) in entries:
            report.warn(
                f"{table}: no job needs {entries[entry]!r}, so it gives no skill. If it is {needed[near]!r}, mend it."
            )
    return slips


def _letters(name: str) -> tuple[str, ...]:
    """A name without spaces and punctuation, but for those that part or sign its numbers."""
    name = unicodedata.normalize("NFKC", name)  # full-width letters
    return (_PUNCTUATION.sub("", name), *re.findall(r"^-?\d+|\d+|-$", name))


def _near(entry: str, needed: dict[str, str]) -> str:
    for other in difflib.get_close_matches(entry, needed, cutoff=_LIKENESS_OF_A_SLIP):
        differing = set(_PUNCTUATION.split(entry)) ^ set(_PUNCTUATION.split(other))
        same_numbers = re.findall(r"\d+", entry) == re.findall(r"\d+", other)
        if same_numbers and max(map(len, differing), default=0) > _LONGEST_TAG:
            return other
    return ""
