"""The two pricers of the thesis (4.3.4 and 4.3.5), for one worker at a time. Both are exact under any bans."""

from seqmatch_scip.pricers.mip import MipPricer
from seqmatch_scip.pricers.shortest_path import ShortestPath

__all__ = ["MipPricer", "ShortestPath"]
