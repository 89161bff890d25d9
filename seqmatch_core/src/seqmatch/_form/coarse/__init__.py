"""A form with fewer, longer periods, whose plans are plans of the fine one at their true values.

Its periods are *blocks* of fine periods. Its places are *seats*: a job for a whole block, or for just the part of it in
which the job has more room. So people change at the boundaries of the blocks, and when the demand of their own job
does, but nobody's odd minute cuts anybody else's day. `seating` finds the seats, and `form` puts the form together.
"""
