"""Maximum parsimony."""

from __future__ import annotations

from dataclasses import dataclass
from typing import SupportsIndex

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
    scores: list[int]
    """The score of each tree. Those of a search are all the same."""
    proven: bool
    """Whether a search ran to its end, so that no tree is shorter."""
    truncated: bool
    """Whether a search found more tied trees than it kept."""

    @property
    def score(self) -> int:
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
    """
    count = None if threads is None else between("threads", threads, 1, 1024)
    return ScoredTrees(**_native.parsimony(as_data(file), options, count))
