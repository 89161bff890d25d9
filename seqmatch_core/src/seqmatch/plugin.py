"""What plugin authors need beside the names in `seqmatch`."""

from seqmatch._files.source import Source
from seqmatch._form.compact.linear import LinearModel
from seqmatch._form.compact.model import CompactModel
from seqmatch._form.compiler import compile_instance
from seqmatch._form.cover import Cover
from seqmatch._form.edges import Edges
from seqmatch._form.form import CompiledForm
from seqmatch._form.graphs.state_graphs import StateGraphs
from seqmatch._form.graphs.worker_graph import StateGraph
from seqmatch._form.lifelines import Ban, Column, Lifeline, PricingProblem, Visit
from seqmatch._form.period import Period
from seqmatch._form.rules import CompiledRules
from seqmatch._layouts import RosterSheet
from seqmatch._model.intervals import stretches
from seqmatch._model.limits import check_limits
from seqmatch._model.rows import PlanRow
from seqmatch._model.rules import Break, BreakPolicy, DemandRule, JobRules, Rules, Way
from seqmatch._model.timeline import Timeline
from seqmatch._model.wall.days import Day
from seqmatch._model.wall.deployment import Deployment, Piece
from seqmatch._plugins.hooks import hookimpl
from seqmatch._plugins.protocols import BranchRule, Format, Pricer, Solver
from seqmatch._public.sheets import read_sheets
from seqmatch._public.tables import read_edge_table, read_roster
from seqmatch._solving.search import Search
from seqmatch._tables import Table, read_plan_table, roster_table_named

__all__ = [
    "Ban",
    "BranchRule",
    "Break",
    "BreakPolicy",
    "Column",
    "CompactModel",
    "CompiledForm",
    "CompiledRules",
    "Cover",
    "Day",
    "DemandRule",
    "Deployment",
    "Edges",
    "Format",
    "JobRules",
    "Lifeline",
    "LinearModel",
    "Period",
    "Piece",
    "PlanRow",
    "Pricer",
    "PricingProblem",
    "RosterSheet",
    "Rules",
    "Search",
    "Solver",
    "Source",
    "StateGraph",
    "StateGraphs",
    "Table",
    "Timeline",
    "Visit",
    "Way",
    "check_limits",
    "compile_instance",
    "hookimpl",
    "read_edge_table",
    "read_plan_table",
    "read_roster",
    "read_sheets",
    "roster_table_named",
    "stretches",
]
