"""An object is read as what it is, or else refused. Whatever a family gives, it takes back."""

import collections
import itertools

import networkx as nx
import numpy as np
import pytest

import arborank
from arborank import Structure, Tree


def test_a_graph_is_a_graph():
    trees = arborank.free(8)
    graphs = list(nx.nonisomorphic_trees(8))
    assert sorted(map(trees.rank, graphs)) == list(range(len(trees)))
    for graph in graphs:
        forms = [graph.edges, list(graph.edges(data=True)), set(graph.edges), np.array(graph.edges)]
        assert {trees.rank(form) for form in forms} == {trees.rank(Tree.from_edges(graph))}
    assert arborank.free().rank(nx.star_graph(5)) == arborank.free().rank(nx.empty_graph(1)) == 0
    with_a_lone_node = nx.path_graph(3)
    with_a_lone_node.add_node(9)
    for graph in (nx.cycle_graph(4), with_a_lone_node, nx.empty_graph(2), nx.Graph()):
        assert graph not in arborank.free()


def test_a_graph_keeps_its_labels_and_its_root():
    assert arborank.labelled(4).rank(nx.Graph([(4, 1), (4, 2), (3, 4)])) == 15
    assert nx.path_graph(4) not in arborank.labelled(4)
    quartet = nx.Graph([("a", 0), ("c", 0), (0, 1), (1, "b"), (1, "d")])
    unrooted, rooted = arborank.phylogeny(unrooted=True), arborank.unordered()
    assert unrooted.rank(quartet) == unrooted.rank("(a,c,(b,d));")
    assert rooted.rank(nx.DiGraph([(1, 2), (0, 1), (1, 3)])) == rooted.rank(Tree("((,));"))
    assert nx.DiGraph([(1, 0), (2, 0)]) not in rooted
    grid = nx.grid_2d_graph(1, 3)
    assert Tree.from_edges(grid).labels == ["(0, 0)", "(0, 1)", "(0, 2)"]


def test_a_set_is_a_set():
    for family in (
        arborank.combinations(9, 2),
        arborank.combinations(9, 2, format="bits", order="colex"),
        arborank.multicombinations(9, 2),
        arborank.subsets(9),
        arborank.subsets(9, format="elements"),
    ):
        assert family[family.rank({8, 3})] in ((3, 8), "001000010")
        assert {3, 10} not in family
    assert arborank.subsets(3).rank(set()) == 0
    blocks = arborank.set_partitions(4)
    for given in ({frozenset({2, 4}), frozenset({3}), frozenset({1})}, [[3], (4, 2), {1}]):
        assert blocks[blocks.rank(given)] == (1, 2, 3, 2)
    assert [{1, 2}, {2, 3, 4}] not in blocks
    assert arborank.phylogeny(taxa={"c", "a", "b"}) == arborank.phylogeny(taxa=["a", "b", "c"])
    assert arborank.phylogeny(taxa={10, 9})[0] == "(9,10);"


@pytest.mark.parametrize(
    "work",
    [
        lambda: {2: 1, 1: 1} in arborank.partitions(3),
        lambda: {2, 1} in arborank.permutations(2),
        lambda: arborank.permutations(2).count({1: 2, 2: 1}),
        lambda: arborank.combinations(60, 2).rank(b"12"),
        lambda: arborank.dyck().rank(nx.path_graph(2)),
        lambda: arborank.unordered().rank(nx.path_graph(2)),
        lambda: arborank.free().rank(nx.to_numpy_array(nx.path_graph(3))),
        lambda: arborank.free().rank(nx.path_graph(3).nodes),
        lambda: arborank.free().rank(nx.path_graph(3).adj),
        lambda: arborank.labelled(4).to_tree({1, 2}),
        lambda: arborank.labelled(degrees={1: 2, 2: 1, 3: 1}),
        lambda: arborank.multiset_permutations(counts=collections.Counter([1, 1, 2])),
        lambda: arborank.tuples(radices={2, 3}),
        lambda: arborank.parsimony("absent", weights={1, 2}),
        lambda: arborank.convert({0, 1}, source="parents", to="newick"),
        lambda: arborank.convert(nx.path_graph(2), source="parents", to="newick"),
        lambda: Tree.from_parents({0: -1, 1: 0}),
        lambda: Tree.from_parents([-1, 0], labels={"a", "b"}),
        lambda: Tree.from_edges({"ab": ["cd"], "bc": []}),
        lambda: Tree.from_tuples(("a", frozenset("bc"))),
        lambda: Structure.from_pair_table({1, 0}),
    ],
)
def test_what_has_no_clear_meaning_is_refused(work):
    with pytest.raises(TypeError):
        work()


def test_any_ordered_collection_is_still_a_code():
    for code in ([1, 3, 2], iter((1, 3, 2)), bytes([1, 3, 2]), dict.fromkeys((1, 3, 2)).keys()):
        assert arborank.permutations(3).rank(code) == 1


@pytest.mark.parametrize(
    "family",
    [
        arborank.labelled(4),
        arborank.labelled(1),
        arborank.labelled(degrees=[3, 1, 2, 1, 1], format="edges"),
        arborank.free(7, format="graph6"),
        arborank.phylogeny(taxa="d,b c,a,e", format="tskit"),
        arborank.grammar(grammar='s ::= [ x] e "\\n"? | "s"  e ::= "" | "y"'),
    ],
    ids=repr,
)
def test_a_member_comes_back_from_its_tree(family):
    trees = [family.to_tree(member) for member in family]
    assert [family.rank(Tree(str(tree))) for tree in trees] == list(range(len(family)))


def test_a_member_comes_back_from_its_padded_row():
    family = arborank.partitions(7)
    assert [family.rank(row) for row in next(family.blocks())] == list(range(15))


def test_an_ambiguous_text_is_found_as_in_a_list():
    sums = arborank.grammar(grammar="S -> S '+' S | 'x' | 'y'", n=range(1, 8))
    with pytest.warns(arborank.InputWarning, match="ambiguous"):
        sums.count()
    for family in (sums, sums[5:40], sums[::-3]):
        members = list(family)
        for text in {*sums, "x+", "x+x+x+x+x"}:
            assert (text in family, family.count(text)) == (text in members, members.count(text))
        assert [family.index(text) for text in members] == [members.index(t) for t in members]
        assert family.index(members[9], 9) == 9
    with pytest.raises(arborank.InputError, match="several derivations"):
        sums.rank("x+x+x")


@pytest.mark.filterwarnings("ignore:the grammar is ambiguous")
def test_a_text_with_billions_of_derivations_is_found_too():
    sums = arborank.grammar(grammar="S -> S '+' S | 'x'", n=41)
    assert (sums[0] in sums, sums.count(sums[0]), sums.index(sums[0])) == (True, len(sums), 0)
    assert sums[3:10].count(sums[0]) == 7


def test_a_text_may_hold_a_line_break():
    family = arborank.grammar(grammar='root ::= "a\\n"?')
    assert (list(family), family.rank("a\n")) == (["", "a\n"], 1)


def test_the_keywords_of_a_record_bring_it_back():
    tree = Tree("(a,c,(b,d));")
    family = arborank.phylogeny(binary=True, unrooted=True)
    assert family.sizes(tree) == {"taxa": ("a", "b", "c", "d")}
    assert (
        arborank.unrank("phylogeny", family.rank(tree), **family.keywords(tree)) == "(a,(b,d),c);"
    )


def test_an_iterator_stops_at_a_member_that_its_format_cannot_hold():
    members = iter(arborank.ordered(3, 4, format="lmr", order="b")[::-1])
    taken = []
    with pytest.raises(arborank.InputError):
        taken.extend(members)
    assert taken == [
        arborank.ordered(3, 4, format="lmr", order="b")[-1 - i] for i in range(len(taken))
    ]
    with pytest.raises(arborank.InputError):
        list(itertools.islice(members, 1))
