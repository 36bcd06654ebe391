# Written by stubs.py from the catalog. Do not edit.

from typing import SupportsIndex

__all__ = [
    "catalan",
    "zaks",
    "ruskey",
    "trojanowski",
    "tree_permutations",
    "schroeder",
    "csw",
    "binomial",
    "fuss_catalan",
    "narayana",
    "motzkin",
]

def catalan(
    i: SupportsIndex,
    j: SupportsIndex | None = None,
) -> int:
    r"""The Catalan triangle s(I, J), or without J the Catalan number.
    """

def zaks(
    i: SupportsIndex,
    j: SupportsIndex,
    k: SupportsIndex,
) -> int:
    r"""Zaks's a(I, J, K).
    """

def ruskey(
    n: SupportsIndex,
    v: SupportsIndex,
    i: SupportsIndex,
    k: SupportsIndex,
) -> int:
    r"""Ruskey's s(N, V, I, K): the P-sequences that start with I copies of V.
    """

def trojanowski(
    i: SupportsIndex,
    j: SupportsIndex,
    k: SupportsIndex,
) -> int:
    r"""Trojanowski's C(I, J, K).
    """

def tree_permutations(
    n: SupportsIndex,
    m: SupportsIndex,
    k: SupportsIndex | None = None,
) -> int:
    r"""Trojanowski's P(N, M), or with K his P(NK+1, M; K).
    """

def schroeder(
    n: SupportsIndex,
    i: SupportsIndex | None = None,
) -> int:
    r"""The neuronal trees with N leaves, S_N, or those with at most I in the first subtree,
    D_N,I.
    """

def csw(
    n: SupportsIndex,
    m: SupportsIndex,
    *e: SupportsIndex,
) -> int:
    r"""CSW, for 'count starting with': the E-sequences with N internal nodes and M leaves that
    start with E....
    """

def binomial(
    n: SupportsIndex,
    k: SupportsIndex,
) -> int:
    r"""N choose K.
    """

def fuss_catalan(
    n: SupportsIndex,
    k: SupportsIndex,
) -> int:
    r"""The K-ary trees with N internal nodes.
    """

def narayana(
    n: SupportsIndex,
    k: SupportsIndex,
) -> int:
    r"""The ordered trees with N edges and K leaves.
    """

def motzkin(
    n: SupportsIndex,
) -> int:
    r"""The Motzkin paths of N steps.
    """
