"""The branch rules and pricers of scip-bnp side by side: `python -m benchmarks.branching`."""

import random
import time
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from scipy.stats import wilcoxon

from benchmarks.report import table
from seqmatch import Instance, generate, solve

TIME_LIMIT = 600


@dataclass(frozen=True)
class Family:
    """Random graphs of one size. `skills` is how many jobs a worker can do in a period."""

    workers: int
    periods: int
    skills: int
    count: int
    twins: bool = False
    """Whether the workers come in pairs that are alike."""

    def __str__(self) -> str:
        return f"{self.count} of {self.workers} × {self.periods}" + (", in twins" if self.twins else "")

    def instances(self) -> list[Instance]:
        if self.twins:
            return [self._with_twins(seed) for seed in range(self.count)]
        sizes = {"workers": self.workers, "periods": self.periods, "skills": self.skills}
        return [generate("thesis", seed=seed, **sizes) for seed in range(self.count)]

    def _with_twins(self, seed: int) -> Instance:
        rng = random.Random(seed)
        edges = []
        for period, pair in product(range(self.periods), range(self.workers // 2)):
            for job in rng.sample(range(self.workers), self.skills):
                edges += [(period, f"w{pair}{twin}", f"j{job}") for twin in "ab"]
        return Instance.from_edges(edges)


FOR_RULES = [
    Family(workers=16, periods=8, skills=6, count=20),
    Family(workers=12, periods=10, skills=6, count=60, twins=True),  # most need no tree
]
FOR_PRICERS = Family(workers=12, periods=6, skills=5, count=6)


@dataclass(frozen=True)
class Proof:
    objective: float
    nodes: int
    columns: int
    seconds: float
    """Of the processor. The solver uses one thread."""


def prove(instance: Instance, branching: str = "smp", pricer: str = "shortest-path", start: str = "first") -> Proof:
    began = time.process_time()
    solution = solve(
        instance, "scip-bnp", branching=branching, pricer=pricer, options={"start": start}, time_limit=TIME_LIMIT
    )
    assert solution.status == "optimal"
    return Proof(
        objective=solution.objective,
        nodes=solution.stats["nodes"],
        columns=solution.stats["columns"],
        seconds=time.process_time() - began,
    )


def rule_rows(family: Family) -> Iterator[list[object]]:
    """`p` is the chance of so uneven a result between two rules that are alike (Wilcoxon, on the nodes)."""
    instances = family.instances()
    proofs = {rule: [prove(instance, branching=rule) for instance in instances] for rule in ("smp", "ryan-foster")}
    assert [proof.objective for proof in proofs["smp"]] == [proof.objective for proof in proofs["ryan-foster"]]

    nodes = {rule: [proof.nodes for proof in own] for rule, own in proofs.items()}
    chance = float(wilcoxon(nodes["smp"], nodes["ryan-foster"]).pvalue)
    for rule, rival in [("smp", "ryan-foster"), ("ryan-foster", "smp")]:
        smaller = sum(own < other for own, other in zip(nodes[rule], nodes[rival], strict=True))
        seconds = sum(proof.seconds for proof in proofs[rule])
        yield [family, rule, sum(nodes[rule]), max(nodes[rule]), smaller, chance, seconds]


def pricer_rows() -> Iterator[list[object]]:
    instances = FOR_PRICERS.instances()
    for start in ("first", "none"):
        for pricer in ("shortest-path", "mip"):
            proofs = [prove(instance, pricer=pricer, start=start) for instance in instances]
            columns = sum(proof.columns for proof in proofs)
            yield [start, pricer, columns, sum(proof.seconds for proof in proofs)]


def main() -> None:
    prove(FOR_PRICERS.instances()[0])  # so that no run is charged for imports
    header = ["instances", "rule", "nodes", "largest tree", "smaller tree on", "p", "seconds"]
    table("branching", header, (row for family in FOR_RULES for row in rule_rows(family)))
    table("pricers", ["start", "pricer", "columns", "seconds"], pricer_rows())


if __name__ == "__main__":
    main()
