"""Maximum parsimony."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from typing import Any, SupportsIndex

from . import _native
from ._arguments import between
from ._files import File, as_data
from ._keywords import takes


@dataclass(frozen=True, repr=False, kw_only=True)
class ScoredTrees:
    """What `arborank.parsimony` found."""

    __module__ = "arborank"

    trees: list[str]
    """Each tree in Newick, as the command line prints it."""
    scores: list[int | Any]
    """The score of each tree: an `int`, or a `Decimal` if it is not whole. A search has one."""
    proven: bool
    """Whether an exact search ran to its end, so that no tree is shorter."""
    truncated: bool
    """Whether a search found more tied trees than it kept."""
    hits: int | None = None
    """If the score is unproven and comes from the heuristic search: how many runs hit it."""

    @property
    def score(self) -> int | Any:
        """The lowest score."""
        return min(self.scores)

    def __repr__(self) -> str:
        trees = f"{len(self.trees)} tree{'s' * (len(self.trees) != 1)}"
        return f"<arborank.ScoredTrees: score {self.score}, {trees}{', proven' * self.proven}>"


@takes(_native.flags("parsimony"))
def parsimony(
    file: File, /, *, threads: SupportsIndex | None = None, options: dict[str, object]
) -> ScoredTrees:
    """Every most parsimonious tree of a matrix of DNA, protein or morphology.

    The file is a path or is open. The search uses all cores unless `threads` says otherwise.
    Past 15 to 30 taxa its proof takes too long, and `heuristic=True` does without.
    """
    count = None if threads is None else between("threads", threads, 1, 1024)
    found = _native.parsimony(as_data(file), options, count)
    return ScoredTrees(
        trees=found["trees"],
        scores=[Decimal(score) if "." in score else int(score) for score in found["scores"]],
        proven=found["proven"],
        truncated=found["truncated"],
        hits=found["hits"],
    )
