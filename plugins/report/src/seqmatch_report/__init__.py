"""Plans as a page or a picture, for seqmatch."""

from seqmatch.plugin import Format, hookimpl
from seqmatch_report.page import Page
from seqmatch_report.picture import Picture


@hookimpl
def seqmatch_formats() -> dict[str, Format]:
    return {"html": Page(), "svg": Picture()}
