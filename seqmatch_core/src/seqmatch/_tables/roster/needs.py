"""Which entry of the skills table each job needs: its own name, the one in `skill`, or one that is a slip away."""

import difflib
import re
import unicodedata
from collections import defaultdict
from dataclasses import replace

from seqmatch._errors import did_you_mean
from seqmatch._model.limits import check_spans
from seqmatch._tables.cells import words
from seqmatch._tables.cells.columns import Columns
from seqmatch._tables.roster.skills import Skills

_PUNCTUATION = re.compile(r"[\s.,;:_-]+")
_LIKENESS_OF_A_SLIP = 0.84
_MOST_COMPARISONS = 20_000
_LONGEST_TAG = 2
"""Names that differ only in such a short word, as "Gate A" and "Gate B" do, are meant to differ."""


def skills_by_job(skills: Skills, demand: Columns) -> Skills:
    """Rename the entries of skills to the jobs that they serve. An entry that serves no job stays as it is."""
    entries = {name.casefold(): name for name in reversed(skills.jobs)}
    jobs = {name.casefold(): name for name in reversed(demand.names("job")) if name}
    stated = _stated_needs(demand, entries)
    needs = {job: stated.get(job, job) for job in jobs}

    served: dict[str, list[str]] = defaultdict(list)
    for job, entry in needs.items():
        served[entry].append(entries[job] if job in entries else jobs[job])
    for entry, meant in _slips(skills, entries, {need: jobs.get(need, need) for need in needs.values()}).items():
        served[entry] = served[meant]
    if all(list(map(str.casefold, own)) == [entry] for entry, own in served.items()):
        return skills

    def jobs_of(entry: str) -> list[str]:
        key = entry.casefold()
        return served.get(key, [] if key in jobs else [entry])

    own_jobs = [jobs_of(entry) for entry in skills.pairs.job]
    check_spans(sum(map(len, own_jobs)))
    repeated = skills.pairs.take([pair for pair, own in enumerate(own_jobs) for _ in own])
    return replace(
        skills,
        jobs=[job for entry in dict.fromkeys(skills.jobs) for job in jobs_of(entry)],
        pairs=replace(repeated, job=[job for own in own_jobs for job in own]),
    )


def _stated_needs(demand: Columns, entries: dict[str, str]) -> dict[str, str]:
    """The column `skill`, by job and in lower case. What makes no sense as a skill is left out with a warning."""
    if "skill" not in demand.found:
        return {}
    lenient = demand.leniently("the job needs the skill of its own name")
    rows = zip(demand.names("job"), lenient.names("skill", needed=False), strict=True)

    needs: dict[str, str] = {}
    torn = set()
    for row, (job, skill) in enumerate(rows):
        key = skill.casefold()
        if key not in entries:
            if key not in words.NOTHING and key != job.casefold():
                hint = "" if len(entries) * row > _MOST_COMPARISONS else did_you_mean(skill, entries.values())
                lenient.complain(row, "skill", f"is not in skills.{hint or ' Add it there, or clear the cell.'}")
        elif needs.setdefault(job.casefold(), key) != key:
            torn.add(job.casefold())
            reason = f"differs from that of an earlier row of {job}. Give the job a name for each skill."
            lenient.complain(row, "skill", reason)
    return {job: skill for job, skill in needs.items() if job not in torn}


def _slips(skills: Skills, entries: dict[str, str], needed: dict[str, str]) -> dict[str, str]:
    """The entries that nobody needs and that differ from a needed one by punctuation alone, each with that one.

    A slip of a letter is only warned of. Keys are in lower case.
    """
    assert skills.columns
    report = skills.columns.report
    table = skills.columns.table.name
    idle = [entry for entry in entries if entry not in needed]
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
