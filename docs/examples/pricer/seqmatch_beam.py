"""An example plugin: a heuristic pricer for scip-bnp."""

from seqmatch.plugin import Lifeline, Pricer, PricingProblem, hookimpl


class BeamPricer:
    """Keeps only the cheapest few partial lifelines in each period."""

    def __init__(self, width: int = 4) -> None:
        self.width = width

    def price(self, problem: PricingProblem) -> list[Lifeline]:
        beam: list[tuple[float, Lifeline]] = [(0.0, ())]
        for period, places in enumerate(problem.costs):
            longer = []
            for cost, lifeline in beam:
                for place, place_cost in places.items():
                    change = problem.change_cost(period - 1, lifeline[-1], place) if period else 0.0
                    longer.append((cost + change + place_cost, (*lifeline, place)))
            beam = sorted(longer)[: self.width]
        # A lifeline must obey the branching decisions, and helps only below the threshold.
        # Returning nothing is fine: an exact pricer has the last word before any bound is claimed.
        return [lifeline for cost, lifeline in beam if cost < problem.threshold and problem.allows(lifeline)]


@hookimpl
def seqmatch_pricers() -> dict[str, Pricer]:
    return {"beam": BeamPricer()}
