"""What annealing is the same in, with rules or without. docs/methods.md has the mathematics.

A *cell* is a job, or idleness, in one period. An *edge* is one worker in one cell, and a *lifeline* is a worker's edges
through time. The Lagrangian relaxation lets cells overflow, and gives each a multiplier, its *price*. At a
*temperature*, each worker alone then draws a lifeline with weight exp(−priced cost / temperature). An edge's *marginal*
is the chance that the lifeline takes it.

A *level* is the relaxation laid out for one temperature. An *iteration* passes messages through it, forward and back,
and moves each price so that the marginals in its cell come nearer to the cell's room. *Cooling* follows the best prices
down to a temperature near 0, where they give the LP bound. *Reinforcement* rewards each edge for its own marginal until
all marginals are 0 or 1, which gives a plan.

    driver      shares the threads between the search for plans and that for bounds
    bounding    coolings of growing length, while they gain
    prices      extrapolation from one temperature to the next
    bandit      learns which settings pay
    pool        threads that share one step
"""
