"""A program's own objects in place of numbers, bounds, and graphs."""

import gc
import itertools
import pickle
import weakref

import networkx as nx
import pytest

import arborank


@pytest.mark.parametrize(
    ("family", "expected"),
    [
        (arborank.permutations("cab"), itertools.permutations("cab")),
        (arborank.arrangements("cabd", 2), itertools.permutations("cabd", 2)),
        (arborank.combinations("cabd", 2), itertools.combinations("cabd", 2)),
        (arborank.multicombinations("ca", 3), itertools.combinations_with_replacement("ca", 3)),
        (arborank.permutations("bab"), map(tuple, ["bba", "bab", "abb"])),
        (arborank.combinations("aab", 2), map(tuple, ["aa", "ab"])),
        (arborank.derangements([None, 1.5]), [(1.5, None)]),
        (arborank.set_partitions("ab"), [(("a", "b"),), (("a",), ("b",))]),
        (arborank.labelled("ab"), [(("a", "b"),)]),
        (arborank.permutations([]), [()]),
    ],
)
def test_members_are_made_of_the_items(family, expected):
    members = list(family)
    assert members == list(expected) == list(pickle.loads(pickle.dumps(family)))
    assert [family.rank(member) for member in members] == list(range(len(family)))
    assert list(family[::-1]) == members[::-1]
    assert family[-1] == members[-1]
    assert family.sample(seed=1) in members


def test_items_keep_their_identity_and_need_no_hash():
    items = [[1], {"two": 2}, [3]]
    family = arborank.permutations(items)
    assert all(mine is theirs for mine, theirs in zip(family[-1], reversed(items), strict=True))
    assert family.rank(([3], [1], {"two": 2})) == 4
    assert ([3], [1], [2]) not in family


def test_a_set_or_a_block_is_read_in_any_order():
    assert arborank.combinations("abcd", 2).rank({"d", "a"}) == 2
    pairs = arborank.set_partitions("abcd", parts=[2])
    assert pairs.rank([{"d", "a"}, ["c", "b"]]) == len(pairs) - 1 == 2
    with pytest.raises(arborank.InputError, match="'e' is not one of the items"):
        pairs.rank(["ab", "ce"])


def test_a_picture_shows_the_items():
    picture = str(arborank.set_partitions(["Ann", "Bo"]).draw((("Ann", "Bo"),)))
    assert "Ann" in picture
    assert "Bo" in picture


def test_an_item_that_holds_its_own_iterator_is_collected():
    class Holder:
        pass

    holder = Holder()
    holder.family = arborank.permutations([holder, 2])
    holder.rest = iter(holder.family)
    alive = weakref.ref(holder)
    del holder
    gc.collect()
    assert alive() is None


def test_bounds_take_python_values_and_the_commands_text():
    odd = [own for own in arborank.partitions(12) if all(part % 2 for part in own)]
    for parts in (range(1, 13, 2), {1, 3, 5, 7, 9, 11}, "1,3,5,7,9,11"):
        assert list(arborank.partitions(12, parts=parts)) == odd
    assert len(arborank.partitions(12, distinct=True)) == len(odd)
    assert len(arborank.compositions(6, "1..")) == len(arborank.compositions(6, range(1, 7))) == 32
    assert arborank.partitions(10**6, 2).count() == 500_000
    assert list(arborank.partitions(7, parts=[2, 4])) == []
    teams = arborank.set_partitions(8, blocks=[3, 3, 2])
    assert len(pickle.loads(pickle.dumps(teams))) == 280


def test_spanning_trees_are_made_of_the_graphs_own_edges():
    graph = nx.grid_2d_graph(2, 3)
    trees = arborank.spanning(graph)
    assert len({frozenset(tree) for tree in trees}) == 15
    assert all(nx.is_tree(nx.Graph(tree)) and set(tree) <= set(graph.edges) for tree in trees)
    assert trees.rank(nx.Graph(trees[7])) == 7
    assert pickle.loads(pickle.dumps(trees))[7] == trees[7]

    parallel = arborank.spanning(nx.MultiGraph([(1, 2), (1, 2)]))
    assert [parallel.rank(tree) for tree in parallel] == [0, 1]
    graph.add_node("apart")
    with pytest.warns(arborank.InputWarning, match="in pieces"):
        assert len(arborank.spanning(graph)) == 0


def test_a_constraint_and_a_history_take_trees():
    known = arborank.Tree("((a,b,c),d);")
    resolved = arborank.phylogeny(constraint=known, binary=True)
    assert len(resolved) == 3
    assert "((a,d),(b,c));" not in resolved
    histories = arborank.histories(4)
    assert [histories.rank(arborank.Tree(own)) for own in histories] == list(range(18))
