"""A family behaves as a `range` of its members does."""

import copy
import inspect
import itertools
import pickle
import sys
from collections.abc import Sequence

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import arborank

FAMILIES = [
    arborank.dyck(5),
    arborank.dyck(4, order="a", format="newick"),
    arborank.kary(4, 3, format="z"),
    arborank.schroeder(5),
    arborank.partitions(12),
    arborank.rna(sequence="GGGAAAUCC", format="ct"),
    arborank.multiset_permutations(counts=np.array([2, 1, 2])),
    arborank.phylogeny(taxa=["d", "b c", "a", "e"]),
    arborank.regex(pattern="(0|10)*1?", n=range(5)),
]

bounds = st.none() | st.integers(-90, 90)
slices = st.builds(slice, bounds, bounds, st.none() | st.integers(-4, 4).filter(bool))


@given(st.sampled_from(FAMILIES), slices, slices)
def test_slices_agree_with_those_of_a_list(family, outer, inner):
    part, members = family[outer][inner], list(family)[outer][inner]
    assert list(part) == members
    assert list(reversed(part)) == members[::-1]
    assert (len(part), part.count(), bool(part)) == (len(members), len(members), bool(members))
    assert [part[place] for place in range(-len(part), len(part))] == members * 2
    assert [part.rank(member) for member in members] == list(range(len(part)))
    assert [member in part for member in family] == [member in members for member in family]
    assert eval(repr(part)) == part == pickle.loads(pickle.dumps(part)) == copy.deepcopy(part)
    assert hash(part) == hash(eval(repr(part)))
    for outside in (len(part), -len(part) - 1):
        with pytest.raises(IndexError):
            part[outside]


@pytest.mark.parametrize("family", FAMILIES, ids=repr)
def test_shards_make_up_the_family(family):
    assert list(itertools.chain(*(family.shard(i, 7) for i in range(7)))) == list(family)


def test_a_family_is_a_value():
    assert arborank.dyck(3) == arborank.dyck(n=3, order="lex", format="dyck") == arborank.dyck(3)[:]
    assert len({arborank.dyck(3), arborank.dyck(4), arborank.dyck(3, format="parens")}) == 3
    assert isinstance(arborank.dyck(3), Sequence)
    assert (arborank.dyck(2).count("udud"), arborank.dyck(2).index("uudd")) == (1, 1)


def test_members_are_tuples_only_where_they_are_numbers():
    assert arborank.permutations(3)[1] == (1, 3, 2)
    assert arborank.dyck(2, format="parents")[1] == (0, 1, 2)
    assert arborank.subsets(2)[1] == "01"
    assert arborank.combinations(30, 1).rank([12]) == 11
    assert (12,) not in arborank.combinations(5, 2)


def test_numbers_past_the_limit_of_decimal_text_cross_whole():
    words = arborank.dyck(20_000)
    third = words.count() // 3
    assert words.count().bit_length() > 4300 * 4
    assert words.rank(words[third]) == third
    assert list(words[third : third + 2]) == [words[third], words[third + 1]]
    assert words[::-third][1] == words[-1 - third]
    assert len(repr(words[third:])) < 80
    with pytest.raises(OverflowError, match="count"):
        len(words)


def test_the_ends_need_no_count():
    uncountable = arborank.permutations(5_000_000)
    assert uncountable
    assert next(reversed(uncountable))[0] == 5_000_000
    with pytest.raises(arborank.LimitError):
        uncountable.count()
    assert not arborank.combinations(3, 5)


def test_a_seed_gives_what_the_command_line_gives():
    assert arborank.phylogeny(6, binary=True).sample(seed=1) == "(1,(((2,4),5),(3,6)));"
    words = arborank.dyck(30)
    assert words.samples(9, seed=7)[:3] == words.samples(3, seed=7) != words.samples(3, seed=8)
    assert words.samples(3) != words.samples(3)


def test_a_slice_is_sampled_within_itself():
    part = arborank.permutations(4)[3:18:5]
    assert set(part.samples(200, seed=1)) == set(part)
    assert [part.rank(member) for member in part.samples(8, seed=1)] == [1, 0, 1, 2, 1, 1, 1, 1]
    with pytest.raises(ValueError, match="empty"):
        part[:0].sample()


@pytest.mark.parametrize("rows", [1, 7, 5000])
@pytest.mark.parametrize(
    "family",
    [
        arborank.dyck(9),
        arborank.dyck(20)[10**9 : 10**9 + 900],
        arborank.dyck(5, format="dot-bracket")[::-1],
        arborank.motzkin2(5)[::3],
        arborank.schroeder(7),
        arborank.permutations(6),
        arborank.partitions(15),
    ],
    ids=repr,
)
def test_blocks_hold_the_symbols_of_the_members(family, rows):
    blocks = list(family.blocks(rows))
    assert [len(block) for block in blocks[:-1]] == [rows] * (len(blocks) - 1)
    found = [
        [symbol for symbol in row if symbol >= 0] for block in blocks for row in block.tolist()
    ]
    symbol = family.letters.index if family.letters else int
    assert found == [list(map(symbol, member)) for member in family]
    assert family.rank(np.array(found[-1])) == len(family) - 1


def test_only_blocks_need_numpy(monkeypatch):
    monkeypatch.setitem(sys.modules, "numpy", None)
    assert len(list(arborank.dyck(3))) == 5
    with pytest.raises(ImportError):
        arborank.dyck(3).blocks()


def test_structures_are_counted_by_their_pairs():
    assert arborank.rna(8, min_hairpin=1, by_pairs=True).counts() == [1, 21, 50, 10]


@pytest.mark.parametrize(
    ("kind", "message", "work"),
    [
        (TypeError, r"dyck\(\).*'k'", lambda: arborank.dyck(n=2, k=3)),
        (TypeError, "n must be int, not float", lambda: arborank.dyck(2.0)),
        (TypeError, "bounds", lambda: arborank.bounded_compositions(3)),
        (TypeError, "a member must be", lambda: arborank.dyck(2).rank(5)),
        (TypeError, "slice", lambda: arborank.dyck(2)["a"]),
        (TypeError, "edges must be int, not str", lambda: arborank.dyck(edges="2")),
        (TypeError, r"radices\[1\] must be int", lambda: arborank.tuples(radices=[2, 2.5])),
        (TypeError, "count must be int", lambda: arborank.dyck(2).samples("3")),
        (TypeError, "seed must be int", lambda: arborank.dyck(2).sample(seed=0.5)),
        (TypeError, "rows must be int", lambda: arborank.dyck(2).blocks(2.5)),
        (TypeError, "shards must be int", lambda: arborank.dyck(2).shard(0, 2.0)),
        (TypeError, "symbol 2 of the member", lambda: arborank.permutations(2).rank((1, 2.0))),
        (TypeError, "j must be int", lambda: arborank.tables.catalan(2, "3")),
        (TypeError, "newick must be str", lambda: arborank.Tree(5)),
        (TypeError, "file must be a path", lambda: arborank.read(5)),
        (TypeError, "record must be a Tree", lambda: arborank.dyck().sizes("ud")),
        (IndexError, "negative", lambda: arborank.dyck(2).unrank(-1)),
        (IndexError, "out of range", lambda: arborank.unrank("dyck", 2, n=2)),
        (arborank.InputError, "two names", lambda: arborank.dyck(2, semilength=2)),
        (arborank.InputError, 'format="parens"', lambda: arborank.dyck().rank("(())")),
        (arborank.InputError, "min_hairpin=2", lambda: arborank.rna().rank("(..)")),
        (
            arborank.InputError,
            '"--binary"',
            lambda: arborank.phylogeny(taxa="a --binary,b").rank("(b,--binary);"),
        ),
        (arborank.InputError, "give n$", lambda: (3, 8) in arborank.combinations()),
        (arborank.InputError, "invalid n", lambda: arborank.dyck(-1)),
        (arborank.InputError, "invalid n", lambda: arborank.dyck(10**5000)),
        (arborank.InputError, "one of lex", lambda: arborank.dyck(2, order="z")),
        (arborank.InputError, "give n$", lambda: arborank.dyck().count()),
        (arborank.InputError, "column 3", lambda: arborank.dyck(2).rank("uddu")),
        (arborank.InputError, "symbol 2", lambda: arborank.permutations(2).rank((1, -2))),
        (arborank.InputError, 'unary="suppress"', lambda: arborank.shapes().rank("((a,b));")),
        (arborank.InputError, "no symbols", lambda: next(arborank.shapes(3).blocks())),
        (arborank.InputError, "seed", lambda: arborank.dyck(2).sample(seed=-1)),
        (arborank.InputError, "shard", lambda: arborank.dyck(2).shard(3, 3)),
        (arborank.InputError, "no family", lambda: arborank.rank("dick", "ud")),
        (arborank.LimitError, "limit", lambda: arborank.dyck(10**12)),
        (arborank.LimitError, "slice", lambda: arborank.dyck(30).draw()),
        (arborank.LimitError, "limit", lambda: arborank.regex(pattern="a{1000001}")),
        (FileNotFoundError, "absent", lambda: arborank.rna(fasta="absent.fa")),
    ],
)
def test_a_fault_is_named_in_the_terms_of_python(kind, message, work):
    with pytest.raises(kind, match=message):
        work()


def test_every_name_of_a_flag_is_a_keyword():
    assert arborank.kary(internal=4, arity=3) == arborank.kary(4, 3)
    for entry in arborank._native.entries():
        function = getattr(arborank, entry["name"].replace("-", "_"))
        others = {keyword for flag in entry["flags"] for _, keyword in flag["others"]}
        assert others <= set(inspect.signature(function).parameters)
    assert arborank.convert("1 2", **{"from": "z"}, arity=2, to="x") == "1100"


@pytest.mark.parametrize(
    ("keywords", "members"),
    [
        ({"name": "regex", "pattern": ".", "alphabet": "a\\n"}, ["\n", "a"]),
        ({"name": "rna", "sequence": "GAAAA", "any_bases": True}, ["....."]),
        ({"name": "dyck", "n": 2}, ["udud", "uudd"]),
    ],
)
def test_a_pickle_of_the_second_release_keeps_its_members(keywords, members):
    class Stored:
        def __reduce__(self):
            return arborank._family._reopen, (keywords.pop("name"), keywords, None)

    family = pickle.loads(pickle.dumps(Stored()))
    assert list(family) == list(pickle.loads(pickle.dumps(family))) == members


def test_a_warning_points_at_its_caller():
    with pytest.warns(arborank.InputWarning, match="unrooted=True") as caught:
        arborank.rank("phylogeny", "[&U] (a,b,c);")
    assert [warning.filename for warning in caught] == [__file__]


def test_tables_take_their_optional_arguments():
    tables = arborank.tables
    assert (tables.catalan(5), tables.catalan(3, j=5), tables.catalan(-(10**50))) == (42, 28, 0)
    assert tables.csw(3, 4, 4, 0) == sum(e[1] == 0 for e in arborank.ordered(3, 4))
