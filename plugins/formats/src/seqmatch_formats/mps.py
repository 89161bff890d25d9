"""The thesis's compact model (4.2.1) in free MPS."""

import numpy as np

from seqmatch import Instance
from seqmatch.plugin import CompactModel, compile_instance


class Mps:
    """The compact model for any MIP solver; its optimum is the fewest changes."""

    endings = (".mps",)

    def write_instance(self, instance: Instance) -> bytes:
        model = CompactModel.build(compile_instance(instance).edges(), "thesis")
        names, equal = model.names(), (model.row_lower == model.row_upper).tolist()
        order = np.argsort(model.column, kind="stable")
        row = np.repeat(np.arange(len(equal)), np.diff(model.row_start))[order].tolist()
        value = model.coefficient[order].tolist()
        first = np.searchsorted(model.column[order], np.arange(len(names) + 1)).tolist()
        out = ["NAME seqmatch", "ROWS", " N cost", *(f" {'E' if same else 'L'} r{r}" for r, same in enumerate(equal))]
        out += ["COLUMNS", "    MARKER 'MARKER' 'INTORG'"]
        for column, (name, cost) in enumerate(zip(names, model.cost.tolist(), strict=True)):
            out.append(f"    {name} cost {cost!r}")
            out += [f"    {name} r{row[i]} {value[i]:g}" for i in range(first[column], first[column + 1])]
        out += ["    MARKER 'MARKER' 'INTEND'", "RHS", f"    rhs cost {0.0 - model.constant!r}"]
        out += [f"    rhs r{r} {side:.0f}" for r, side in enumerate(model.row_upper.tolist()) if side]
        out += ["BOUNDS", *(f" UP bound {name} 1" for name in names), "ENDATA", ""]
        return "\n".join(out).encode()
