"""What a planner reads of a plan. Each sentence is made here, for the page, the workbook and the terminal alike."""

from seqmatch._briefing.briefing import Briefing as Briefing
