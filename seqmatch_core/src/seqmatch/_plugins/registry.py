"""The one module that touches pluggy's manager."""

import inspect
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from importlib.metadata import entry_points
from typing import Any

import pluggy

from seqmatch._errors import InputError, PluginError, did_you_mean, listed
from seqmatch._plugins.hooks import Hooks

HOOKS = {
    "solver": "seqmatch_solvers",
    "pricer": "seqmatch_pricers",
    "branch rule": "seqmatch_branch_rules",
    "format": "seqmatch_formats",
}


@dataclass(frozen=True)
class Entry:
    """One thing that one plugin registered."""

    kind: str
    name: str
    plugin: str
    provided: Any

    @property
    def summary(self) -> str:
        return (inspect.getdoc(self.provided) or "").partition("\n")[0]

    @property
    def missing(self) -> str | None:
        ask = getattr(self.provided, "missing", None)
        return ask() if ask else None


class Registry:
    """Everything that the installed plugins, and the `extra` ones, register. Build one per use."""

    def __init__(self, extra: Iterable[object] = ()) -> None:
        self.entries: list[Entry] = []
        self.failures: dict[str, str] = {}
        """Why each plugin that could not be loaded failed."""
        points = {point.value: point for point in entry_points(group="seqmatch")}
        installed = []
        for point in sorted(points.values(), key=lambda point: (point.name, point.value)):
            label = f"{point.name} ({point.value})"
            try:
                installed.append(point.load())
                self._register(label, installed[-1])
            except (Exception, SystemExit) as error:
                self.failures[label] = f"{type(error).__name__}: {error}"
        for plugin in extra:
            label = getattr(plugin, "__name__", type(plugin).__name__)
            try:
                if not any(plugin is other for other in installed):
                    self._register(label, plugin)
            except pluggy.PluginValidationError as error:
                raise PluginError(f"The plugin {label} cannot be loaded: {error}") from error

    def _register(self, label: str, plugin: object) -> None:
        """Each plugin gets a manager of its own, so that a bad one leaves no trace in the others."""
        manager = pluggy.PluginManager("seqmatch")
        manager.add_hookspecs(Hooks)
        manager.register(plugin)
        manager.check_pending()
        entries = []
        for kind, hook in HOOKS.items():
            for found in getattr(manager.hook, hook)():
                if not isinstance(found, Mapping):
                    raise PluginError(f"{hook} of the plugin {label} must return a dict of names to objects.")
                for name, provided in found.items():
                    if inspect.isclass(provided):
                        raise PluginError(f"{hook} of the plugin {label} gives a class for {name!r}. Give an instance.")
                    entries.append(Entry(kind, name, label, provided))
        self.entries += entries

    def available(self, kind: str) -> dict[str, Any]:
        """What is ready for use, by name. `get` refuses a name that two plugins claim."""
        return {entry.name: entry.provided for entry in self.entries if entry.kind == kind and not entry.missing}

    def problem(self, entry: Entry) -> str | None:
        """Why an entry cannot be used, if it cannot."""
        plugins = [other.plugin for other in self.entries if (other.kind, other.name) == (entry.kind, entry.name)]
        if len(plugins) > 1:
            return f"The plugins {listed(plugins)} both register the {entry.kind} {entry.name!r}. Uninstall one."
        return entry.missing

    def get(self, kind: str, name: str) -> Any:
        for entry in self.entries:
            if (entry.kind, entry.name) == (kind, name):
                if problem := self.problem(entry):
                    raise PluginError(problem)
                return entry.provided
        names = sorted(self.available(kind))
        raise InputError(
            f"There is no {kind} {name!r}.{did_you_mean(str(name), names)} Installed: {', '.join(names) or 'none'}."
            + self.failure_hint()
        )

    def failure_hint(self) -> str:
        return f" Not loaded: {listed(self.failures)}; `seqmatch plugins` says why." if self.failures else ""
