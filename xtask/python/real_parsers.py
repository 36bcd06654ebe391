"""Hand balanced samples to the parsers of their grammars, and compare them with Hypothesis.

usage: real_parsers.py ARBORANK ANTLR_JAR GRAMMAR...
"""

import contextlib
import importlib
import json
import json.decoder
import json.scanner
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import abnf
import antlr4
import coverage
import hypothesis
import lark
import tomllib
from antlr4.error.ErrorListener import ErrorListener
from hypothesis.extra.lark import from_lark

GRAMMARS = Path(__file__).parent.parent / "grammars"
SIZES = "1..60"
SAMPLES = 300
COMPARED = 1000
# So many make the start and the tuning count for little.
MANY = 200_000

Parse = Callable[[str], object]


def printed(arborank: str, grammar: Path, *flags: object) -> tuple[bytes, float]:
    """The output of one command on one thread, and its seconds."""
    command = [
        arborank,
        "sample",
        "grammar",
        "--rules",
        grammar,
        "--seed",
        1,
        "--threads",
        1,
        *flags,
    ]
    start = time.perf_counter()
    done = subprocess.run(list(map(str, command)), capture_output=True, check=True)
    return done.stdout, time.perf_counter() - start


def texts(arborank: str, grammar: Path, *flags: object) -> list[str]:
    output, _ = printed(arborank, grammar, "--format", "quoted", *flags)
    return [json.loads(line) for line in output.splitlines()]


def lark_parser(grammar: Path) -> Parse:
    parse: Parse = lark.Lark(grammar.read_text(encoding="utf-8")).parse
    return parse


def abnf_parser(grammar: Path) -> Parse:
    # Each subclass has rules of its own.
    rule: Any = type("Rule", (abnf.Rule,), {})
    rule.from_file(grammar)
    first = next(line for line in grammar.read_text().splitlines() if line[:1].isalpha())
    parse: Parse = rule(first.split()[0]).parse_all
    return parse


class Strict(ErrorListener):  # type: ignore[misc]
    def syntaxError(self, *details: object) -> None:
        raise ValueError(details[4])


def antlr_parser(grammar: Path, jar: str) -> Parse:
    name = grammar.stem.removesuffix("Parser")
    sources = [grammar] if name == grammar.stem else [grammar.with_stem(f"{name}Lexer"), grammar]
    with tempfile.TemporaryDirectory() as folder:
        options = ["-Dlanguage=Python3", "-no-listener", "-Xexact-output-dir", "-o", folder]
        subprocess.run(["java", "-jar", jar, *options, *sources], check=True)
        sys.path.insert(0, folder)
        parts = (f"{name}Lexer", f"{name}Parser")
        lexer_type, parser_type = (getattr(importlib.import_module(own), own) for own in parts)

    def parse(text: str) -> None:
        lexer = lexer_type(antlr4.InputStream(text))
        parser = parser_type(antlr4.CommonTokenStream(lexer))
        for each in (lexer, parser):
            each.removeErrorListeners()
            each.addErrorListener(Strict())
        getattr(parser, parser.ruleNames[0])()

    return parse


def check(arborank: str, jar: str, grammar: Path) -> int:
    """Gives the number of samples that the grammar's own parser refuses."""
    parsers: dict[str, Callable[[Path], Parse]] = {
        ".lark": lark_parser,
        ".abnf": abnf_parser,
        ".g4": lambda own: antlr_parser(own, jar),
    }
    parse, refused = parsers[grammar.suffix](grammar), 0
    samples = texts(arborank, grammar, "-n", SIZES, "--balance", "--samples", SAMPLES)
    samples += texts(arborank, grammar, "-n", SIZES, "--cover")
    for text in samples:
        try:
            parse(text)
        except (ValueError, lark.LarkError, abnf.ParseError) as error:
            refused += 1
            print(f"  refused {text!r}: {str(error).strip()[:100]}")
    print(
        f"{grammar.name}: its parser accepts {len(samples) - refused} of {len(samples)}", flush=True
    )
    return refused


def pure_json() -> Parse:
    """The decoder without its parts in C. The stubs of `json` lack the names for that."""
    vars(json.decoder)["scanstring"] = vars(json.decoder)["py_scanstring"]
    decoder = json.JSONDecoder()
    vars(decoder)["scan_once"] = vars(json.scanner)["py_make_scanner"](decoder)
    return decoder.decode


def branches(parse: Parse, package: str, samples: list[str]) -> int:
    """The branches of a package that parsing the samples takes. A refusal takes some too."""
    folder = Path(sys.modules[package].__file__ or "").parent
    meter = coverage.Coverage(data_file=None, branch=True, include=f"{folder}/*", cover_pylib=True)
    with meter.collect():
        for text in samples:
            with contextlib.suppress(ValueError):
                parse(text)
    files = meter.get_data().measured_files()
    return sum(taken for file in files for _, taken in meter.branch_stats(file).values())


def by_hypothesis(grammar: Path) -> tuple[list[str], float]:
    samples: list[str] = []
    settings = hypothesis.settings(
        max_examples=COMPARED,
        derandomize=True,
        deadline=None,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(hypothesis.HealthCheck),
    )

    @settings
    @hypothesis.given(from_lark(lark.Lark(grammar.read_text())))
    def keep(text: str) -> None:
        samples.append(text)

    start = time.perf_counter()
    keep()
    return samples, time.perf_counter() - start


def compare(arborank: str, grammar: Path, sizes: str, parse: Parse, package: str) -> None:
    """At these sizes a sample is about as long as one of Hypothesis's."""
    theirs, their_seconds = by_hypothesis(grammar)
    ours = texts(arborank, grammar, "-n", sizes, "--balance", "--samples", len(theirs))
    own, peer = (branches(parse, package, samples) for samples in (ours, theirs))
    print(f"{grammar.name}: {len(theirs)} samples take {own} branches of {package}, theirs {peer}")
    for count in (len(theirs), MANY):
        flags = ("-n", sizes, "--format", "quoted", "--balance", "--samples", count)
        each = min(printed(arborank, grammar, *flags)[1] for _ in range(3)) / count
        ratio = their_seconds / len(theirs) / each
        print(f"  a command for {count}: {each * 1e6:.1f} µs a sample, {ratio:.0f} times as fast")
    means = (sum(map(len, samples)) / len(samples) for samples in (ours, theirs))
    print("  a sample has {:.0f} characters, and Hypothesis's {:.0f}".format(*means), flush=True)


def main(arborank: str, jar: str, *grammars: str) -> None:
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(100_000)
    refused = sum(check(arborank, jar, Path(grammar).resolve()) for grammar in grammars)
    compare(arborank, GRAMMARS / "json.lark", "1..16", pure_json(), "json")
    compare(arborank, GRAMMARS / "toml.lark", "1..30", tomllib.loads, "tomllib")
    if refused:
        sys.exit(f"{refused} samples were refused")


if __name__ == "__main__":
    main(*sys.argv[1:])
