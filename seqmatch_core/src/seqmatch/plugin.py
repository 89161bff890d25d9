"""What plugin authors need beside the names in `seqmatch`."""

from typing import TYPE_CHECKING

from seqmatch._lazy import load_on_use

if TYPE_CHECKING:
    from seqmatch._briefing import Briefing as Briefing
    from seqmatch._briefing.listing import Listing as Listing
    from seqmatch._checking.contracts import broken_contracts as broken_contracts
    from seqmatch._child import reports_of as reports_of
    from seqmatch._cli.inputs import Reading as Reading
    from seqmatch._cli.running import Running as Running
    from seqmatch._files.source import Source as Source
    from seqmatch._form.compact.linear import LinearModel as LinearModel
    from seqmatch._form.compact.model import CompactModel as CompactModel
    from seqmatch._form.compact.tally_steps import TallySteps as TallySteps
    from seqmatch._form.compiler import compile_instance as compile_instance
    from seqmatch._form.compiling.kernels import compiling as compiling
    from seqmatch._form.compiling.kernels import jit as jit
    from seqmatch._form.cover import Cover as Cover
    from seqmatch._form.edges import Edges as Edges
    from seqmatch._form.form import CompiledForm as CompiledForm
    from seqmatch._form.graphs.state_graphs import StateGraphs as StateGraphs
    from seqmatch._form.graphs.worker_graph import StateGraph as StateGraph
    from seqmatch._form.lifelines import Ban as Ban
    from seqmatch._form.lifelines import Column as Column
    from seqmatch._form.lifelines import Lifeline as Lifeline
    from seqmatch._form.lifelines import PricingProblem as PricingProblem
    from seqmatch._form.lifelines import Visit as Visit
    from seqmatch._form.period import Period as Period
    from seqmatch._form.rules import CompiledRules as CompiledRules
    from seqmatch._form.tallies import Tallies as Tallies
    from seqmatch._model.contracts import Contracts as Contracts
    from seqmatch._model.contracts import Shift as Shift
    from seqmatch._model.contracts_book import ContractBook as ContractBook
    from seqmatch._model.intervals import stretches as stretches
    from seqmatch._model.limits import check_limits as check_limits
    from seqmatch._model.preparing import prepare as prepare
    from seqmatch._model.rows import PlanRow as PlanRow
    from seqmatch._model.rules import Break as Break
    from seqmatch._model.rules import BreakPolicy as BreakPolicy
    from seqmatch._model.rules import DemandRule as DemandRule
    from seqmatch._model.rules import JobRules as JobRules
    from seqmatch._model.rules import Limit as Limit
    from seqmatch._model.rules import Presence as Presence
    from seqmatch._model.rules import Rules as Rules
    from seqmatch._model.rules import StintCost as StintCost
    from seqmatch._model.rules import Way as Way
    from seqmatch._model.settings import Settings as Settings
    from seqmatch._model.timeline import Timeline as Timeline
    from seqmatch._model.wall.days import Day as Day
    from seqmatch._model.wall.deployment import DaySheet as DaySheet
    from seqmatch._model.wall.deployment import Deployment as Deployment
    from seqmatch._model.wall.deployment import Piece as Piece
    from seqmatch._model.wall.shifts import PlannedShift as PlannedShift
    from seqmatch._plugins.hooks import hookimpl as hookimpl
    from seqmatch._plugins.protocols import BranchRule as BranchRule
    from seqmatch._plugins.protocols import Format as Format
    from seqmatch._plugins.protocols import Pricer as Pricer
    from seqmatch._plugins.protocols import Solver as Solver
    from seqmatch._plugins.registry import find as find
    from seqmatch._public.layouts import RosterSheet as RosterSheet
    from seqmatch._public.sheets import read_sheets as read_sheets
    from seqmatch._public.tables import read_edge_table as read_edge_table
    from seqmatch._public.tables import read_roster as read_roster
    from seqmatch._public.tables import roster_tables as roster_tables
    from seqmatch._public.tables import stretch_cells as stretch_cells
    from seqmatch._solving.search import Search as Search
    from seqmatch._tables import SCHEMA as SCHEMA
    from seqmatch._tables import SETTINGS as SETTINGS
    from seqmatch._tables import ColumnSchema as ColumnSchema
    from seqmatch._tables import Table as Table
    from seqmatch._tables import TableSchema as TableSchema
    from seqmatch._tables import read_plan_table as read_plan_table
    from seqmatch._tables import roster_table_named as roster_table_named
    from seqmatch._tables.cells.remarks import locate as locate
    from seqmatch._verbs.arguments import step_of as step_of
    from seqmatch._verbs.planning import solution_of as solution_of

if not TYPE_CHECKING:
    __all__, __getattr__ = load_on_use(__name__, __file__)

    def __dir__() -> list[str]:
        return __all__
