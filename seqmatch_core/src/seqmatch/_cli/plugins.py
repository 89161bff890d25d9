"""`seqmatch plugins`."""

from typing import Any

from seqmatch._cli import console, options


def plugins(json: options.Json = False) -> None:
    """List what is installed, and what is missing and why."""
    from seqmatch._plugins.registry import HOOKS, Registry
    from seqmatch._solving.options import defaults_of

    registry = Registry()
    document: dict[str, Any] = {"version": 1}
    lines = []
    for kind in HOOKS:
        found = []
        for entry in sorted((entry for entry in registry.entries if entry.kind == kind), key=lambda entry: entry.name):
            item: dict[str, Any] = {"name": entry.name, "plugin": entry.plugin, "summary": entry.summary}
            item["problem"] = registry.problem(entry)
            if kind == "solver":
                item["options"] = defaults_of(entry.provided)
            if kind == "format":
                item["endings"] = list(entry.provided.endings)
            found.append(item)
        document[kind.replace(" ", "_") + "s"] = found
        rows = [
            (name, line) for item in found for name, line in zip([item["name"], "", ""], _about(item), strict=False)
        ]
        lines += [f"{kind.capitalize()}s", *(console.table(rows) or ["  none"]), ""]
    document["failed"] = [{"plugin": plugin, "reason": reason} for plugin, reason in registry.failures.items()]
    if registry.failures:
        lines += ["Not loaded", *console.table(registry.failures.items())]
    if json:
        console.show_json(document)
    else:
        console.show("\n".join(lines).rstrip())


def _about(item: dict[str, Any]) -> list[str]:
    lines = [item["summary"] + (f" ({' '.join(item['endings'])})" if "endings" in item else "")]
    if item.get("options"):
        lines.append("options: " + ", ".join(f"{name}={value}" for name, value in item["options"].items()))
    return [*lines, f"NOT AVAILABLE: {item['problem']}"] if item["problem"] else lines
