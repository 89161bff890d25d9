"""Views of a compiled form that need no edges."""

import numpy as np

from seqmatch.plugin import CompiledForm
from seqmatch_engine.chains import Plan


def job_spans(form: CompiledForm) -> Plan:
    """The spans of the jobs, with those that touch joined."""
    spans = form.joined_spans()
    return spans[spans[:, 1] != form.idle]


def depth(column: Plan, start: Plan, end: Plan, periods: int, columns: int) -> Plan:
    """Periods × columns: how many of the intervals hold each period."""
    steps = np.zeros((periods + 1, columns), np.int32)
    np.add.at(steps, (start, column), np.int32(1))
    np.add.at(steps, (end, column), np.int32(-1))
    return np.cumsum(steps[:-1], axis=0, dtype=np.int32)
