"""`seqmatch plugins`."""

from typing import TYPE_CHECKING, Any

from seqmatch._cli import console, options

if TYPE_CHECKING:
    from seqmatch._plugins.registry import Entry, Registry

_VERSION = 1


def plugins(json: options.Json = False) -> None:
    from seqmatch._plugins.registry import HOOKS, Registry

    registry = Registry(kinds=HOOKS)
    entries = sorted(registry.entries, key=lambda entry: entry.name)
    by_kind = {kind: [_facts(entry, registry) for entry in entries if entry.kind == kind] for kind in HOOKS}

    if json:
        document: dict[str, Any] = {"version": _VERSION}
        document |= {f"{kind.replace(' ', '_')}s": found for kind, found in by_kind.items()}
        document["failed"] = [{"plugin": plugin, "reason": reason} for plugin, reason in registry.failures.items()]
        console.show_json(document)
        return

    lines = []
    for kind, found in by_kind.items():
        rows = [row for facts in found for row in _rows(facts)]
        lines += [f"{kind.capitalize()}s", *(console.table(rows) or ["  none"]), ""]
    if registry.failures:
        lines += ["Not loaded", *console.table(registry.failures.items())]
    console.show("\n".join(lines).rstrip())


def _facts(entry: "Entry", registry: "Registry") -> dict[str, Any]:
    """An entry as the JSON has it. One with a flaw is not asked for anything."""
    from seqmatch._solving.options import defaults_of

    facts: dict[str, Any] = {
        "name": entry.name,
        "plugin": entry.plugin,
        "summary": entry.summary,
        "problem": registry.problem(entry),
        "knows_rules": not entry.flaw and bool(getattr(entry.provided, "knows_rules", False)),
        "knows_tallies": not entry.flaw and bool(getattr(entry.provided, "knows_tallies", False)),
    }
    if entry.kind == "format":
        facts["endings"] = [] if entry.flaw else list(entry.provided.endings)
    if entry.kind == "solver":
        facts["options"] = {} if entry.flaw else defaults_of(entry.provided)
    return facts


def _rows(facts: dict[str, Any]) -> list[tuple[str, ...]]:
    lines = [facts["summary"]]
    if facts.get("endings"):
        lines[0] += f" ({' '.join(facts['endings'])})"
    if facts.get("options"):
        lines.append("options: " + ", ".join(f"{name}={value}" for name, value in facts["options"].items()))
    if facts["problem"]:
        lines.append(f"NOT AVAILABLE: {facts['problem']}")

    knows = "knows all rules" if facts["knows_tallies"] else "knows rules of a day" if facts["knows_rules"] else ""
    first = (facts["name"], knows, lines[0])
    return [first, *(("", "", line) for line in lines[1:])]
