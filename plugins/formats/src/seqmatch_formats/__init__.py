"""Rosters, edge tables, plans and research formats for seqmatch."""

from typing import TYPE_CHECKING, Any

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
    from seqmatch_formats.tabular import Csv, Folder, OtherWorkbook, Workbook

    return {
        "folder": Folder(),
        "csv": Csv(),
        "xlsx": Workbook(),
        "ods": OtherWorkbook(),
        "json": Json(),
        "ptask": Ptask(),
        "sgr": Sgr(),
        "cgp": Cgp(),
        "mps": Mps(),
    }


class Layouts:
    """Rotas as people keep them: recognises their layout, or takes it from a mapping."""

    def arrange(self, name: str, sheets: Any, **options: Any) -> object:
        from seqmatch_formats.layouts.arranging import Arranged

        return Arranged(name, sheets, **options)


@hookimpl
def seqmatch_layouts() -> dict[str, Layouts]:
    return {"sheets": Layouts()}
