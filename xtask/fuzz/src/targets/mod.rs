//! The parsers, in groups that read the same kind of input.

mod alignment;
mod codes;
mod grammar;
mod graph;
mod members;
mod newick;
mod notations;
mod phylogeny;
mod rna;
mod text;
mod trees;
mod unordered;

use arborank_draw::{Format, Picture};

pub struct Target {
    pub name: &'static str,
    /// Panics if a promise is broken. Returns whether any parser of the group accepted the input.
    pub check: fn(&[u8]) -> bool,
    /// Small valid inputs to start from.
    #[cfg_attr(
        fuzzing,
        expect(dead_code, reason = "the corpus is seeded before libFuzzer starts")
    )]
    pub seeds: fn() -> Vec<Vec<u8>>,
}

pub const ALL: &[Target] = &[
    Target { name: "codes", check: codes::check, seeds: codes::seeds },
    Target { name: "members", check: members::check, seeds: members::seeds },
    Target { name: "trees", check: trees::check, seeds: trees::seeds },
    Target { name: "text", check: text::check, seeds: text::seeds },
    Target { name: "rna", check: rna::check, seeds: rna::seeds },
    Target { name: "newick", check: newick::check, seeds: newick::seeds },
    Target { name: "phylogeny", check: phylogeny::check, seeds: phylogeny::seeds },
    Target { name: "unordered", check: unordered::check, seeds: unordered::seeds },
    Target { name: "graph", check: graph::check, seeds: graph::seeds },
    Target { name: "alignment", check: alignment::check, seeds: alignment::seeds },
    Target { name: "grammar", check: grammar::check_rules, seeds: grammar::rule_seeds },
    notations::target::<0>("nltk"),
    notations::target::<1>("antlr"),
    notations::target::<2>("lark"),
    notations::target::<3>("abnf"),
    notations::target::<4>("bnf"),
    notations::target::<5>("ebnf"),
    Target { name: "derivation", check: grammar::check_text, seeds: grammar::text_seeds },
    Target { name: "pattern", check: grammar::check_pattern, seeds: grammar::pattern_seeds },
];

pub fn named(name: &str) -> &'static Target {
    let target = ALL.iter().find(|target| target.name == name);
    target.unwrap_or_else(|| panic!("there is no fuzz target `{name}`"))
}

/// What was read can be drawn, and none of its text steers a terminal.
fn check_picture(picture: &Picture) {
    for format in [Format::Text, Format::Svg] {
        let drawn = picture.render(format).expect("fuzz inputs are within the limits");
        assert!(!drawn.contains(|c: char| c.is_control() && c != '\n'));
    }
}
