"""Samples for a parser's test."""

import pickle
import re

import pytest

import arborank

LINES = 'start: (NAME "=" (NAME | "nil") "\\n")+\nNAME: /[a-z]+/\n%ignore " "'


def test_samples_are_plain_text_with_random_tokens():
    family = arborank.grammar(grammar=LINES, n=range(4, 13))
    assert family[0] == "a = a \n"
    for balance in (False, True):
        samples = family.samples(50, seed=1, balance=balance)
        assert len(set(samples)) > 40
        assert samples[0] == family.sample(seed=1, balance=balance)
        assert all(re.fullmatch(r"( ?[a-z]+ = [a-z]+ \n)+", text) for text in samples)
        assert all(text in family for text in samples)
        assert pickle.loads(pickle.dumps(family)).samples(50, seed=1, balance=balance) == samples


def test_a_cover_warns_of_what_does_not_fit():
    family = arborank.grammar(grammar="s ::= 'a' | 'b' | 'long'", n=1, format="choices")
    with pytest.warns(arborank.InputWarning, match="alternative 3 of `s`"):
        assert sorted(family.cover(seed=1)) == [(0,), (1,)]


def test_only_a_whole_grammar_or_pattern_is_balanced():
    with pytest.raises(ValueError, match="only a grammar or a pattern"):
        arborank.dyck(3).sample(balance=True)
    with pytest.raises(ValueError, match="slice"):
        arborank.regex(pattern="[ab]{3}")[1:].cover()


def test_rules_become_tokens_by_keyword():
    family = arborank.grammar(grammar="s ::= id '=' id  id ::= [a-z]+", lexical={"id"})
    assert list(family) == ["a=a"]
    assert family.rank("one=two") == 0
