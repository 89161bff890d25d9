"""A plan that obeys every rule and covers most of the demand, in plain Python and without the state graphs.

It works on stints, so its time does not grow with finer periods. `agenda` says when the rules let one worker take a
job, and `seats` where people are still wanted. `free_time` gathers both for each duty, and `filling` hands out the
stints in the order of time.
"""
