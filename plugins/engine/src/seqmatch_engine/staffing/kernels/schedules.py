"""Each shift's best schedule under prices, exactly, and the shares of all its schedules at a temperature."""

import numpy as np
from numpy import uint64

from seqmatch_engine.arrays import Doubles
from seqmatch_engine.kernels import kernel
from seqmatch_engine.tasks.tasks import Offers

_NEVER = 30.0
"""An excess, in temperatures, whose weight counts as 0."""


@kernel
def schedule(
    offers: Offers, call: Doubles, extra: Doubles, price: Doubles, temperature: float, cover: Doubles
) -> tuple[float, float]:
    """Return the earnings, Σ max(0, best − call) over the shifts, and the same smoothed by the temperature.

    `cover` gets the slope of the smoothed earnings: each task's shares, summed over the shifts.

    `call` is (shifts,), `extra` is (offers,), and `price` and `cover` are (tasks,). Over a shift's first k offers:

        best[k + 1]  = max(best[k], best[before] + price − extra)
        count[k + 1] = Σ over these two ways of count · exp(−how far it is below the best / temperature)

    So count ≥ 1 is the weight of all schedules over that of the best, and no temperature is too low for it.
    """
    first, task, before, _ = offers
    best = np.empty(len(task) + 1)
    count = np.empty(len(task) + 1)
    taken = np.empty(len(task))  # of the schedules within the first k + 1 offers, the share that holds the last
    share = np.empty(len(task) + 1)
    one = uint64(1)
    per_temperature = 1 / temperature
    earnings = 0.0
    smoothing = 0.0
    for t in range(len(cover)):
        cover[t] = 0.0

    for shift in range(len(first) - 1):
        top = uint64(first[shift])
        size = uint64(first[shift + 1] - first[shift])
        best[0] = 0.0
        count[0] = 1.0
        for k in range(size):
            i = top + k
            earlier = uint64(before[i])
            with_it = best[earlier] + price[uint64(task[i])] - extra[i]
            lead = (with_it - best[k]) * per_temperature
            loser = np.exp(-abs(lead)) if abs(lead) < _NEVER else 0.0
            holding = count[earlier] * (1.0 if lead > 0 else loser)
            count[k + one] = holding + count[k] * (loser if lead > 0 else 1.0)
            best[k + one] = max(with_it, best[k])
            taken[k] = holding / count[k + one]
            share[k] = 0.0
        profit = best[size] - call[shift]
        earnings += max(profit, 0.0)
        loser = np.exp(-abs(profit) * per_temperature)
        called = count[size] * (1.0 if profit > 0 else loser)
        total = called + (loser if profit > 0 else 1.0)
        smoothing += temperature * np.log(total)

        share[size] = called / total
        for back in range(size):
            k = size - one - back
            held = share[k + one] * taken[k]
            cover[uint64(task[top + k])] += held
            share[k] += share[k + one] - held
            share[uint64(before[top + k])] += held
    return earnings, earnings + smoothing
