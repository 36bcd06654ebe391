# Written by stubs.py from the catalog. Do not edit.

from collections.abc import Iterable, Iterator
from os import PathLike
from typing import Any, Literal, SupportsIndex, overload

from . import tables as tables
from ._arguments import Graph
from ._element import Element as Element
from ._errors import InputError as InputError
from ._errors import InputWarning as InputWarning
from ._errors import LimitError as LimitError
from ._families import rank as rank
from ._families import unrank as unrank
from ._family import Family as Family
from ._files import File, Objects
from ._parsimony import ScoredTrees as ScoredTrees
from ._picture import Picture as Picture
from ._structure import Structure as Structure
from ._tree import Tree as Tree

__version__: str

__all__ = [
    "Element",
    "Family",
    "InputError",
    "InputWarning",
    "LimitError",
    "Picture",
    "ScoredTrees",
    "Structure",
    "Tree",
    "compare",
    "convert",
    "draw",
    "parsimony",
    "rank",
    "read",
    "stream",
    "tables",
    "unrank",
    "write",
    "dyck",
    "kary",
    "ordered",
    "schroeder",
    "neuronal",
    "forest",
    "motzkin",
    "motzkin2",
    "grand_dyck",
    "rna",
    "subsets",
    "combinations",
    "multicombinations",
    "arrangements",
    "tuples",
    "compositions",
    "bounded_compositions",
    "partitions",
    "set_partitions",
    "permutations",
    "derangements",
    "alternating",
    "multiset_permutations",
    "labelled",
    "labeled",
    "spanning",
    "unordered",
    "free",
    "shapes",
    "phylogeny",
    "histories",
    "grammar",
    "regex",
]

def compare(
    first: Objects,
    second: Objects | None = None,
    /,
    *,
    metric: Iterable[str] | None = None,
    slip: bool = False,
    unrooted: bool = False,
    source: Literal["dot-bracket", "vienna", "ct", "bpseq", "stockholm", "pair-table", "pairs", "newick", "nexus", "dyck", "parens", "degrees", "parents", "e", "phat", "rs", "binary", "matching", "partition", "partition-arcs", "perm231", "perm312", "motzkin2", "motzkin2-rec", "x", "z", "p", "sizes", "kperm", "lmr", "schroeder-path"] | None = None,
    k: SupportsIndex | None = None,
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    arity: SupportsIndex | None = None,
) -> list[dict[str, Any]]:
    r"""The distances between trees or structures, which are given as `convert` takes them.

    Two sides are compared in order, with the first as the reference. A side of one object is
    compared with each of the other's, and one side alone gives all its pairs.

    Each pair is a dict, as `pandas.DataFrame` takes it. `first` and `second` are the names, or else
    the indices. Without `metric`, a value that a pair cannot have is None, with a warning.

    >>> import arborank
    >>> arborank.compare("(((...)))", ".((...)).", metric=["base-pair", "f1"])
    [{'first': 0, 'second': 0, 'base_pair': 1, 'f1': 0.8}]

    Args:
        metric: Only these: base-pair, precision, recall, f1, mcc or tree-edit for
            structures, tree-edit for ordered trees, rf for phylogenies.
        slip: For precision, recall, f1 and mcc: accept a pair that has one end off by one.
        unrooted: For rf: count the splits, in place of the clades.
        source: The format to read [default: recognised by content].
        k or arity: The number of children that every internal node must have. Reading z
            needs it.
        unary: What to do with nodes that have one child.
            "keep": Keep them.
            "suppress": Put the child in the place of each.
        forbidden: What to do with pairs that the family or a tree cannot hold.
            "refuse": Stop at the first.
            "remove": Drop them, and say how many.
        pseudoknots: What to do with crossing pairs.
            "keep": Keep them. A tree or a rank cannot hold them.
            "remove": Keep a largest nested subset of the pairs.
        per_sequence: Give each sequence of an alignment its own structure, in place of the
            consensus.
        own_structures: Give each sequence a structure too, but prefer its own #=GR SS line
            to the consensus.
        layers: What to do with pseudoknots that stand in further lines, as in SS_cons_1 or
            SimRNA's files.
            "separate": Skip further consensus lines, and read any other line as a
                structure.
            "merge": Join them into one structure, unless they are marked as alternatives.
        local_sequences: Give each local structure of RNALfold or RNALalifold its part of
            the sequence.
        shared_sequence: Give a structure that has a name but no sequence the last sequence
            above it.
        multiplets: What to do with a base that has several partners.
            "refuse": Stop at the first.
            "remove": Keep one of its pairs, with a warning.
        structure_column: The heading or the number of the column of a CSV or TSV file that
            has the structures.
    """

def convert(
    objects: Objects,
    /,
    *,
    to: Literal["dot-bracket", "vienna", "ct", "bpseq", "stockholm", "pair-table", "pairs", "elements", "newick", "nexus", "dyck", "parens", "degrees", "parents", "e", "phat", "rs", "binary", "matching", "partition", "partition-arcs", "perm231", "perm312", "motzkin2", "motzkin2-rec", "x", "z", "p", "sizes", "kperm", "lmr", "schroeder-path"],
    plain: bool = False,
    strict_quotes: bool = False,
    source: Literal["dot-bracket", "vienna", "ct", "bpseq", "stockholm", "pair-table", "pairs", "newick", "nexus", "dyck", "parens", "degrees", "parents", "e", "phat", "rs", "binary", "matching", "partition", "partition-arcs", "perm231", "perm312", "motzkin2", "motzkin2-rec", "x", "z", "p", "sizes", "kperm", "lmr", "schroeder-path"] | None = None,
    k: SupportsIndex | None = None,
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    arity: SupportsIndex | None = None,
) -> Any:
    r"""Trees or structures in another format. Each becomes the other by Waterman's bijection.

    They may be given as text, as the numbers of one code, as a `pathlib.Path`, or as `Tree` and
    `Structure` objects. The result is a tuple of ints where the format is a flat list of numbers,
    and else the text without its last line end.

    >>> import arborank
    >>> arborank.convert("((..).)", to="e")
    (3, 3, 2, 0, 0, 0)

    Args:
        to: The format to write.
        plain: Leave out the comments of trees, which some programs refuse.
        strict_quotes: In NEXUS, quote every label with punctuation, even if its _ then no
            longer means a space.
        source: The format to read [default: recognised by content].
        k or arity: The number of children that every internal node must have. Reading z
            needs it.
        unary: What to do with nodes that have one child.
            "keep": Keep them.
            "suppress": Put the child in the place of each.
        forbidden: What to do with pairs that the family or a tree cannot hold.
            "refuse": Stop at the first.
            "remove": Drop them, and say how many.
        pseudoknots: What to do with crossing pairs.
            "keep": Keep them. A tree or a rank cannot hold them.
            "remove": Keep a largest nested subset of the pairs.
        per_sequence: Give each sequence of an alignment its own structure, in place of the
            consensus.
        own_structures: Give each sequence a structure too, but prefer its own #=GR SS line
            to the consensus.
        layers: What to do with pseudoknots that stand in further lines, as in SS_cons_1 or
            SimRNA's files.
            "separate": Skip further consensus lines, and read any other line as a
                structure.
            "merge": Join them into one structure, unless they are marked as alternatives.
        local_sequences: Give each local structure of RNALfold or RNALalifold its part of
            the sequence.
        shared_sequence: Give a structure that has a name but no sequence the last sequence
            above it.
        multiplets: What to do with a base that has several partners.
            "refuse": Stop at the first.
            "remove": Keep one of its pairs, with a warning.
        structure_column: The heading or the number of the column of a CSV or TSV file that
            has the structures.
    """

def draw(
    objects: Objects,
    /,
    *,
    view: Literal["auto", "tree", "phylogram", "path", "arcs", "loops"] = "auto",
    columns: SupportsIndex | None = None,
    width: SupportsIndex | None = None,
    source: Literal["dot-bracket", "vienna", "ct", "bpseq", "stockholm", "pair-table", "pairs", "newick", "nexus", "dyck", "parens", "degrees", "parents", "e", "phat", "rs", "binary", "matching", "partition", "partition-arcs", "perm231", "perm312", "motzkin2", "motzkin2-rec", "x", "z", "p", "sizes", "kperm", "lmr", "schroeder-path"] | None = None,
    k: SupportsIndex | None = None,
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    arity: SupportsIndex | None = None,
) -> Picture:
    r"""A picture of what `convert` takes, with each object captioned with its name.

    Args:
        view: How to show a tree or a structure.
            "auto": As its format suggests.
            "tree": Nodes and edges, from the root down.
            "phylogram": From the root to the right, with branches to scale if they have
                lengths.
            "path": The Dyck path, or the Schröder path of that format.
            "arcs": Arcs: the blocks of a partition, or the pairs of a structure.
            "loops": The usual figure of a structure: stems as ladders, and loops as
                circles.
        columns: The pictures in a row [default: as many as fit].
        width: Cut text into strips of this many characters.
        source: The format to read [default: recognised by content].
        k or arity: The number of children that every internal node must have. Reading z
            needs it.
        unary: What to do with nodes that have one child.
            "keep": Keep them.
            "suppress": Put the child in the place of each.
        forbidden: What to do with pairs that the family or a tree cannot hold.
            "refuse": Stop at the first.
            "remove": Drop them, and say how many.
        pseudoknots: What to do with crossing pairs.
            "keep": Keep them. A tree or a rank cannot hold them.
            "remove": Keep a largest nested subset of the pairs.
        per_sequence: Give each sequence of an alignment its own structure, in place of the
            consensus.
        own_structures: Give each sequence a structure too, but prefer its own #=GR SS line
            to the consensus.
        layers: What to do with pseudoknots that stand in further lines, as in SS_cons_1 or
            SimRNA's files.
            "separate": Skip further consensus lines, and read any other line as a
                structure.
            "merge": Join them into one structure, unless they are marked as alternatives.
        local_sequences: Give each local structure of RNALfold or RNALalifold its part of
            the sequence.
        shared_sequence: Give a structure that has a name but no sequence the last sequence
            above it.
        multiplets: What to do with a base that has several partners.
            "refuse": Stop at the first.
            "remove": Keep one of its pairs, with a warning.
        structure_column: The heading or the number of the column of a CSV or TSV file that
            has the structures.
    """

def parsimony(
    file: File,
    /,
    *,
    threads: SupportsIndex | None = None,
    matrix: SupportsIndex | None = None,
    data: Literal["auto", "dna", "protein", "standard", "binary"] = "auto",
    ids: bool = False,
    gaps: Literal["auto", "missing", "state"] = "auto",
    assumptions: Literal["apply", "ignore"] = "apply",
    exclude: str | Iterable[SupportsIndex] | None = None,
    weights: str | Iterable[SupportsIndex] | None = None,
    ordered: str | Iterable[SupportsIndex] | None = None,
    outgroup: str | None = None,
    heuristic: bool = False,
    seed: SupportsIndex | None = None,
    constraint: str | Tree | PathLike[str] | None = None,
    time_limit: float | None = None,
    max_trees: SupportsIndex | None = None,
    score: str | PathLike[str] | None = None,
    collapse: bool = False,
    consensus: bool = False,
    ancestors: bool = False,
    branch_lengths: bool = False,
    plain: bool = False,
) -> ScoredTrees:
    r"""Every most parsimonious tree of a matrix of DNA, protein or morphology.

    The file is a path or is open. The search uses all cores unless `threads` says otherwise.
    Past 15 to 30 taxa its proof takes too long, and `heuristic=True` does without.

    Args:
        matrix: Read the N-th matrix of a file that holds several, from 1.
        data: What the symbols mean.
            "auto": What the file declares, or else what its content looks like.
            "dna": DNA or RNA, with the IUPAC codes.
            "protein": Amino acids.
            "standard": Morphology: each digit or letter is a state.
            "binary": The same as standard.
        ids: Name a FASTA sequence by its first word, without its description.
        gaps: What a gap means.
            "auto": What the file's GAPMODE says, or else missing.
            "missing": Any state could stand there.
            "state": One more state.
        assumptions: What to do with the file's exclusions, weights, character types and
            GAPMODE.
            "apply": Apply them, and say which.
            "ignore": Take every character as unordered, with weight 1.
        exclude: Leave out these characters, numbered from 1: 1-20,35 or 3-.\3 or the name
            of a CHARSET.
        weights: Give weights to lists of characters, as in '2: 1-10, 0.5: 14', or one to
            each: 1,1,4.
        ordered: Make these characters, or all, ordered: from state 0 to state 2 is then two
            steps.
        outgroup: Draw the trees with this taxon at the base [default: the first].
        heuristic: Search without a proof, until the best score has been hit several times.
        seed: The seed of the heuristic search [default: 0].
        constraint: Search only the trees that have each split of this one, in Newick or
            @FILE. Other taxa may go anywhere.
        time_limit: Stop after this time, which goes to a heuristic search first and then to
            the proof.
        max_trees: Keep at most N tied trees [default: 1000000, or 10000 for a heuristic
            search; fewer with many taxa].
        score: Score the trees of this file, and do not search.
        collapse: Contract the branches on which no reconstruction has a change, and give
            each tree once.
        consensus: Give the strict consensus of all the best trees.
        ancestors: Label each internal node with its sequence in one most parsimonious
            reconstruction.
        branch_lengths: Give each branch its changes in that reconstruction.
        plain: Leave out all comments, such as the score.
    """

def read(
    file: File,
    /,
    *,
    source: Literal["dot-bracket", "vienna", "ct", "bpseq", "stockholm", "pair-table", "pairs", "newick", "nexus", "dyck", "parens", "degrees", "parents", "e", "phat", "rs", "binary", "matching", "partition", "partition-arcs", "perm231", "perm312", "motzkin2", "motzkin2-rec", "x", "z", "p", "sizes", "kperm", "lmr", "schroeder-path"] | None = None,
    k: SupportsIndex | None = None,
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    arity: SupportsIndex | None = None,
) -> list[Any]:
    r"""Every `Tree` or `Structure` of a file, which is a path or is open.

    Its format, its encoding and gzip are recognised by its content. Only the formats of one tree a
    line need `source`.

    Args:
        source: The format to read [default: recognised by content].
        k or arity: The number of children that every internal node must have. Reading z
            needs it.
        unary: What to do with nodes that have one child.
            "keep": Keep them.
            "suppress": Put the child in the place of each.
        forbidden: What to do with pairs that the family or a tree cannot hold.
            "refuse": Stop at the first.
            "remove": Drop them, and say how many.
        pseudoknots: What to do with crossing pairs.
            "keep": Keep them. A tree or a rank cannot hold them.
            "remove": Keep a largest nested subset of the pairs.
        per_sequence: Give each sequence of an alignment its own structure, in place of the
            consensus.
        own_structures: Give each sequence a structure too, but prefer its own #=GR SS line
            to the consensus.
        layers: What to do with pseudoknots that stand in further lines, as in SS_cons_1 or
            SimRNA's files.
            "separate": Skip further consensus lines, and read any other line as a
                structure.
            "merge": Join them into one structure, unless they are marked as alternatives.
        local_sequences: Give each local structure of RNALfold or RNALalifold its part of
            the sequence.
        shared_sequence: Give a structure that has a name but no sequence the last sequence
            above it.
        multiplets: What to do with a base that has several partners.
            "refuse": Stop at the first.
            "remove": Keep one of its pairs, with a warning.
        structure_column: The heading or the number of the column of a CSV or TSV file that
            has the structures.
    """

def stream(
    file: File,
    /,
    *,
    source: Literal["dot-bracket", "vienna", "ct", "bpseq", "stockholm", "pair-table", "pairs", "newick", "nexus", "dyck", "parens", "degrees", "parents", "e", "phat", "rs", "binary", "matching", "partition", "partition-arcs", "perm231", "perm312", "motzkin2", "motzkin2-rec", "x", "z", "p", "sizes", "kperm", "lmr", "schroeder-path"] | None = None,
    k: SupportsIndex | None = None,
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    arity: SupportsIndex | None = None,
) -> Iterator[Any]:
    r"""The same as `read`, but one at a time, so that a path of any size takes constant memory.

    Args:
        source: The format to read [default: recognised by content].
        k or arity: The number of children that every internal node must have. Reading z
            needs it.
        unary: What to do with nodes that have one child.
            "keep": Keep them.
            "suppress": Put the child in the place of each.
        forbidden: What to do with pairs that the family or a tree cannot hold.
            "refuse": Stop at the first.
            "remove": Drop them, and say how many.
        pseudoknots: What to do with crossing pairs.
            "keep": Keep them. A tree or a rank cannot hold them.
            "remove": Keep a largest nested subset of the pairs.
        per_sequence: Give each sequence of an alignment its own structure, in place of the
            consensus.
        own_structures: Give each sequence a structure too, but prefer its own #=GR SS line
            to the consensus.
        layers: What to do with pseudoknots that stand in further lines, as in SS_cons_1 or
            SimRNA's files.
            "separate": Skip further consensus lines, and read any other line as a
                structure.
            "merge": Join them into one structure, unless they are marked as alternatives.
        local_sequences: Give each local structure of RNALfold or RNALalifold its part of
            the sequence.
        shared_sequence: Give a structure that has a name but no sequence the last sequence
            above it.
        multiplets: What to do with a base that has several partners.
            "refuse": Stop at the first.
            "remove": Keep one of its pairs, with a warning.
        structure_column: The heading or the number of the column of a CSV or TSV file that
            has the structures.
    """

def write(
    objects: Objects,
    path: str | PathLike[str],
    /,
    *,
    to: Literal["dot-bracket", "vienna", "ct", "bpseq", "stockholm", "pair-table", "pairs", "elements", "newick", "nexus", "dyck", "parens", "degrees", "parents", "e", "phat", "rs", "binary", "matching", "partition", "partition-arcs", "perm231", "perm312", "motzkin2", "motzkin2-rec", "x", "z", "p", "sizes", "kperm", "lmr", "schroeder-path"],
    plain: bool = False,
    strict_quotes: bool = False,
    source: Literal["dot-bracket", "vienna", "ct", "bpseq", "stockholm", "pair-table", "pairs", "newick", "nexus", "dyck", "parens", "degrees", "parents", "e", "phat", "rs", "binary", "matching", "partition", "partition-arcs", "perm231", "perm312", "motzkin2", "motzkin2-rec", "x", "z", "p", "sizes", "kperm", "lmr", "schroeder-path"] | None = None,
    k: SupportsIndex | None = None,
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    arity: SupportsIndex | None = None,
) -> None:
    r"""Write what `convert` takes to a file, which appears only when it is complete.

    Args:
        to: The format to write.
        plain: Leave out the comments of trees, which some programs refuse.
        strict_quotes: In NEXUS, quote every label with punctuation, even if its _ then no
            longer means a space.
        source: The format to read [default: recognised by content].
        k or arity: The number of children that every internal node must have. Reading z
            needs it.
        unary: What to do with nodes that have one child.
            "keep": Keep them.
            "suppress": Put the child in the place of each.
        forbidden: What to do with pairs that the family or a tree cannot hold.
            "refuse": Stop at the first.
            "remove": Drop them, and say how many.
        pseudoknots: What to do with crossing pairs.
            "keep": Keep them. A tree or a rank cannot hold them.
            "remove": Keep a largest nested subset of the pairs.
        per_sequence: Give each sequence of an alignment its own structure, in place of the
            consensus.
        own_structures: Give each sequence a structure too, but prefer its own #=GR SS line
            to the consensus.
        layers: What to do with pseudoknots that stand in further lines, as in SS_cons_1 or
            SimRNA's files.
            "separate": Skip further consensus lines, and read any other line as a
                structure.
            "merge": Join them into one structure, unless they are marked as alternatives.
        local_sequences: Give each local structure of RNALfold or RNALalifold its part of
            the sequence.
        shared_sequence: Give a structure that has a name but no sequence the last sequence
            above it.
        multiplets: What to do with a base that has several partners.
            "refuse": Stop at the first.
            "remove": Keep one of its pairs, with a warning.
        structure_column: The heading or the number of the column of a CSV or TSV file that
            has the structures.
    """

@overload
def dyck(
    n: SupportsIndex | None = None,
    *,
    order: Literal["lex", "a", "b", "colex"] = "lex",
    format: Literal["dyck", "parens", "newick", "phat", "rs", "dot-bracket", "binary", "matching", "partition", "partition-arcs", "motzkin2", "motzkin2-rec", "x", "lmr", "schroeder-path"] = "dyck",
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    semilength: SupportsIndex | None = None,
    edges: SupportsIndex | None = None,
) -> Family[str]:
    r"""Dyck words, or ordered trees with n edges.

    Limits: A-order ranks take at most 50000 edges.

    Args:
        n or semilength or edges: The number of up steps, or of edges.
        order: The order.
            "lex": By the Dyck word, with d before u.
            "a": By the nodes of the subtrees, in preorder.
            "b": By the numbers of children, in preorder.
            "colex": By the positions of the up steps, the last first.
        format: How a tree is written.
        unary: What to do with nodes that have one child.
            "keep": Keep them.
            "suppress": Put the child in the place of each.
        forbidden: What to do with pairs that the family or a tree cannot hold.
            "refuse": Stop at the first.
            "remove": Drop them, and say how many.
        pseudoknots: What to do with crossing pairs.
            "keep": Keep them. A tree or a rank cannot hold them.
            "remove": Keep a largest nested subset of the pairs.
        per_sequence: Give each sequence of an alignment its own structure, in place of the
            consensus.
        own_structures: Give each sequence a structure too, but prefer its own #=GR SS line
            to the consensus.
        layers: What to do with pseudoknots that stand in further lines, as in SS_cons_1 or
            SimRNA's files.
            "separate": Skip further consensus lines, and read any other line as a
                structure.
            "merge": Join them into one structure, unless they are marked as alternatives.
        local_sequences: Give each local structure of RNALfold or RNALalifold its part of
            the sequence.
        shared_sequence: Give a structure that has a name but no sequence the last sequence
            above it.
        multiplets: What to do with a base that has several partners.
            "refuse": Stop at the first.
            "remove": Keep one of its pairs, with a warning.
        structure_column: The heading or the number of the column of a CSV or TSV file that
            has the structures.
    """

@overload
def dyck(
    n: SupportsIndex | None = None,
    *,
    order: Literal["lex", "a", "b", "colex"] = "lex",
    format: Literal["degrees", "parents", "e", "perm231", "perm312", "z", "p", "sizes", "kperm"],
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    semilength: SupportsIndex | None = None,
    edges: SupportsIndex | None = None,
) -> Family[tuple[int, ...]]: ...

@overload
def kary(
    n: SupportsIndex | None = None,
    k: SupportsIndex | None = None,
    *,
    order: Literal["b", "a", "colex"] = "b",
    format: Literal["dyck", "parens", "newick", "phat", "rs", "dot-bracket", "binary", "matching", "partition", "partition-arcs", "motzkin2", "motzkin2-rec", "x", "lmr", "schroeder-path"] = "x",
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    internal: SupportsIndex | None = None,
    arity: SupportsIndex | None = None,
) -> Family[str]:
    r"""Trees whose n internal nodes have k children each.

    Limits: A-order ranks take at most 50000 internal nodes and 2*10^6 nodes. For k > 2,
    colex ranks need k*n*n <= 10^8.

    Args:
        n or internal: The number of internal nodes.
        k or arity: The number of children of each, at least 2.
        order: The order.
            "b": By the numbers of children, in preorder.
            "a": By the nodes of the subtrees, in preorder.
            "colex": By the positions of the internal nodes in preorder, the last first.
        format: How a tree is written.
        unary: What to do with nodes that have one child.
            "keep": Keep them.
            "suppress": Put the child in the place of each.
        forbidden: What to do with pairs that the family or a tree cannot hold.
            "refuse": Stop at the first.
            "remove": Drop them, and say how many.
        pseudoknots: What to do with crossing pairs.
            "keep": Keep them. A tree or a rank cannot hold them.
            "remove": Keep a largest nested subset of the pairs.
        per_sequence: Give each sequence of an alignment its own structure, in place of the
            consensus.
        own_structures: Give each sequence a structure too, but prefer its own #=GR SS line
            to the consensus.
        layers: What to do with pseudoknots that stand in further lines, as in SS_cons_1 or
            SimRNA's files.
            "separate": Skip further consensus lines, and read any other line as a
                structure.
            "merge": Join them into one structure, unless they are marked as alternatives.
        local_sequences: Give each local structure of RNALfold or RNALalifold its part of
            the sequence.
        shared_sequence: Give a structure that has a name but no sequence the last sequence
            above it.
        multiplets: What to do with a base that has several partners.
            "refuse": Stop at the first.
            "remove": Keep one of its pairs, with a warning.
        structure_column: The heading or the number of the column of a CSV or TSV file that
            has the structures.
    """

@overload
def kary(
    n: SupportsIndex | None = None,
    k: SupportsIndex | None = None,
    *,
    order: Literal["b", "a", "colex"] = "b",
    format: Literal["degrees", "parents", "e", "perm231", "perm312", "z", "p", "sizes", "kperm"],
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    internal: SupportsIndex | None = None,
    arity: SupportsIndex | None = None,
) -> Family[tuple[int, ...]]: ...

@overload
def ordered(
    n: SupportsIndex | None = None,
    m: SupportsIndex | None = None,
    *,
    order: Literal["a", "b"] = "a",
    format: Literal["degrees", "parents", "e", "perm231", "perm312", "z", "p", "sizes", "kperm"] = "e",
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    internal: SupportsIndex | None = None,
    leaves: SupportsIndex | None = None,
) -> Family[tuple[int, ...]]:
    r"""Ordered trees with n internal nodes and m leaves.

    Limits: A-order ranks need n*m*(n+m) <= 10^11.

    Args:
        n or internal: The number of internal nodes.
        m or leaves: The number of leaves.
        order: The order.
            "a": By the leaves of the subtrees, in preorder.
            "b": By the numbers of children, in preorder.
        format: How a tree is written.
        unary: What to do with nodes that have one child.
            "keep": Keep them.
            "suppress": Put the child in the place of each.
        forbidden: What to do with pairs that the family or a tree cannot hold.
            "refuse": Stop at the first.
            "remove": Drop them, and say how many.
        pseudoknots: What to do with crossing pairs.
            "keep": Keep them. A tree or a rank cannot hold them.
            "remove": Keep a largest nested subset of the pairs.
        per_sequence: Give each sequence of an alignment its own structure, in place of the
            consensus.
        own_structures: Give each sequence a structure too, but prefer its own #=GR SS line
            to the consensus.
        layers: What to do with pseudoknots that stand in further lines, as in SS_cons_1 or
            SimRNA's files.
            "separate": Skip further consensus lines, and read any other line as a
                structure.
            "merge": Join them into one structure, unless they are marked as alternatives.
        local_sequences: Give each local structure of RNALfold or RNALalifold its part of
            the sequence.
        shared_sequence: Give a structure that has a name but no sequence the last sequence
            above it.
        multiplets: What to do with a base that has several partners.
            "refuse": Stop at the first.
            "remove": Keep one of its pairs, with a warning.
        structure_column: The heading or the number of the column of a CSV or TSV file that
            has the structures.
    """

@overload
def ordered(
    n: SupportsIndex | None = None,
    m: SupportsIndex | None = None,
    *,
    order: Literal["a", "b"] = "a",
    format: Literal["dyck", "parens", "newick", "phat", "rs", "dot-bracket", "binary", "matching", "partition", "partition-arcs", "motzkin2", "motzkin2-rec", "x", "lmr", "schroeder-path"],
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    internal: SupportsIndex | None = None,
    leaves: SupportsIndex | None = None,
) -> Family[str]: ...

@overload
def schroeder(
    n: SupportsIndex | None = None,
    *,
    order: Literal["a", "b"] = "a",
    format: Literal["dyck", "parens", "newick", "phat", "rs", "dot-bracket", "binary", "matching", "partition", "partition-arcs", "motzkin2", "motzkin2-rec", "x", "lmr", "schroeder-path"] = "lmr",
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    leaves: SupportsIndex | None = None,
) -> Family[str]:
    r"""Ordered trees with n leaves and no node of one child.

    Limits: Ranks take at most 50000 leaves in A-order, and 200000 in B-order.

    Args:
        n or leaves: The number of leaves.
        order: The order.
            "a": By the leaves of the subtrees, in preorder.
            "b": By the numbers of children, in preorder.
        format: How a tree is written.
        unary: What to do with nodes that have one child.
            "keep": Keep them.
            "suppress": Put the child in the place of each.
        forbidden: What to do with pairs that the family or a tree cannot hold.
            "refuse": Stop at the first.
            "remove": Drop them, and say how many.
        pseudoknots: What to do with crossing pairs.
            "keep": Keep them. A tree or a rank cannot hold them.
            "remove": Keep a largest nested subset of the pairs.
        per_sequence: Give each sequence of an alignment its own structure, in place of the
            consensus.
        own_structures: Give each sequence a structure too, but prefer its own #=GR SS line
            to the consensus.
        layers: What to do with pseudoknots that stand in further lines, as in SS_cons_1 or
            SimRNA's files.
            "separate": Skip further consensus lines, and read any other line as a
                structure.
            "merge": Join them into one structure, unless they are marked as alternatives.
        local_sequences: Give each local structure of RNALfold or RNALalifold its part of
            the sequence.
        shared_sequence: Give a structure that has a name but no sequence the last sequence
            above it.
        multiplets: What to do with a base that has several partners.
            "refuse": Stop at the first.
            "remove": Keep one of its pairs, with a warning.
        structure_column: The heading or the number of the column of a CSV or TSV file that
            has the structures.
    """

@overload
def schroeder(
    n: SupportsIndex | None = None,
    *,
    order: Literal["a", "b"] = "a",
    format: Literal["degrees", "parents", "e", "perm231", "perm312", "z", "p", "sizes", "kperm"],
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    leaves: SupportsIndex | None = None,
) -> Family[tuple[int, ...]]: ...

@overload
def neuronal(
    n: SupportsIndex | None = None,
    *,
    order: Literal["a", "b"] = "a",
    format: Literal["dyck", "parens", "newick", "phat", "rs", "dot-bracket", "binary", "matching", "partition", "partition-arcs", "motzkin2", "motzkin2-rec", "x", "lmr", "schroeder-path"] = "lmr",
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    leaves: SupportsIndex | None = None,
) -> Family[str]:
    r"""Ordered trees with n leaves and no node of one child.

    Limits: Ranks take at most 50000 leaves in A-order, and 200000 in B-order.

    Args:
        n or leaves: The number of leaves.
        order: The order.
            "a": By the leaves of the subtrees, in preorder.
            "b": By the numbers of children, in preorder.
        format: How a tree is written.
        unary: What to do with nodes that have one child.
            "keep": Keep them.
            "suppress": Put the child in the place of each.
        forbidden: What to do with pairs that the family or a tree cannot hold.
            "refuse": Stop at the first.
            "remove": Drop them, and say how many.
        pseudoknots: What to do with crossing pairs.
            "keep": Keep them. A tree or a rank cannot hold them.
            "remove": Keep a largest nested subset of the pairs.
        per_sequence: Give each sequence of an alignment its own structure, in place of the
            consensus.
        own_structures: Give each sequence a structure too, but prefer its own #=GR SS line
            to the consensus.
        layers: What to do with pseudoknots that stand in further lines, as in SS_cons_1 or
            SimRNA's files.
            "separate": Skip further consensus lines, and read any other line as a
                structure.
            "merge": Join them into one structure, unless they are marked as alternatives.
        local_sequences: Give each local structure of RNALfold or RNALalifold its part of
            the sequence.
        shared_sequence: Give a structure that has a name but no sequence the last sequence
            above it.
        multiplets: What to do with a base that has several partners.
            "refuse": Stop at the first.
            "remove": Keep one of its pairs, with a warning.
        structure_column: The heading or the number of the column of a CSV or TSV file that
            has the structures.
    """

@overload
def neuronal(
    n: SupportsIndex | None = None,
    *,
    order: Literal["a", "b"] = "a",
    format: Literal["degrees", "parents", "e", "perm231", "perm312", "z", "p", "sizes", "kperm"],
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    leaves: SupportsIndex | None = None,
) -> Family[tuple[int, ...]]: ...

@overload
def forest(
    *,
    trees: SupportsIndex | None = None,
    n: SupportsIndex | None = None,
    k: SupportsIndex | None = None,
    order: Literal["b"] = "b",
    format: Literal["degrees", "parents", "e", "perm231", "perm312", "z", "p", "sizes", "kperm"] = "degrees",
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    internal: SupportsIndex | None = None,
    arity: SupportsIndex | None = None,
) -> Family[tuple[int, ...]]:
    r"""Rows of trees whose n internal nodes have k children each.

    A forest is written as one tree, whose root has the trees as its children.

    Args:
        trees: The number of trees.
        n or internal: The number of internal nodes in all the trees.
        k or arity: The number of children of each, at least 2.
        order: The order.
            "b": By the numbers of children, in preorder.
        format: How a tree is written.
        unary: What to do with nodes that have one child.
            "keep": Keep them.
            "suppress": Put the child in the place of each.
        forbidden: What to do with pairs that the family or a tree cannot hold.
            "refuse": Stop at the first.
            "remove": Drop them, and say how many.
        pseudoknots: What to do with crossing pairs.
            "keep": Keep them. A tree or a rank cannot hold them.
            "remove": Keep a largest nested subset of the pairs.
        per_sequence: Give each sequence of an alignment its own structure, in place of the
            consensus.
        own_structures: Give each sequence a structure too, but prefer its own #=GR SS line
            to the consensus.
        layers: What to do with pseudoknots that stand in further lines, as in SS_cons_1 or
            SimRNA's files.
            "separate": Skip further consensus lines, and read any other line as a
                structure.
            "merge": Join them into one structure, unless they are marked as alternatives.
        local_sequences: Give each local structure of RNALfold or RNALalifold its part of
            the sequence.
        shared_sequence: Give a structure that has a name but no sequence the last sequence
            above it.
        multiplets: What to do with a base that has several partners.
            "refuse": Stop at the first.
            "remove": Keep one of its pairs, with a warning.
        structure_column: The heading or the number of the column of a CSV or TSV file that
            has the structures.
    """

@overload
def forest(
    *,
    trees: SupportsIndex | None = None,
    n: SupportsIndex | None = None,
    k: SupportsIndex | None = None,
    order: Literal["b"] = "b",
    format: Literal["dyck", "parens", "newick", "phat", "rs", "dot-bracket", "binary", "matching", "partition", "partition-arcs", "motzkin2", "motzkin2-rec", "x", "lmr", "schroeder-path"],
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    internal: SupportsIndex | None = None,
    arity: SupportsIndex | None = None,
) -> Family[str]: ...

def motzkin(
    n: SupportsIndex | None = None,
    *,
    order: Literal["lex"] = "lex",
    format: Literal["word", "dot-bracket"] = "word",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    steps: SupportsIndex | None = None,
    length: SupportsIndex | None = None,
) -> Family[str]:
    r"""Motzkin paths of n steps.

    Limits: Ranks take at most 500000 steps.

    Args:
        n or steps or length: The number of steps.
        order: The order.
        format: How a member is written.
            "word": The letters d, h and u.
            "dot-bracket": The partition into blocks of one or two: ) . (.
        pseudoknots: What to do with crossing pairs.
            "keep": Keep them. A tree or a rank cannot hold them.
            "remove": Keep a largest nested subset of the pairs.
        per_sequence: Give each sequence of an alignment its own structure, in place of the
            consensus.
        own_structures: Give each sequence a structure too, but prefer its own #=GR SS line
            to the consensus.
        layers: What to do with pseudoknots that stand in further lines, as in SS_cons_1 or
            SimRNA's files.
            "separate": Skip further consensus lines, and read any other line as a
                structure.
            "merge": Join them into one structure, unless they are marked as alternatives.
        local_sequences: Give each local structure of RNALfold or RNALalifold its part of
            the sequence.
        shared_sequence: Give a structure that has a name but no sequence the last sequence
            above it.
        multiplets: What to do with a base that has several partners.
            "refuse": Stop at the first.
            "remove": Keep one of its pairs, with a warning.
        structure_column: The heading or the number of the column of a CSV or TSV file that
            has the structures.
    """

def motzkin2(
    n: SupportsIndex | None = None,
    *,
    order: Literal["lex"] = "lex",
    format: Literal["word"] = "word",
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    steps: SupportsIndex | None = None,
    length: SupportsIndex | None = None,
) -> Family[str]:
    r"""Motzkin paths of n steps, with two colours of horizontal step.

    Args:
        n or steps or length: The number of steps.
        order: The order.
        format: How a member is written.
        unary: What to do with nodes that have one child.
            "keep": Keep them.
            "suppress": Put the child in the place of each.
        forbidden: What to do with pairs that the family or a tree cannot hold.
            "refuse": Stop at the first.
            "remove": Drop them, and say how many.
        pseudoknots: What to do with crossing pairs.
            "keep": Keep them. A tree or a rank cannot hold them.
            "remove": Keep a largest nested subset of the pairs.
        per_sequence: Give each sequence of an alignment its own structure, in place of the
            consensus.
        own_structures: Give each sequence a structure too, but prefer its own #=GR SS line
            to the consensus.
        layers: What to do with pseudoknots that stand in further lines, as in SS_cons_1 or
            SimRNA's files.
            "separate": Skip further consensus lines, and read any other line as a
                structure.
            "merge": Join them into one structure, unless they are marked as alternatives.
        local_sequences: Give each local structure of RNALfold or RNALalifold its part of
            the sequence.
        shared_sequence: Give a structure that has a name but no sequence the last sequence
            above it.
        multiplets: What to do with a base that has several partners.
            "refuse": Stop at the first.
            "remove": Keep one of its pairs, with a warning.
        structure_column: The heading or the number of the column of a CSV or TSV file that
            has the structures.
    """

def grand_dyck(
    n: SupportsIndex | None = None,
    *,
    order: Literal["lex"] = "lex",
    format: Literal["word"] = "word",
    semilength: SupportsIndex | None = None,
) -> Family[str]:
    r"""Paths of n up and n down steps that may go below the axis.

    Args:
        n or semilength: The number of up steps.
        order: The order.
        format: How a member is written.
    """

@overload
def rna(
    n: SupportsIndex | None = None,
    *,
    sequence: str | None = None,
    fasta: str | PathLike[str] | None = None,
    any_bases: bool = False,
    strands: Literal["joined", "apart"] = "joined",
    strand_lengths: Iterable[SupportsIndex] | None = None,
    min_hairpin: SupportsIndex = 3,
    pairs: SupportsIndex | None = None,
    no_gu: bool = False,
    no_lonely_pairs: bool = False,
    constraint: str | None = None,
    by_pairs: bool = False,
    order: Literal["lex"] = "lex",
    format: Literal["dot-bracket", "vienna", "ct", "bpseq", "stockholm", "pairs"] | None = None,
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    length: SupportsIndex | None = None,
    sequence_file: str | PathLike[str] | None = None,
) -> Family[str]:
    r"""Nested RNA secondary structures of a sequence or a length.

    Structures are in lexicographic order of their pair tables. 'rank' reads any RNA
    structure file, and ranks each record among the structures of its own sequence, or of
    its length if it has none.

    Limits: In bases, to count and to rank or sample: 10000 and 6000 for a sequence, a
    constraint or strands kept apart, or 2000 and 800 with a number of pairs; 1000000 and
    100000 for a length, or 100000 and 5000 with a number of pairs.

    Args:
        n or length: The number of bases. Without a sequence, any two may pair.
        sequence: The bases, with & between strands. T reads as U; N and modified bases stay
            unpaired.
        fasta or sequence_file: Take the sequence from a FASTA file or any structure file.
            'count' takes many.
        any_bases: Let any two bases pair, so that only the length of a sequence matters.
        strands: How several strands are taken.
            "joined": As one strand.
            "apart": A pair across the end of a strand closes no hairpin, and & is printed.
        strand_lengths: In place of one length: the bases of each of several strands that
            are kept apart, such as 4,6.
        min_hairpin: The fewest bases inside a pair.
        pairs: Only structures with exactly K pairs.
        no_gu: Allow no G-U pair.
        no_lonely_pairs: Allow no pair that stacks on no other.
        constraint: For each base: . free, x unpaired, | paired, < paired with a later base,
            > with an earlier one, matching ( ) a forced pair.
        by_pairs: For 'count': print each number of pairs, a tab, and the count with that
            many.
        order: The order.
        format: How a structure is written [default: dot-bracket; a file's is recognised].
        forbidden: What to do with pairs that the family or a tree cannot hold.
            "refuse": Stop at the first.
            "remove": Drop them, and say how many.
        pseudoknots: What to do with crossing pairs.
            "keep": Keep them. A tree or a rank cannot hold them.
            "remove": Keep a largest nested subset of the pairs.
        per_sequence: Give each sequence of an alignment its own structure, in place of the
            consensus.
        own_structures: Give each sequence a structure too, but prefer its own #=GR SS line
            to the consensus.
        layers: What to do with pseudoknots that stand in further lines, as in SS_cons_1 or
            SimRNA's files.
            "separate": Skip further consensus lines, and read any other line as a
                structure.
            "merge": Join them into one structure, unless they are marked as alternatives.
        local_sequences: Give each local structure of RNALfold or RNALalifold its part of
            the sequence.
        shared_sequence: Give a structure that has a name but no sequence the last sequence
            above it.
        multiplets: What to do with a base that has several partners.
            "refuse": Stop at the first.
            "remove": Keep one of its pairs, with a warning.
        structure_column: The heading or the number of the column of a CSV or TSV file that
            has the structures.
    """

@overload
def rna(
    n: SupportsIndex | None = None,
    *,
    sequence: str | None = None,
    fasta: str | PathLike[str] | None = None,
    any_bases: bool = False,
    strands: Literal["joined", "apart"] = "joined",
    strand_lengths: Iterable[SupportsIndex] | None = None,
    min_hairpin: SupportsIndex = 3,
    pairs: SupportsIndex | None = None,
    no_gu: bool = False,
    no_lonely_pairs: bool = False,
    constraint: str | None = None,
    by_pairs: bool = False,
    order: Literal["lex"] = "lex",
    format: Literal["pair-table"],
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    length: SupportsIndex | None = None,
    sequence_file: str | PathLike[str] | None = None,
) -> Family[tuple[int, ...]]: ...

@overload
def subsets(
    n: SupportsIndex | None = None,
    *,
    items: None = None,
    order: Literal["lex", "colex", "gray"] = "lex",
    format: Literal["bits"] = "bits",
    elements: SupportsIndex | None = None,
) -> Family[str]:
    r"""Subsets of 1..n.

    Any objects may stand where n would. The members are then made of those.

    Args:
        n or elements: The number of elements to choose from.
        items: Your own things in place of 1..n, in this order: a,b,c, or @FILE with one a
            line.
        order: The order.
            "lex": Counting in binary, with the last bit lowest.
            "colex": Counting in binary, with the first bit lowest.
            "gray": The reflected Gray code: each step changes one bit.
        format: How a member is written.
            "bits": A 0 or a 1 for each of 1..n.
            "elements": The elements, rising. With items it is the default, and shows those.
            "numbers": The same, but always as numbers.
    """

@overload
def subsets(
    n: SupportsIndex | None = None,
    *,
    items: None = None,
    order: Literal["lex", "colex", "gray"] = "lex",
    format: Literal["elements", "numbers"],
    elements: SupportsIndex | None = None,
) -> Family[tuple[int, ...]]: ...

@overload
def subsets(
    n: SupportsIndex | Iterable[Any] | None = None,
    *,
    items: Iterable[Any] | None = None,
    order: Literal["lex", "colex", "gray"] = "lex",
    format: Literal["bits", "elements", "numbers"] = "bits",
    elements: SupportsIndex | None = None,
) -> Family[Any]: ...

@overload
def combinations(
    n: SupportsIndex | None = None,
    k: SupportsIndex | None = None,
    *,
    items: None = None,
    order: Literal["lex", "colex"] = "lex",
    format: Literal["elements", "numbers"] = "elements",
    elements: SupportsIndex | None = None,
    chosen: SupportsIndex | None = None,
) -> Family[tuple[int, ...]]:
    r"""Choices of k elements of 1..n.

    With repeated items, each distinct choice is there once.

    Limits: n <= 4*10^9. Above 2*10^8, ranks need k <= 2000. With d distinct items that
    repeat, all verbs but listing need d*k <= 2*10^7 and d*d*k <= 4*10^9.

    Any objects may stand where n would. The members are then made of those.

    Args:
        n or elements: The number of elements to choose from, at most 4000000000.
        k or chosen: The number chosen.
        items: Your own things in place of 1..n, in this order: a,b,c, or @FILE with one a
            line.
        order: The order.
            "lex": The first difference decides.
            "colex": The last difference decides.
        format: How a member is written.
            "elements": The elements, rising. With items it is the default, and shows those.
            "bits": A 0 or a 1 for each of 1..n.
            "numbers": The same, but always as numbers.
    """

@overload
def combinations(
    n: SupportsIndex | None = None,
    k: SupportsIndex | None = None,
    *,
    items: None = None,
    order: Literal["lex", "colex"] = "lex",
    format: Literal["bits"],
    elements: SupportsIndex | None = None,
    chosen: SupportsIndex | None = None,
) -> Family[str]: ...

@overload
def combinations(
    n: SupportsIndex | Iterable[Any] | None = None,
    k: SupportsIndex | None = None,
    *,
    items: Iterable[Any] | None = None,
    order: Literal["lex", "colex"] = "lex",
    format: Literal["elements", "bits", "numbers"] = "elements",
    elements: SupportsIndex | None = None,
    chosen: SupportsIndex | None = None,
) -> Family[Any]: ...

@overload
def multicombinations(
    n: SupportsIndex | None = None,
    k: SupportsIndex | None = None,
    *,
    items: None = None,
    order: Literal["lex", "colex"] = "lex",
    format: Literal["numbers", "elements"] = "numbers",
    elements: SupportsIndex | None = None,
    chosen: SupportsIndex | None = None,
) -> Family[tuple[int, ...]]:
    r"""Choices of k elements of 1..n, with repetition.

    Any objects may stand where n would. The members are then made of those.

    Args:
        n or elements: The number of elements to choose from, at most 4000000000.
        k or chosen: The number chosen.
        items: Your own things in place of 1..n, in this order: a,b,c, or @FILE with one a
            line.
        order: The order.
            "lex": The first difference decides.
            "colex": The last difference decides.
        format: How a member is written.
            "numbers": The numbers, or the places of the items.
            "elements": The same, or with items those. It is then the default.
    """

@overload
def multicombinations(
    n: SupportsIndex | Iterable[Any] | None = None,
    k: SupportsIndex | None = None,
    *,
    items: Iterable[Any] | None = None,
    order: Literal["lex", "colex"] = "lex",
    format: Literal["numbers", "elements"] = "numbers",
    elements: SupportsIndex | None = None,
    chosen: SupportsIndex | None = None,
) -> Family[Any]: ...

@overload
def arrangements(
    n: SupportsIndex | None = None,
    k: SupportsIndex | None = None,
    *,
    items: None = None,
    order: Literal["lex"] = "lex",
    format: Literal["numbers", "elements"] = "numbers",
    elements: SupportsIndex | None = None,
    chosen: SupportsIndex | None = None,
) -> Family[tuple[int, ...]]:
    r"""Choices of k elements of 1..n, in any order.

    With repeated items, each distinct arrangement is there once.

    Limits: n <= 4*10^9. Ranks need k <= 200000. With repeated items, all verbs but listing
    need k*k*n <= 2*10^8.

    Any objects may stand where n would. The members are then made of those.

    Args:
        n or elements: The number of elements to choose from, at most 4000000000.
        k or chosen: The number chosen.
        items: Your own things in place of 1..n, in this order: a,b,c, or @FILE with one a
            line.
        order: The order.
        format: How a member is written.
            "numbers": The numbers, or the places of the items.
            "elements": The same, or with items those. It is then the default.
    """

@overload
def arrangements(
    n: SupportsIndex | Iterable[Any] | None = None,
    k: SupportsIndex | None = None,
    *,
    items: Iterable[Any] | None = None,
    order: Literal["lex"] = "lex",
    format: Literal["numbers", "elements"] = "numbers",
    elements: SupportsIndex | None = None,
    chosen: SupportsIndex | None = None,
) -> Family[Any]: ...

def tuples(
    *,
    radices: Iterable[SupportsIndex],
    order: Literal["lex"] = "lex",
    format: Literal["numbers"] = "numbers",
) -> Family[tuple[int, ...]]:
    r"""Tuples of digits that each go from 0 to below a radix.

    Limits: Each radix is at most 4*10^9.

    Args:
        radices: The radix of each digit, such as 3,1,4, each at most 4000000000.
        order: The order.
        format: How a member is written.
    """

def compositions(
    n: SupportsIndex | None = None,
    k: SupportsIndex | range | str | None = None,
    *,
    parts: SupportsIndex | Iterable[SupportsIndex] | str | None = None,
    order: Literal["lex", "colex"] = "lex",
    format: Literal["numbers"] = "numbers",
    sum: SupportsIndex | None = None,
    part_count: SupportsIndex | range | str | None = None,
) -> Family[tuple[int, ...]]:
    r"""Ways to write n as a sum of k positive parts.

    Limits: n <= 4*10^9. Above 2*10^8, ranks need k <= 2000. With sizes or a range for k,
    ranks, samples and most counts need n*n*r <= 10^10, with r as for partitions.

    Args:
        n or sum: The sum, at most 4000000000.
        k or part_count: The number of parts: 3, 2..4, or 1.. for any.
        parts: The sizes that a part may have, such as 1,5,10, 2..7 or 3.. One number alone
            is the number of parts, unless that is given too.
        order: The order.
            "lex": The first difference decides.
            "colex": The last difference decides.
        format: How a member is written.
    """

def bounded_compositions(
    n: SupportsIndex | None = None,
    *,
    bounds: Iterable[SupportsIndex],
    order: Literal["lex", "colex"] = "lex",
    format: Literal["numbers"] = "numbers",
    sum: SupportsIndex | None = None,
) -> Family[tuple[int, ...]]:
    r"""Ways to write n as a sum of parts that each go from 0 to a bound.

    Limits: Counts, ranks and samples need parts*sum <= 2*10^7, and parts*parts*sum <=
    4*10^9.

    Args:
        n or sum: The sum. Its product with the number of parts is limited to 20000000.
        bounds: The bound of each part, such as 3,1,2.
        order: The order.
            "lex": The first difference decides.
            "colex": The last difference decides.
        format: How a member is written.
    """

def partitions(
    n: SupportsIndex | None = None,
    k: SupportsIndex | range | str | None = None,
    *,
    parts: SupportsIndex | Iterable[SupportsIndex] | str | None = None,
    distinct: bool = False,
    order: Literal["lex"] = "lex",
    format: Literal["numbers"] = "numbers",
    sum: SupportsIndex | None = None,
    part_count: SupportsIndex | range | str | None = None,
) -> Family[tuple[int, ...]]:
    r"""Ways to write n as a sum of positive parts, the largest first.

    Limits: Counts need n <= 200000, and ranks and samples n <= 20000. With k parts these
    limits are on n-k, and counts also need k*(n-k) <= 2*10^8 unless k >= n-k. With other
    bounds, let s be the number of allowed sizes, and r one more than the most parts, or
    without a most the fewest. All verbs but listing then need n*s*r <= 10^9. Up to 100
    parts, or a few small sizes, are counted for any n.

    Args:
        n or sum: The sum.
        k or part_count: Only the partitions with this many parts: 3, 2..4 or 2...
        parts: The sizes that a part may have, such as 1,5,10, 2..7 or 3.. One number alone
            is the number of parts, unless that is given too.
        distinct: Only the partitions in which no two parts are equal.
        order: The order.
        format: How a member is written.
    """

@overload
def set_partitions(
    n: SupportsIndex | None = None,
    k: SupportsIndex | range | str | None = None,
    *,
    parts: SupportsIndex | Iterable[SupportsIndex] | str | None = None,
    blocks: SupportsIndex | Iterable[SupportsIndex] | None = None,
    items: None = None,
    order: Literal["lex"] = "lex",
    format: Literal["numbers"] = "numbers",
    elements: SupportsIndex | None = None,
    block_count: SupportsIndex | range | str | None = None,
) -> Family[tuple[int, ...]]:
    r"""Ways to split 1..n into blocks.

    Limits: Counts, ranks and samples need n <= 3000, or with k blocks, n*n*k <= 2.7*10^10.
    With other bounds, n <= 100000. Then, with s allowed sizes and r as for partitions,
    counts and samples need n*n*s*r <= 10^10, and ranks also n*n*n*s <= 3*10^10; a size for
    each block needs neither.

    Any objects may stand where n would. The members are then made of those.

    Args:
        n or elements: The number of elements.
        k or block_count: Only the partitions with this many blocks: 3, 2..4 or 2...
        parts: The sizes that a block may have, such as 2 for pairs, 3..5 or 1,4...
        blocks: The size of each block, such as 3,3,2. One number alone is the number of
            blocks.
        items: Your own things in place of 1..n, in this order: a,b,c, or @FILE with one a
            line.
        order: The order.
            "lex": With a size for each block, a smaller block also comes before a larger.
        format: How a member is written.
            "numbers": The block of each element, numbered from 1 as they appear.
            "partition": The blocks, such as 1 / 2 4 / 3. With items it is the default.
    """

@overload
def set_partitions(
    n: SupportsIndex | None = None,
    k: SupportsIndex | range | str | None = None,
    *,
    parts: SupportsIndex | Iterable[SupportsIndex] | str | None = None,
    blocks: SupportsIndex | Iterable[SupportsIndex] | None = None,
    items: None = None,
    order: Literal["lex"] = "lex",
    format: Literal["partition"],
    elements: SupportsIndex | None = None,
    block_count: SupportsIndex | range | str | None = None,
) -> Family[str]: ...

@overload
def set_partitions(
    n: SupportsIndex | Iterable[Any] | None = None,
    k: SupportsIndex | range | str | None = None,
    *,
    parts: SupportsIndex | Iterable[SupportsIndex] | str | None = None,
    blocks: SupportsIndex | Iterable[SupportsIndex] | None = None,
    items: Iterable[Any] | None = None,
    order: Literal["lex"] = "lex",
    format: Literal["numbers", "partition"] = "numbers",
    elements: SupportsIndex | None = None,
    block_count: SupportsIndex | range | str | None = None,
) -> Family[Any]: ...

@overload
def permutations(
    n: SupportsIndex | None = None,
    *,
    items: None = None,
    order: Literal["lex", "colex"] = "lex",
    format: Literal["numbers", "elements"] = "numbers",
    elements: SupportsIndex | None = None,
) -> Family[tuple[int, ...]]:
    r"""Permutations of 1..n.

    With repeated items, each distinct permutation is there once.

    Any objects may stand where n would. The members are then made of those.

    Args:
        n or elements: The number of elements.
        items: Your own things in place of 1..n, in this order: a,b,c, or @FILE with one a
            line.
        order: The order.
            "lex": The first difference decides.
            "colex": The last difference decides.
        format: How a member is written.
            "numbers": The numbers, or the places of the items.
            "elements": The same, or with items those. It is then the default.
    """

@overload
def permutations(
    n: SupportsIndex | Iterable[Any] | None = None,
    *,
    items: Iterable[Any] | None = None,
    order: Literal["lex", "colex"] = "lex",
    format: Literal["numbers", "elements"] = "numbers",
    elements: SupportsIndex | None = None,
) -> Family[Any]: ...

@overload
def derangements(
    n: SupportsIndex | None = None,
    *,
    items: None = None,
    order: Literal["lex"] = "lex",
    format: Literal["numbers", "elements"] = "numbers",
    elements: SupportsIndex | None = None,
) -> Family[tuple[int, ...]]:
    r"""Permutations of 1..n with no number at its own position.

    Limits: Ranks need n <= 5000.

    Any objects may stand where n would. The members are then made of those.

    Args:
        n or elements: The number of elements.
        items: Your own things in place of 1..n, in this order: a,b,c, or @FILE with one a
            line.
        order: The order.
        format: How a member is written.
            "numbers": The numbers, or the places of the items.
            "elements": The same, or with items those. It is then the default.
    """

@overload
def derangements(
    n: SupportsIndex | Iterable[Any] | None = None,
    *,
    items: Iterable[Any] | None = None,
    order: Literal["lex"] = "lex",
    format: Literal["numbers", "elements"] = "numbers",
    elements: SupportsIndex | None = None,
) -> Family[Any]: ...

def alternating(
    n: SupportsIndex | None = None,
    *,
    order: Literal["lex"] = "lex",
    format: Literal["numbers"] = "numbers",
    elements: SupportsIndex | None = None,
) -> Family[tuple[int, ...]]:
    r"""Permutations of 1..n with p1 < p2 > p3 < ....

    Limits: Counts, ranks and samples need n <= 5000.

    Args:
        n or elements: The number of elements.
        order: The order.
        format: How a member is written.
    """

def multiset_permutations(
    *,
    counts: Iterable[SupportsIndex] | None = None,
    order: Literal["lex", "colex"] = "lex",
    format: Literal["numbers"] = "numbers",
) -> Family[tuple[int, ...]]:
    r"""Arrangements of given numbers of copies of 1, 2, ....

    Args:
        counts: The copies of 1, of 2 and so on, such as 2,1,3.
        order: The order.
            "lex": The first difference decides.
            "colex": The last difference decides.
        format: How a member is written.
    """

@overload
def labelled(
    n: SupportsIndex | None = None,
    *,
    degrees: Iterable[SupportsIndex] | None = None,
    items: None = None,
    order: Literal["lex"] = "lex",
    format: Literal["prufer"] = "prufer",
    nodes: SupportsIndex | None = None,
) -> Family[tuple[int, ...]]:
    r"""Unrooted trees on the nodes 1..n.

    Any objects may stand where n would. The members are then made of those.

    Args:
        n or nodes: The number of nodes.
        degrees: Only the trees whose nodes have these numbers of neighbours, such as
            3,1,2,1,1.
        items: Your own things in place of 1..n, in this order: a,b,c, or @FILE with one a
            line.
        order: The order.
        format: How a member is written.
            "prufer": The Prüfer code.
            "edges": The sorted edges, such as 1-3 2-3. With items it is the default.
    """

@overload
def labelled(
    n: SupportsIndex | None = None,
    *,
    degrees: Iterable[SupportsIndex] | None = None,
    items: None = None,
    order: Literal["lex"] = "lex",
    format: Literal["edges"],
    nodes: SupportsIndex | None = None,
) -> Family[str]: ...

@overload
def labelled(
    n: SupportsIndex | Iterable[Any] | None = None,
    *,
    degrees: Iterable[SupportsIndex] | None = None,
    items: Iterable[Any] | None = None,
    order: Literal["lex"] = "lex",
    format: Literal["prufer", "edges"] = "prufer",
    nodes: SupportsIndex | None = None,
) -> Family[Any]: ...

@overload
def labeled(
    n: SupportsIndex | None = None,
    *,
    degrees: Iterable[SupportsIndex] | None = None,
    items: None = None,
    order: Literal["lex"] = "lex",
    format: Literal["prufer"] = "prufer",
    nodes: SupportsIndex | None = None,
) -> Family[tuple[int, ...]]:
    r"""Unrooted trees on the nodes 1..n.

    Any objects may stand where n would. The members are then made of those.

    Args:
        n or nodes: The number of nodes.
        degrees: Only the trees whose nodes have these numbers of neighbours, such as
            3,1,2,1,1.
        items: Your own things in place of 1..n, in this order: a,b,c, or @FILE with one a
            line.
        order: The order.
        format: How a member is written.
            "prufer": The Prüfer code.
            "edges": The sorted edges, such as 1-3 2-3. With items it is the default.
    """

@overload
def labeled(
    n: SupportsIndex | None = None,
    *,
    degrees: Iterable[SupportsIndex] | None = None,
    items: None = None,
    order: Literal["lex"] = "lex",
    format: Literal["edges"],
    nodes: SupportsIndex | None = None,
) -> Family[str]: ...

@overload
def labeled(
    n: SupportsIndex | Iterable[Any] | None = None,
    *,
    degrees: Iterable[SupportsIndex] | None = None,
    items: Iterable[Any] | None = None,
    order: Literal["lex"] = "lex",
    format: Literal["prufer", "edges"] = "prufer",
    nodes: SupportsIndex | None = None,
) -> Family[Any]: ...

@overload
def spanning(
    edges: str | None = None,
    *,
    graph: str | PathLike[str] | None = None,
    order: Literal["lex"] = "lex",
    format: Literal["edges"] = "edges",
) -> Family[str]:
    r"""The spanning trees of a graph.

    Limits: A graph has at most 5*10^7 nodes and edges. Counts take a grid of about 140 by
    140, or 900 nodes with all their edges. Ranks need nodes^3*edges <= 2*10^12.

    Args:
        edges: The graph's edges, such as a-b,b-c,c-a.
        graph: The graph in a file: an edge list, graph6 or sparse6.
        order: The order.
        format: How a member is written.
            "edges": The edges as they were given. They are read in any order and direction.
            "numbers": The positions of the edges among those of the graph, from 1.
    """

@overload
def spanning(
    edges: str | None = None,
    *,
    graph: str | PathLike[str] | None = None,
    order: Literal["lex"] = "lex",
    format: Literal["numbers"],
) -> Family[tuple[int, ...]]: ...

@overload
def spanning(
    edges: Iterable[Iterable[Any]] | Graph | str | None = None,
    *,
    graph: str | PathLike[str] | None = None,
    order: Literal["lex"] = "lex",
    format: Literal["edges", "numbers"] = "edges",
) -> Family[Any]: ...

@overload
def unordered(
    n: SupportsIndex | None = None,
    *,
    max_children: SupportsIndex | None = None,
    format: Literal["degrees", "parents", "e", "perm231", "perm312", "z", "p", "sizes", "kperm"] = "parents",
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    nodes: SupportsIndex | None = None,
) -> Family[tuple[int, ...]]:
    r"""Rooted trees with n nodes whose children have no order.

    A tree is read in any order of children, and as parents in any numbering. Two trees are
    isomorphic exactly when their sizes and ranks agree.

    Limits: All but listing from the start takes at most 2000 nodes, and fewer with a bound
    above 4.

    Args:
        n or nodes: The number of nodes.
        max_children: The most children that a node may have.
        format: How a tree is written.
        unary: What to do with nodes that have one child.
            "keep": Keep them.
            "suppress": Put the child in the place of each.
        forbidden: What to do with pairs that the family or a tree cannot hold.
            "refuse": Stop at the first.
            "remove": Drop them, and say how many.
        pseudoknots: What to do with crossing pairs.
            "keep": Keep them. A tree or a rank cannot hold them.
            "remove": Keep a largest nested subset of the pairs.
        per_sequence: Give each sequence of an alignment its own structure, in place of the
            consensus.
        own_structures: Give each sequence a structure too, but prefer its own #=GR SS line
            to the consensus.
        layers: What to do with pseudoknots that stand in further lines, as in SS_cons_1 or
            SimRNA's files.
            "separate": Skip further consensus lines, and read any other line as a
                structure.
            "merge": Join them into one structure, unless they are marked as alternatives.
        local_sequences: Give each local structure of RNALfold or RNALalifold its part of
            the sequence.
        shared_sequence: Give a structure that has a name but no sequence the last sequence
            above it.
        multiplets: What to do with a base that has several partners.
            "refuse": Stop at the first.
            "remove": Keep one of its pairs, with a warning.
        structure_column: The heading or the number of the column of a CSV or TSV file that
            has the structures.
    """

@overload
def unordered(
    n: SupportsIndex | None = None,
    *,
    max_children: SupportsIndex | None = None,
    format: Literal["dyck", "parens", "newick", "phat", "rs", "dot-bracket", "binary", "matching", "partition", "partition-arcs", "motzkin2", "motzkin2-rec", "x", "lmr", "schroeder-path"],
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    nodes: SupportsIndex | None = None,
) -> Family[str]: ...

@overload
def free(
    n: SupportsIndex | None = None,
    *,
    max_degree: SupportsIndex | None = None,
    format: Literal["degrees", "parents", "e", "perm231", "perm312", "z", "p", "sizes", "kperm"] = "parents",
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    nodes: SupportsIndex | None = None,
) -> Family[tuple[int, ...]]:
    r"""Trees with n nodes, without a root or labels.

    A tree is read in any rooting and any order of children, and as parents, edges, graph6
    or sparse6 in any numbering. Two trees are isomorphic exactly when their sizes and ranks
    agree.

    Limits: All but listing from the start takes at most 2000 nodes, and fewer with a bound
    above 4.

    Args:
        n or nodes: The number of nodes.
        max_degree: The most neighbours that a node may have: 4 for the alkanes.
        format: How a tree is written.
        unary: What to do with nodes that have one child.
            "keep": Keep them.
            "suppress": Put the child in the place of each.
        forbidden: What to do with pairs that the family or a tree cannot hold.
            "refuse": Stop at the first.
            "remove": Drop them, and say how many.
        pseudoknots: What to do with crossing pairs.
            "keep": Keep them. A tree or a rank cannot hold them.
            "remove": Keep a largest nested subset of the pairs.
        per_sequence: Give each sequence of an alignment its own structure, in place of the
            consensus.
        own_structures: Give each sequence a structure too, but prefer its own #=GR SS line
            to the consensus.
        layers: What to do with pseudoknots that stand in further lines, as in SS_cons_1 or
            SimRNA's files.
            "separate": Skip further consensus lines, and read any other line as a
                structure.
            "merge": Join them into one structure, unless they are marked as alternatives.
        local_sequences: Give each local structure of RNALfold or RNALalifold its part of
            the sequence.
        shared_sequence: Give a structure that has a name but no sequence the last sequence
            above it.
        multiplets: What to do with a base that has several partners.
            "refuse": Stop at the first.
            "remove": Keep one of its pairs, with a warning.
        structure_column: The heading or the number of the column of a CSV or TSV file that
            has the structures.
    """

@overload
def free(
    n: SupportsIndex | None = None,
    *,
    max_degree: SupportsIndex | None = None,
    format: Literal["dyck", "parens", "newick", "phat", "rs", "dot-bracket", "binary", "matching", "partition", "partition-arcs", "motzkin2", "motzkin2-rec", "x", "lmr", "schroeder-path", "edges", "graph6", "sparse6"],
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    nodes: SupportsIndex | None = None,
) -> Family[str]: ...

def shapes(
    n: SupportsIndex | None = None,
    *,
    format: Literal["newick"] = "newick",
    unary: Literal["keep", "suppress"] = "keep",
    forbidden: Literal["refuse", "remove"] = "refuse",
    pseudoknots: Literal["keep", "remove"] = "keep",
    per_sequence: bool = False,
    own_structures: bool = False,
    layers: Literal["separate", "merge"] = "separate",
    local_sequences: bool = False,
    shared_sequence: bool = False,
    multiplets: Literal["refuse", "remove"] = "refuse",
    structure_column: str | None = None,
    leaves: SupportsIndex | None = None,
) -> Family[str]:
    r"""Rooted, unordered trees with n leaves, in the order of tskit.

    Limits: All but listing from the start takes at most 2000 leaves.

    Args:
        n or leaves: The number of leaves.
        format: How a member is written.
            "newick": Newick. Labels and the order of children are ignored.
        unary: What to do with nodes that have one child.
            "keep": Keep them.
            "suppress": Put the child in the place of each.
        forbidden: What to do with pairs that the family or a tree cannot hold.
            "refuse": Stop at the first.
            "remove": Drop them, and say how many.
        pseudoknots: What to do with crossing pairs.
            "keep": Keep them. A tree or a rank cannot hold them.
            "remove": Keep a largest nested subset of the pairs.
        per_sequence: Give each sequence of an alignment its own structure, in place of the
            consensus.
        own_structures: Give each sequence a structure too, but prefer its own #=GR SS line
            to the consensus.
        layers: What to do with pseudoknots that stand in further lines, as in SS_cons_1 or
            SimRNA's files.
            "separate": Skip further consensus lines, and read any other line as a
                structure.
            "merge": Join them into one structure, unless they are marked as alternatives.
        local_sequences: Give each local structure of RNALfold or RNALalifold its part of
            the sequence.
        shared_sequence: Give a structure that has a name but no sequence the last sequence
            above it.
        multiplets: What to do with a base that has several partners.
            "refuse": Stop at the first.
            "remove": Keep one of its pairs, with a warning.
        structure_column: The heading or the number of the column of a CSV or TSV file that
            has the structures.
    """

def phylogeny(
    n: SupportsIndex | None = None,
    *,
    binary: bool = False,
    unrooted: bool = False,
    taxa: Iterable[str] | None = None,
    constraint: str | Tree | PathLike[str] | None = None,
    format: Literal["newick", "tskit"] = "newick",
    unary: Literal["keep", "suppress"] = "keep",
    sort_taxa: Literal["simple", "natural"] = "simple",
    leaves: SupportsIndex | None = None,
) -> Family[str]:
    r"""Unordered trees whose n leaves are taxa.

    Limits: Unless the trees are binary, all but listing from the start takes at most 4000
    taxa. With a constraint that limit is on the children of a polytomy, or if there are
    further taxa, 1000 on those children and on those taxa.

    Args:
        n or leaves: The number of taxa.
        binary: Only fully resolved trees.
        unrooted: Trees without a root.
        taxa: Names for 1..n, in this order: A,B,C, or @FILE with one a line [default: a
            tree's own labels, sorted].
        constraint: Only the trees with each clade of this one, or unrooted each split:
            Newick, or @FILE. Further taxa may go anywhere.
        format: How a member is written.
            "newick": Newick. The order of children is ignored, and so is the root of an
                unrooted tree.
            "tskit": The shape rank and label rank of tskit, for rooted trees of up to 2000
                taxa.
        unary: What to do with nodes that have one child.
            "keep": Keep them.
            "suppress": Put the child in the place of each.
        sort_taxa: How a tree's own labels are sorted to number them.
            "simple": By value if all are whole numbers, and else by their bytes: n10 before
                n2.
            "natural": With the numbers in them compared by value: n2 before n10.
    """

@overload
def histories(
    n: SupportsIndex | None = None,
    *,
    taxa: Iterable[str] | None = None,
    order: Literal["lex"] = "lex",
    format: Literal["newick"] = "newick",
    unary: Literal["keep", "suppress"] = "keep",
    sort_taxa: Literal["simple", "natural"] = "simple",
    leaves: SupportsIndex | None = None,
) -> Family[str]:
    r"""Rooted binary phylogenies with an order in time on their nodes.

    A uniform history is a Yule or coalescent tree. A tree with branch lengths is ranked by
    the distances of its nodes from the root.

    Limits: Ranks need n <= 90000.

    Args:
        n or leaves: The number of taxa.
        taxa: Names for 1..n, in this order: A,B,C, or @FILE with one a line [default: a
            tree's own labels, sorted].
        order: The order.
        format: How a member is written.
            "newick": Newick with merge i at height i. Any tree with branch lengths is read.
            "merges": The two lineages of each merge by their smallest taxa, from the leaves
                up.
        unary: What to do with nodes that have one child.
            "keep": Keep them.
            "suppress": Put the child in the place of each.
        sort_taxa: How a tree's own labels are sorted to number them.
            "simple": By value if all are whole numbers, and else by their bytes: n10 before
                n2.
            "natural": With the numbers in them compared by value: n2 before n10.
    """

@overload
def histories(
    n: SupportsIndex | None = None,
    *,
    taxa: Iterable[str] | None = None,
    order: Literal["lex"] = "lex",
    format: Literal["merges"],
    unary: Literal["keep", "suppress"] = "keep",
    sort_taxa: Literal["simple", "natural"] = "simple",
    leaves: SupportsIndex | None = None,
) -> Family[tuple[int, ...]]: ...

@overload
def grammar(
    *,
    rules: str | PathLike[str] | None = None,
    grammar: str | None = None,
    n: SupportsIndex | range | str | None = None,
    measure: Literal["characters", "tokens", "rules"] = "characters",
    root: str | None = None,
    alphabet: str | None = None,
    separator: str | None = None,
    format: Literal["text", "quoted", "tree"] = "text",
    notation: Literal["gbnf", "nltk", "antlr", "lark", "abnf", "bnf", "ebnf"] | None = None,
    lexical: Iterable[str] | None = None,
    max_depth: SupportsIndex | None = None,
    size: SupportsIndex | range | str | None = None,
) -> Family[str]:
    r"""The derivations of a grammar for llama.cpp, NLTK, ANTLR or Lark, or in ABNF, BNF or EBNF.

    A grammar looks like this:

        sum ::= [xy] | "(" sum "+" sum ")" @weight=2

    A member is a derivation, so an ambiguous grammar counts a text once for each way to
    derive it. Weights change only samples. Smaller members come first, and alternatives
    come as they are written. A token is listed in its first spelling, sampled in a random
    one, and ranked in any.

    Limits: They depend on the grammar. Expressions are counted and ranked up to about
    20,000 nodes, and sampled up to about 130,000.

    Args:
        rules: The file that holds the grammar.
        grammar: The grammar itself.
        n or size: The size, or a range such as 1..20. A finite language needs none.
        measure: What the size counts.
            "characters": The characters of the text, without separators.
            "tokens": Literals, characters from classes, and tokens; the default if there
                are any.
            "rules": Uses of named rules, each 1 unless its alternative says @cost=K.
        root: The rule to start from [default: the notation's own, or else the first].
        alphabet: What '.' and negated classes range over, written like the inside of a
            class, such as 'a-z\n' [default: printable ASCII].
        separator: What stands between the tokens of a text [default: a space if the grammar
            skips one].
        format: How a member is written.
            "text": The tokens, joined by the separator.
            "quoted": That text as a JSON string; the default of the command if it can hold
                a line break.
            "tree": Each named rule with what it made, as a JSON array.
            "choices": The option taken, from 0, at each alternation and class that has
                several.
        notation: How the grammar is written [default: recognised].
            "gbnf": llama.cpp's GBNF, with '::=' or '->'.
            "nltk": NLTK's .cfg and .pcfg.
            "antlr": ANTLR 4; a parser's lexer and imports are found beside its file.
            "lark": Lark.
            "abnf": ABNF, by RFC 5234 and RFC 7405.
            "bnf": Plain BNF, with <names>.
            "ebnf": The W3C's EBNF.
        lexical: Make these rules tokens: each is one symbol of size 1, however it is
            spelled.
        max_depth: Keep the derivations whose named rules nest at most D deep.
    """

@overload
def grammar(
    *,
    rules: str | PathLike[str] | None = None,
    grammar: str | None = None,
    n: SupportsIndex | range | str | None = None,
    measure: Literal["characters", "tokens", "rules"] = "characters",
    root: str | None = None,
    alphabet: str | None = None,
    separator: str | None = None,
    format: Literal["choices"],
    notation: Literal["gbnf", "nltk", "antlr", "lark", "abnf", "bnf", "ebnf"] | None = None,
    lexical: Iterable[str] | None = None,
    max_depth: SupportsIndex | None = None,
    size: SupportsIndex | range | str | None = None,
) -> Family[tuple[int, ...]]: ...

def regex(
    *,
    pattern: str,
    n: SupportsIndex | range | str | None = None,
    alphabet: str | None = None,
    format: Literal["text", "quoted"] = "text",
    length: SupportsIndex | range | str | None = None,
) -> Family[str]:
    r"""The distinct strings that a regular expression matches whole, by code point.

    The syntax is that of Rust's crate regex, with look-aheads and look-behinds. \d, \w and
    \s range over the alphabet too. Shorter strings come first.

    Limits: They depend on the pattern. '.*' is counted and sampled up to 1,000,000
    characters, and ranked up to about 25,000.

    Args:
        pattern: The regular expression.
        n or length: The number of characters, or a range such as 1..20. A finite language
            needs none.
        alphabet: What '.' and negated classes range over, written like the inside of a
            class, such as 'a-z\n' [default: printable ASCII].
        format: How a member is written.
            "text": The string itself.
            "quoted": As a JSON string; the default of the command if a string can hold a
                line break.
    """
