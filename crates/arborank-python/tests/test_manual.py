"""The stubs, the help and the manual's examples are current."""

import doctest
import inspect
import pickle
import pydoc
import re
import runpy
import textwrap
from pathlib import Path

import mypy.api
import pytest

import arborank
from arborank import _keywords, _picture

CRATE = Path(__file__).parents[1]
ROOT = CRATE.parents[1]


def test_the_stubs_are_those_of_the_catalog():
    for path, text in runpy.run_path(str(CRATE / "stubs.py"))["stubs"]():
        assert path.read_text(encoding="utf-8") == text, "run `cargo xtask python --update`"


def test_help_shows_the_keywords_of_a_family():
    shown = pydoc.render_doc(arborank.rna, renderer=pydoc.plaintext)
    assert "min_hairpin: SupportsIndex = 3" in shown
    assert "no_gu: Allow no G-U pair." in shown
    assert not re.search(r"\s--\w", shown)
    assert pickle.loads(pickle.dumps(arborank.rna)) is arborank.rna


def test_a_family_draws_with_every_option_of_a_picture():
    written = list(inspect.signature(arborank.Family.draw).parameters.values())[2:]
    made = _keywords.parameters(_picture.STYLE)
    assert [(own.name, own.annotation.replace("'", '"'), own.default) for own in written] == [
        (own.name, own.annotation, own.default) for own in made
    ]


def test_mypy_knows_the_type_of_a_member_and_takes_numpy_integers(tmp_path):
    program = """
        from typing import Any
        from typing_extensions import assert_type
        import numpy as np
        import arborank

        five = np.int64(5)
        assert_type(arborank.dyck(five)[five], str)
        assert_type(arborank.dyck(semilength=3, format="parents")[1:].sample(), tuple[int, ...])
        assert_type(next(iter(arborank.permutations(3).shard(five, five))), tuple[int, ...])
        assert_type(arborank.labelled(3, format="edges").samples(five, seed=five), list[str])
        assert_type(arborank.rna(8).unrank(five), str)
        assert_type(arborank.tables.catalan(five), int)
        arborank.permutations(3).rank(np.array([1, 2, 3]))
        bare: arborank.Family = arborank.tuples(radices=np.array([2, 3]))
        assert_type(bare[0], Any)
        arborank.dyck(2.5)  # type: ignore[call-overload]
    """
    flags = ["--strict", "--config-file=", f"--cache-dir={tmp_path}"]
    *printed, status = mypy.api.run([*flags, "-c", textwrap.dedent(program)])
    assert status == 0, printed


def run_examples(text, name):
    test = doctest.DocTestParser().get_doctest(text, {"arborank": arborank}, name, name, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted
    assert not failed


@pytest.mark.parametrize(
    "page", ["README.md", "docs/python.md", "crates/arborank-python/README.md"]
)
def test_the_manual_shows_what_its_examples_give(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)
    run_examples("\n".join(blocks), page)


def test_the_docstrings_show_what_their_examples_give():
    documented = [arborank, *(getattr(arborank, name) for name in arborank.__all__)]
    run_examples("\n\n".join(map(inspect.getdoc, documented)), "docstrings")
