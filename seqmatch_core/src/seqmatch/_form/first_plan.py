"""A first valid plan under rules. Everyone idles but for their pins, unless a rule makes them hold more."""

import numpy as np

from seqmatch._checking.reasons import pinned
from seqmatch._checking.rules import Breach
from seqmatch._errors import listed
from seqmatch._form.compact.flows import FlowModel
from seqmatch._form.form import CompiledForm
from seqmatch._form.graphs.resources import Resources
from seqmatch._form.graphs.state_graphs import BETWEEN, StateGraphs
from seqmatch._form.pins import refuse_pins
from seqmatch._form.rules import CompiledRules
from seqmatch._model.instance import BaseInstance
from seqmatch._model.intervals import Ints, Spans


def first_valid_plan(form: CompiledForm, rules: CompiledRules) -> Ints:
    """`form.first_plan` holds only the pins and history so far. Raises InfeasibleError if no plan exists.

    Pins alone may break a rule that more work would keep: two pins to one job, nearer than its rest, must be joined,
    and a pinned trainee needs somebody beside them.
    """
    breaches = list(rules._check.breaches(form.first_plan))
    if not breaches:
        return form.first_plan

    from seqmatch._form.graphs.building import build_graphs

    instance = rules._problem.instance
    offenders = np.unique([breach.worker for breach in breaches])
    graphs = build_graphs(rules._problem, Resources(), workers=offenders)
    has_no_path = np.diff(graphs.first_node)[graphs.graph] == 0
    stuck = zip(graphs.worker[has_no_path], graphs.start[has_no_path], graphs.end[has_no_path], strict=True)
    refuse_pins([_against_a_rule(instance, breaches, *shift) for shift in stuck])

    if instance.rules.trainees:  # others may have to work too; mostly a few spans will do
        within = _spans_that_may_help(form, breaches)
        plan = _least_work(form, build_graphs(rules._problem, Resources(), within=within, workers=within[:, 0]))
        if plan is None:
            plan = _least_work(form, build_graphs(rules._problem, Resources()))
    else:
        plan = _least_work(form, graphs)
    if plan is None:
        refuse_pins([_why_not(instance, breach) for breach in breaches])
    assert plan is not None
    return plan


def _spans_that_may_help(form: CompiledForm, breaches: list[Breach]) -> Ints:
    """All those of the workers who break a rule, and everybody's on the job of a lone trainee at that time."""
    spans = Spans.of(form.spans)
    may_help = np.isin(spans.worker, [breach.worker for breach in breaches])
    for breach in breaches:
        if breach.rule == "trainee":
            may_help |= (spans.place == breach.job) & (spans.start < breach.end) & (breach.start < spans.end)
    return form.spans[may_help]


def _why_not(instance: BaseInstance, breach: Breach) -> str:
    reason = _against_a_rule(instance, [breach], breach.worker, 0, instance.periods)
    if breach.rule == "trainee":
        return f"{reason} Nobody who is trained can be there all that time. Move the pin, or add a place or a trainer."
    if breach.rule == "most":
        return reason
    return f"{reason} Holding a job between the pins would take another's place."


def _against_a_rule(instance: BaseInstance, breaches: list[Breach], worker: int, start: int, end: int) -> str:
    own = [breach for breach in breaches if breach.worker == worker]
    breach = next((breach for breach in own if breach.start < end and start < breach.end), own[0])
    pins = Spans.of(instance.pins)
    pins = pins.take((pins.worker == worker) & (pins.start < end) & (pins.end > start))
    involved = pins.take((pins.start <= breach.end) & (pins.end >= breach.start))
    rows = (involved if len(involved.worker) else pins).rows().tolist()
    return f"{listed(pinned(instance, *row) for row in rows)}. That breaks the rule {breach.rule}: {breach.message}"


def _least_work(form: CompiledForm, graphs: StateGraphs) -> Ints | None:
    """The lifelines of these graphs that fit beside all other pins, with as few periods on jobs as can be."""
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import csr_array

    if not np.diff(graphs.first_node).all():
        return None
    model = FlowModel.build(form, graphs, shortage_cost=0.0)
    entered = model._graphs.place[model._graphs.head]
    works = np.zeros(len(model.cost))
    works[: len(entered)] = (entered != BETWEEN) & (entered != form.idle)
    shape = (len(model.row_lower), len(model.cost))
    matrix = csr_array(
        (model.coefficient, model.column.astype(np.int32), model.row_start.astype(np.int32)), shape=shape
    )
    rows = LinearConstraint(matrix, model.row_lower, model.row_upper)
    found = milp(
        works, integrality=np.arange(len(works)) < model.integers, bounds=Bounds(0, model.upper), constraints=rows
    )
    return None if found.x is None else model.plan(found.x)
