"""The one module that touches pluggy's manager."""

import inspect
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from importlib.metadata import entry_points
from typing import Any

import pluggy

from seqmatch._errors import InputError, PluginError, did_you_mean, listed
from seqmatch._plugins.hooks import Hooks
from seqmatch._plugins.vetting import flaw_of

HOOKS = {
    "solver": "seqmatch_solvers",
    "pricer": "seqmatch_pricers",
    "branch rule": "seqmatch_branch_rules",
    "format": "seqmatch_formats",
    "layout": "seqmatch_layouts",
    "command": "seqmatch_commands",
}
LIBRARY_KINDS = tuple(kind for kind in HOOKS if kind != "command")
CORE_COMMANDS = ("init", "run", "explain", "check", "convert", "generate", "bench", "plugins")


@dataclass(frozen=True, kw_only=True)
class Entry:
    """One thing that one plugin registered. Nothing uses it before its `flaw` has been looked for."""

    kind: str
    name: str
    plugin: str
    provided: Any

    @property
    def summary(self) -> str:
        return (inspect.getdoc(self.provided) or "").partition("\n")[0]

    @cached_property
    def flaw(self) -> str | None:
        """How it breaks its contract, if that can be seen without running it."""
        if self.kind == "command" and self.name in CORE_COMMANDS:
            return f"{self._title} has the name of one of seqmatch's own. Give it another."
        flaw = flaw_of(self.kind, self.provided)
        return f"{self._title} {flaw}" if flaw else None

    @property
    def obstacle(self) -> str | None:
        """Its flaw, or else what must be installed for it."""
        if self.flaw:
            return self.flaw
        try:
            ask = getattr(self.provided, "missing", None)
            missing = ask() if ask else None
        except Exception as error:
            return f"{self._title} raised {type(error).__name__} in missing(): {error}"
        return str(missing) if missing else None

    @property
    def _title(self) -> str:
        return f"The {self.kind} {self.name!r} of the plugin {self.plugin}"


class Registry:
    """Everything that the installed plugins, and the `extra` ones, register. Build one per use.

    Only the hooks of the given `kinds` are called, so a plugin that imports its parts inside its hooks costs little.
    """

    def __init__(self, extra: Iterable[object] = (), kinds: Iterable[str] = LIBRARY_KINDS) -> None:
        self._kinds = tuple(kinds)
        self._extra = list(extra)
        self._failures: dict[str, str] = {}

    @cached_property
    def entries(self) -> list[Entry]:
        """Loaded on first use, since many a call needs no plugin."""
        entries: list[Entry] = []
        installed = []
        points = {point.value: point for point in entry_points(group="seqmatch")}
        for point in sorted(points.values(), key=lambda point: (point.name, point.value)):
            label = f"{point.name} ({point.value})"
            try:
                installed.append(point.load())
                entries += _entries_of(label, installed[-1], self._kinds)
            except (Exception, SystemExit) as error:
                self._failures[label] = f"{type(error).__name__}: {error}"

        for plugin in self._extra:
            if any(plugin is other for other in installed):
                continue
            label = getattr(plugin, "__name__", type(plugin).__name__)
            try:
                entries += _entries_of(label, plugin, self._kinds)
            except pluggy.PluginValidationError as error:
                raise PluginError(f"The plugin {label} cannot be loaded: {error}") from error
        return entries

    @property
    def failures(self) -> dict[str, str]:
        """Why each plugin that could not be loaded failed."""
        _ = self.entries
        return self._failures

    def available(self, kind: str) -> dict[str, Any]:
        """What is ready for use, by name. `get` refuses a name that two plugins claim."""
        return {entry.name: entry.provided for entry in self.entries if entry.kind == kind and not entry.obstacle}

    def get(self, kind: str, name: str) -> Any:
        claims = self._claims(kind, name)
        if not claims:
            names = sorted(self.available(kind))
            hint = did_you_mean(str(name), names)
            installed = ", ".join(names) or "none"
            raise InputError(f"There is no {kind} {name!r}.{hint} Installed: {installed}.{self.failure_hint()}")

        if problem := self.problem(claims[0]):
            raise PluginError(problem)
        return claims[0].provided

    def problem(self, entry: Entry) -> str | None:
        """Why an entry cannot be used, if it cannot."""
        plugins = [claim.plugin for claim in self._claims(entry.kind, entry.name)]
        if len(plugins) > 1:
            return f"The plugins {listed(plugins)} both register the {entry.kind} {entry.name!r}. Uninstall one."
        return entry.obstacle

    def failure_hint(self) -> str:
        """For the end of a message that says that something is not there."""
        flawed = [f"the {entry.kind} {entry.name!r}" for entry in self.entries if entry.flaw]
        failed = [*self.failures, *flawed]
        return f" Not loaded: {listed(failed)}; `seqmatch plugins` says why." if failed else ""

    def _claims(self, kind: str, name: str) -> list[Entry]:
        return [entry for entry in self.entries if entry.kind == kind and entry.name == name]


def find(kind: str, name: str) -> Any:
    """What an installed plugin registered: a "solver", "pricer", "branch rule", "format" or "command", by name."""
    if kind not in HOOKS:
        raise InputError(f"Plugins register no {kind!r}. The kinds are {listed(HOOKS)}.")
    return Registry(kinds=[kind]).get(kind, name)


def _entries_of(label: str, plugin: object, kinds: Iterable[str]) -> list[Entry]:
    """Each plugin gets a manager of its own, so that a bad one leaves no trace in the others."""
    manager = pluggy.PluginManager("seqmatch")
    manager.add_hookspecs(Hooks)
    manager.register(plugin)
    manager.check_pending()

    entries = []
    for kind in kinds:
        hook = HOOKS[kind]
        for found in getattr(manager.hook, hook)():
            if not isinstance(found, Mapping) or not all(isinstance(name, str) for name in found):
                raise PluginError(f"{hook} of the plugin {label} must return a dict of names to objects.")
            for name, provided in found.items():
                if inspect.isclass(provided):
                    raise PluginError(f"{hook} of the plugin {label} gives a class for {name!r}. Give an instance.")
                entries.append(Entry(kind=kind, name=name, plugin=label, provided=provided))
    return entries
