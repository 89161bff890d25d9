"""Plans as a page, a picture or calendars, for seqmatch."""

from seqmatch.plugin import Format, hookimpl
from seqmatch_report.calendars import Calendar, CalendarArchive
from seqmatch_report.page import Page
from seqmatch_report.picture import Picture


@hookimpl
def seqmatch_formats() -> dict[str, Format]:
    return {"html": Page(), "svg": Picture(), "ics": Calendar(), "ics-zip": CalendarArchive()}
