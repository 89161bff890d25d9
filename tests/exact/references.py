"""Values that owe nothing to branch-and-price."""

import numpy as np
from scipy.optimize import LinearConstraint, milp
from scipy.sparse import csr_array

from seqmatch.plugin import CompactModel, compile_instance


def compact_value(instance, formulation="thesis"):
    """The optimum of the compact model's LP."""
    model = CompactModel.build(compile_instance(instance).edges(), formulation)
    matrix = csr_array((model.coefficient, model.column.astype(np.int32), model.row_start.astype(np.int32)))
    rows = LinearConstraint(matrix, model.row_lower, model.row_upper)
    return model.constant + milp(model.cost, constraints=rows, bounds=(0, 1)).fun
