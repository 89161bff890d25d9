"""Rosters, edge tables, plans and research formats for seqmatch."""

from typing import TYPE_CHECKING

from seqmatch.plugin import hookimpl

if TYPE_CHECKING:
    from seqmatch.plugin import Format


@hookimpl
def seqmatch_formats() -> dict[str, "Format"]:
    from seqmatch_formats.cgp import Cgp
    from seqmatch_formats.documents import Json
    from seqmatch_formats.mps import Mps
    from seqmatch_formats.ptask import Ptask
    from seqmatch_formats.sgr import Sgr
    from seqmatch_formats.tabular import Csv, Folder, Workbook

    return {
        "folder": Folder(),
        "csv": Csv(),
        "xlsx": Workbook(),
        "json": Json(),
        "ptask": Ptask(),
        "sgr": Sgr(),
        "cgp": Cgp(),
        "mps": Mps(),
    }
