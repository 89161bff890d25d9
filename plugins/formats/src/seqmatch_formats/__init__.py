"""Rosters, edge tables, plans and research formats for seqmatch."""

from seqmatch.plugin import Format, hookimpl
from seqmatch_formats.cgp import Cgp
from seqmatch_formats.documents import Json
from seqmatch_formats.mps import Mps
from seqmatch_formats.ptask import Ptask
from seqmatch_formats.sgr import Sgr
from seqmatch_formats.tabular import Csv, Folder, Workbook


@hookimpl
def seqmatch_formats() -> dict[str, Format]:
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
