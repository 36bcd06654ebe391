"""Distances, and the elements of a structure."""

import pytest

import arborank
from arborank import Structure, Tree


def test_rows_have_the_names_and_every_metric(tmp_path):
    path = tmp_path / "folds.db"
    path.write_text(">near\n.((...)).\n>short\n(...)\n")
    with pytest.warns(arborank.InputWarning, match="record 1 and record short .* lengths differ"):
        near, short = arborank.compare(Structure("(((...)))"), path)
    assert near == {
        **{"first": 0, "second": "near", "base_pair": 1, "tree_edit": 4},
        **{"precision": 1.0, "recall": 2 / 3, "f1": 0.8, "mcc": pytest.approx(0.8044, abs=1e-4)},
    }
    assert (short["f1"], short["tree_edit"]) == (None, 4)


def test_one_side_gives_all_its_pairs():
    trees = [Tree(text) for text in ("((a,b),(c,d));", "((a,c),(b,d));", "(a,(b,(c,d)));")]
    rows = arborank.compare(trees, unrooted=True)
    assert [tuple(row.values()) for row in rows] == [(0, 1, 2), (0, 2, 0), (1, 2, 2)]


def test_a_metric_that_was_asked_for_must_have_a_value():
    with pytest.raises(arborank.InputError, match='pseudoknots="remove"'):
        arborank.compare("(.[.).]", ".......", metric="tree-edit")
    with pytest.raises(arborank.LimitError):
        arborank.compare("." * 20_000, "." * 20_000, metric="tree-edit")


def test_elements_share_out_the_bases():
    structure = Structure(".((.(...)(...)))")
    elements = structure.elements()
    assert sorted(base for element in elements for base in element.bases) == list(range(16))
    assert elements[2] == arborank.Element(
        kind="multiloop", bases=[3], pairs=[(2, 14), (4, 8), (9, 13)], parent=1, children=[3, 5]
    )
    assert arborank.convert(structure, to="elements") == "ESSMSHHHSSHHHSSS"
