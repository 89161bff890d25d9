"""`explain`."""

from seqmatch._explaining import Explanation, explanation
from seqmatch._public.instance import Instance


def explain(instance: Instance, *, min_size: int | None = None, top: int = 100) -> Explanation:
    """Prove each shortage, and list the `top` best remedies of each kind. Raises InfeasibleError if no plan exists."""
    return explanation(instance, min_size=min_size, top=top)
