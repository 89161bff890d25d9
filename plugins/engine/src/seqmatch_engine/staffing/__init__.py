"""The fewest people for a set of whole tasks (shift minimisation). It works on spans, and builds no state graphs.

`problem` reads the tasks from a form, and splits them into parts. `stage` works on the parts in rounds. Here the
workers of `Tasks` are shifts, as a call is paid for each shift.
"""
