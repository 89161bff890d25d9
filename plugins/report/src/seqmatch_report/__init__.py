"""Plans as a page, a picture or calendars, for seqmatch."""

from typing import TYPE_CHECKING

from seqmatch.plugin import hookimpl

if TYPE_CHECKING:
    from seqmatch.plugin import Format


@hookimpl
def seqmatch_formats() -> dict[str, "Format"]:
    from seqmatch_report.calendars import Calendar, CalendarArchive
    from seqmatch_report.page import Page
    from seqmatch_report.picture import Picture

    return {"html": Page(), "svg": Picture(), "ics": Calendar(), "ics-zip": CalendarArchive()}
