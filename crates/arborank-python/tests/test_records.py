"""Trees and structures go to and from files and the forms of other libraries."""

import decimal
import errno
import gzip
import io
import os
import pickle

import networkx as nx
import pytest

import arborank
from arborank import InputError, Structure, Tree

NEXUS = "#NEXUS\nbegin trees; translate 1 A, 2 B, 3 C; tree t = [&R] ((1:0.5,2),3); end;\n"
VIENNA = ">a\nGGAAACC\n((...)) (-1.20)\n>b\nGG&CC\n((&))\n"


def test_a_file_is_read_from_a_path_or_when_open(tmp_path):
    path = tmp_path / "loops.fa.gz"
    path.write_bytes(gzip.compress(VIENNA.encode("utf-16")))
    a, b = arborank.read(path)
    assert (a.name, a.sequence, a.pairs, a.energy) == ("a", "GGAAACC", [(0, 6), (1, 5)], -1.2)
    assert (b.strand_lengths, str(b), len(b)) == ([2, 2], "((&))", 4)
    assert [a, b] == list(arborank.stream(str(path))) == arborank.read(io.StringIO(VIENNA))
    (tree,) = arborank.read(io.BytesIO(NEXUS.encode()))
    assert (tree.name, tree.labels[2:], tree.lengths[2]) == ("t", ["A", "B", "C"], 0.5)
    for record in (a, b, tree):
        assert {pickle.loads(pickle.dumps(record))} == {record} == {eval(repr(record))}


def test_a_record_is_ranked_and_comes_back_from_its_sizes():
    (loop, _) = arborank.read(io.StringIO(VIENNA))
    for function in (arborank.rna, arborank.ordered):
        family = function(**function().sizes(loop))
        assert family.to_structure(family[function().rank(loop)]).pairs == loop.pairs


def test_conversion_takes_text_numbers_and_objects():
    assert arborank.convert(".(..)", to="e") == (3, 0, 2, 0, 0)
    assert arborank.convert((3, 0, 2, 0, 0), source="e", to="newick") == "(,(,));"
    assert arborank.convert([Tree("(,);"), Structure(".")], to="dyck") == "udud\nud"
    with pytest.raises(InputError, match="one object"):
        arborank.convert("..\n...", to="e")
    with pytest.raises(InputError, match='pseudoknots="remove"'):
        arborank.convert("(.[.).]", to="newick")


def test_a_written_file_appears_only_when_complete(tmp_path):
    path = tmp_path / "out.fa"
    arborank.write(arborank.stream(io.StringIO(VIENNA)), path, to="vienna")
    whole = path.read_text()
    assert arborank.read(path) == arborank.read(io.StringIO(VIENNA))
    with pytest.raises(InputError):
        arborank.write([Structure("..."), Structure("()")], path, to="newick")
    assert (path.read_text(), list(tmp_path.iterdir())) == (whole, [path])


@pytest.mark.skipif(os.name != "posix", reason="it needs links and descriptors")
def test_writing_respects_links_permissions_and_descriptors(tmp_path):
    link, real = tmp_path / "link", tmp_path / "real"
    link.symlink_to("real")
    arborank.write("(...)", link, to="newick")
    with real.open("a") as log:
        arborank.write(".", f"/dev/fd/{log.fileno()}", to="newick")
    real.chmod(0o444)
    with pytest.raises(PermissionError, match="read-only"):
        arborank.write(".", link, to="newick")
    assert (link.is_symlink(), real.read_text()) == (True, "((,,));\n();\n")
    with pytest.raises(FileNotFoundError) as caught:
        arborank.write(".", tmp_path / "absent" / "file", to="newick")
    assert caught.value.errno == errno.ENOENT


def test_a_damaged_file_is_bad_input():
    with pytest.raises(InputError, match="the file"):
        arborank.read(io.BytesIO(gzip.compress(VIENNA.encode())[:30]))


def test_every_form_of_a_tree_comes_back_at_any_depth():
    deep = arborank.dyck().to_tree("u" * 200_000 + "d" * 200_000 + "ud")
    for tree in [deep, *map(arborank.dyck().to_tree, arborank.dyck(4))]:
        assert Tree.from_parents(tree.to_parents()) == tree == Tree(str(tree))
        assert Tree.from_tuples(tree.to_tuples()) == tree == tree.to_structure().to_tree()
        assert Tree.from_edges(tree.to_edges()).to_parents() == tree.to_parents()
    assert str(Tree.from_parents([2, 2, None], "abc")) == "(a,b)c;"
    assert str(Tree.from_tuples(("a", (0, "b c")))) == "(a,(0,'b c'));"


def test_the_ranks_of_free_trees_name_the_graphs_of_networkx():
    trees = arborank.free(9)
    graphs = {
        trees.rank(Tree.from_edges(graph.edges)): graph for graph in nx.nonisomorphic_trees(9)
    }
    assert sorted(graphs) == list(range(len(trees)))
    for rank, graph in graphs.items():
        assert nx.is_isomorphic(graph, nx.Graph(trees.to_tree(trees[rank]).to_edges()))


@pytest.mark.parametrize(
    ("message", "work"),
    [
        ("2 nodes have no parent", lambda: Tree.from_parents([-1, -1])),
        ("cycle", lambda: Tree.from_parents([-1, 2, 1])),
        ("no node", lambda: Tree.from_parents([-1, 2])),
        ("cycle", lambda: Tree.from_edges([(0, 1), (1, 2), (2, 0)])),
        ("cycle", lambda: Tree.from_edges([(0, 1), (1, 0)])),
        ("cycle", lambda: Tree.from_edges([(0, 1), (1, 1)])),
        ("not connected", lambda: Tree.from_edges([(0, 1), (2, 3)])),
        ("column", lambda: Tree("((a,b);")),
        ("column 1", lambda: Structure("((.)")),
        ("one-sided", lambda: Structure.from_pair_table([3, 3, 0, 0])),
        ("starts with", lambda: Structure.from_pair_table([3, 0, 1])),
        ("negative", lambda: Structure.from_pairs(3, [(-1, 2)])),
        ("has 2 bases", lambda: Structure("...", sequence="GC")),
    ],
)
def test_what_is_no_tree_or_structure_is_refused(message, work):
    with pytest.raises(InputError, match=message):
        work()


def test_a_pair_table_keeps_a_pseudoknot():
    knot = Structure("(.[.).]")
    assert Structure.from_pair_table(knot.to_pair_table()) == knot
    assert Structure.from_pairs(7, [(6, 2), (0, 4)]) == knot


def test_a_picture_is_svg_text_and_dot():
    picture = arborank.kary(2, 2, format="degrees").draw()
    assert picture._repr_svg_().startswith("<svg")
    assert repr(picture).count("●") == 4
    assert picture.to_dot().startswith("digraph")
    assert "loop" in repr(arborank.draw(Structure("(...)", name="loop"), view="tree"))


def test_parsimony_takes_a_heuristic_a_constraint_and_fractions():
    def search(**keywords):
        return arborank.parsimony(io.StringIO(">a\nAAC\n>b\nAAC\n>c\nGGT\n>d\nGGC\n"), **keywords)

    with pytest.warns(arborank.InputWarning, match="no proof"):
        found = search(heuristic=True, seed=3)
    assert (found.score, found.proven, found.hits) == (3, False, 8)
    assert search(constraint=arborank.Tree("((a,c),b,d);")).score == 5
    assert search(weights="0.1: 1-2").score == decimal.Decimal("1.2")


def test_parsimony_searches_and_scores(tmp_path):
    matrix = ">a\nAAC\n>b\nAAC\n>c\nGGT\n>d\nGGC\n"
    best = arborank.parsimony(io.StringIO(matrix), plain=True, threads=2)
    assert (best.score, best.trees, best.proven) == (3, ["(a,b,(c,d));"], True)
    assert arborank.parsimony(io.StringIO(matrix), weights=[1, 1, 5], time_limit=60).score == 7
    (tmp_path / "given.nwk").write_text("((a,c),(b,d));\n((a,b),(c,d));\n")
    assert arborank.parsimony(io.StringIO(matrix), score=tmp_path / "given.nwk").scores == [5, 3]
