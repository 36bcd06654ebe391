//! Spaces of structures, against their definitions and against each other.

use std::convert::Infallible;
use std::num::NonZeroUsize;
use std::sync::{Arc, Mutex};

use arborank_convert::rna::Structure;
use arborank_core::{BigUint, laws};
use arborank_rna::{Error, Family, NestedStructure, NestedStructures, Rules};
use proptest::option;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::{Rng, SeedableRng, TryRng};
use rand_chacha::ChaCha8Rng;

const TRNA: &str = "GGGGAAUUAGCUCAAAUGGUAGAGCGCUCGCUUAGCAUGCGAGAGGUAGCGGGAUUGAUGCCCGCAUUCUCCA";

fn of_sequence(sequence: &str, rules: &Rules) -> NestedStructures {
    NestedStructures::of_sequence(sequence, rules).unwrap()
}

fn of_length(len: usize, rules: &Rules) -> NestedStructures {
    NestedStructures::of_length(len, rules).unwrap()
}

fn count(space: &NestedStructures) -> BigUint {
    space.count().unwrap()
}

fn random_sequence(len: usize) -> String {
    let mut rng = ChaCha8Rng::seed_from_u64(len as u64);
    (0..len).map(|_| ['A', 'C', 'G', 'U'][rng.next_u32() as usize % 4]).collect()
}

fn by_pair_table(a: &NestedStructure, b: &NestedStructure) -> std::cmp::Ordering {
    Structure::from(a).pair_table().cmp(Structure::from(b).pair_table())
}

/// Every balanced word of dots and round brackets.
fn motzkin_words(len: usize) -> Vec<String> {
    let mut words = vec![(String::new(), 0)];
    for left in (0..len).rev() {
        let extend = |(word, height): (String, usize)| {
            let steps = [('.', height), ('(', height + 1), (')', height.wrapping_sub(1))];
            let steps = steps.into_iter().filter(move |&(_, height)| height <= left);
            steps.map(move |(mark, height)| (format!("{word}{mark}"), height))
        };
        words = words.into_iter().flat_map(extend).collect();
    }
    words.into_iter().map(|(word, _)| word).collect()
}

/// A space, with its membership written straight from the definitions.
#[derive(Clone, Debug)]
struct Definition {
    len: usize,
    sequence: Option<String>,
    constraint: Option<String>,
    min_hairpin: usize,
    pairs: Option<usize>,
    gu: bool,
    lonely: bool,
    breaks: Vec<usize>,
}

impl Definition {
    fn space(&self) -> NestedStructures {
        let mut rules = Rules::new()
            .with_min_hairpin(self.min_hairpin)
            .with_gu_pairs(self.gu)
            .with_lonely_pairs(self.lonely)
            .with_strand_breaks(self.breaks.clone());
        if let Some(pairs) = self.pairs {
            rules = rules.with_pairs(pairs);
        }
        if let Some(constraint) = &self.constraint {
            rules = rules.with_constraint(constraint);
        }
        self.sequence
            .as_ref()
            .map_or_else(|| of_length(self.len, &rules), |s| of_sequence(s, &rules))
    }

    fn contains(&self, word: &str) -> bool {
        let pairs_of = |text: &str| Vec::from_iter(text.parse::<Structure>().unwrap().pairs());
        let pairs = pairs_of(word);
        let complementary = |i: usize, j: usize, sequence: &String| {
            let pair = format!("{}{}", &sequence[i..=i], &sequence[j..=j])
                .to_uppercase()
                .replace('T', "U");
            ["AU", "UA", "CG", "GC", "GU", "UG"][..if self.gu { 6 } else { 4 }].contains(&&*pair)
        };
        let allowed = |&(i, j): &(usize, usize)| {
            let stacks =
                pairs.contains(&(i + 1, j - 1)) || pairs.contains(&(i.wrapping_sub(1), j + 1));
            (j - i > self.min_hairpin || self.breaks.iter().any(|&at| i < at && at <= j))
                && (self.lonely || stacks)
                && self.sequence.iter().all(|sequence| complementary(i, j, sequence))
        };
        let obeys = |constraint: &String| {
            let fits = |(mark, demand)| match demand {
                'x' => mark == '.',
                '|' => mark != '.',
                '<' => mark == '(',
                '>' => mark == ')',
                _ => true,
            };
            word.chars().zip(constraint.chars()).all(fits)
                && pairs_of(&constraint.replace(['x', '<', '>'], "."))
                    .iter()
                    .all(|pair| pairs.contains(pair))
        };
        pairs.iter().all(allowed)
            && self.constraint.iter().all(obeys)
            && self.pairs.is_none_or(|k| k == pairs.len())
    }
}

fn definitions() -> impl Strategy<Value = Definition> {
    let constraint = r"(\.{1,4}|[x|<>]|\(\.{0,2}[.x|]\.{0,5}\)|\(\(\.{1,3}\)\.?\)){11}";
    let texts = (option::weighted(0.7, "([GUgt]|[ACGU]|[GCN]){11}"), option::of(constraint));
    let rules = (0..4_usize, option::of(0..5_usize), prop::bool::weighted(0.8), any::<bool>());
    let breaks = prop_oneof![Just(Vec::new()), prop::collection::vec(1..11_usize, 1..4)];
    (prop_oneof![0..12_usize, Just(11)], texts, rules, breaks).prop_map(
        |(len, (sequence, constraint), rules, mut breaks)| {
            breaks.retain(|&at| at < len);
            let balance = |mut text: String| {
                while text.matches('(').count() > text.matches(')').count() {
                    let last = text
                        .replace(['x', '<', '>'], ".")
                        .parse::<Structure>()
                        .unwrap_err()
                        .column()
                        .unwrap();
                    text.replace_range(last - 1..last, ".");
                }
                text
            };
            let sequence = sequence.map(|sequence| sequence[..len].to_owned());
            let constraint = constraint.map(|constraint| balance(constraint[..len].to_owned()));
            let (min_hairpin, pairs, gu, lonely) = rules;
            Definition { len, sequence, constraint, min_hairpin, pairs, gu, lonely, breaks }
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: if cfg!(deep) { 1000 } else { 150 },
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_mix_of_rules_gives_the_structures_of_its_definition(definition in definitions()) {
        let (space, words) = (definition.space(), motzkin_words(definition.len));
        let (members, others): (Vec<_>, Vec<_>) = words.iter().partition(|word| definition.contains(word));
        // Counted before a ranker makes the table, which is another route.
        prop_assert_eq!(space.count::<u64>(), Ok(members.len() as u64));
        prop_assert!(members.iter().all(|word| space.parse(word).is_ok()));
        prop_assert!(others.iter().all(|word| space.parse(word).is_err()));
        prop_assert!(space.iter().all(|code| definition.contains(&code.to_string())));
        for word in words.iter().step_by(7) {
            let kept = space.without_forbidden_pairs(&word.parse().unwrap()).to_string();
            prop_assert!(kept == *word || !definition.contains(word));
            let may_lack_pairs = definition.pairs.is_some() || definition.constraint.is_some();
            prop_assert!(may_lack_pairs || definition.contains(&kept));
        }
        if let Some(pairs) = definition.pairs {
            let counts = space.count_by_pairs::<u64>().unwrap();
            prop_assert_eq!(counts.get(pairs).copied().unwrap_or(0), members.len() as u64);
        }
        laws::small(&space, by_pair_table);
    }
}

/// The default rules, and each other rule alone and with the rest, for `len` bases.
fn mixes(len: usize) -> Vec<Rules> {
    let (rules, pairs) = (Rules::new(), len / 5);
    let constraint = format!("..x(.|{})..", ".".repeat(len - 9));
    vec![
        rules.clone(),
        rules.clone().with_min_hairpin(0).with_gu_pairs(false),
        rules.clone().with_lonely_pairs(false),
        rules.clone().with_pairs(pairs),
        rules.clone().with_pairs(pairs).with_lonely_pairs(false).with_min_hairpin(1),
        rules.clone().with_strand_breaks([len / 3, len - 6]),
        rules.with_pairs(pairs).with_constraint(constraint),
    ]
}

#[test]
fn large_spaces_obey_the_laws_on_both_sides_of_each_word_size() {
    for len in [40, 64, 75, 110, 170] {
        let sequence = format!("GGAG{}CAG", random_sequence(len - 7));
        for rules in mixes(len) {
            laws::large(&of_sequence(&sequence, &rules));
            laws::large(&of_length(len, &rules));
        }
    }
    laws::large(&of_sequence(&random_sequence(600), &Rules::new()));
    laws::large(&of_length(3000, &Rules::new()));
}

#[test]
fn blocks_give_what_the_cursor_gives() {
    for rules in mixes(45) {
        laws::blocks(&of_sequence(&format!("GGAG{}CAG", random_sequence(38)), &rules));
        laws::blocks(&of_length(45, &rules));
    }
}

#[test]
fn a_sequence_is_counted_as_by_the_plain_recurrence() {
    // The second has dense and empty stretches, which the bound on the counts must survive.
    let uneven =
        format!("{}{}{}{}", "G".repeat(70), "A".repeat(60), "GU".repeat(45), "C".repeat(70));
    for sequence in [random_sequence(260), uneven] {
        let (bases, len) = (sequence.as_bytes(), sequence.len());
        let mut table = vec![vec![BigUint::from(1_u32); len + 1]; len + 1];
        for i in (0..len).rev() {
            for j in i + 1..=len {
                let pairs =
                    |&q: &usize| b"AU UA CG GC GU UG".windows(2).any(|p| p == [bases[i], bases[q]]);
                let paired = (i + 4..j).filter(pairs).map(|q| &table[i + 1][q] * &table[q + 1][j]);
                table[i][j] = paired.sum::<BigUint>() + &table[i + 1][j];
            }
        }
        let space = || of_sequence(&sequence, &Rules::new());
        assert_eq!(count(&space()), table[0][len]);
        assert_eq!(count(&space().with_threads(NonZeroUsize::new(3).unwrap())), table[0][len]);
        assert_eq!(space().ranker::<BigUint>().unwrap().count(), &table[0][len]);
        assert_eq!(
            space().count_by_pairs::<BigUint>().unwrap().iter().sum::<BigUint>(),
            table[0][len]
        );
    }
}

/// A constraint of dots changes no member, but sends a length down the route of a sequence.
#[test]
fn the_series_the_closed_form_and_the_residues_agree() {
    for (min_hairpin, lonely) in
        [(0, true), (0, false), (1, true), (3, true), (3, false), (40, false)]
    {
        let rules = Rules::new().with_min_hairpin(min_hairpin).with_lonely_pairs(lonely);
        let space = of_length(150, &rules);
        let constrained = of_length(150, &rules.clone().with_constraint(".".repeat(150)));
        assert_eq!(count(&space), count(&constrained));
        let counts: Vec<BigUint> = space.count_by_pairs().unwrap();
        assert_eq!(constrained.count_by_pairs().as_ref(), Ok(&counts));
        for (pairs, expected) in counts.iter().chain([&BigUint::ZERO]).enumerate() {
            assert_eq!(
                &count(&of_length(150, &rules.clone().with_pairs(pairs))),
                expected,
                "{pairs}"
            );
        }
    }
}

/// A ranker reads its count from the table of all lengths.
#[test]
fn a_long_length_is_counted_as_by_the_whole_series() {
    for min_hairpin in [0, 1, 2, 3, 4, 9, 40, 500, 501] {
        for (len, lonely) in [
            (1999, true),
            (2000, false),
            (2000, true),
            (if cfg!(deep) { 12_345 } else { 5432 }, min_hairpin < 4),
        ] {
            let rules = Rules::new().with_min_hairpin(min_hairpin).with_lonely_pairs(lonely);
            let alone = count(&of_length(len, &rules));
            assert_eq!(
                of_length(len, &rules).ranker::<BigUint>().unwrap().count(),
                &alone,
                "{rules:?}"
            );
        }
    }
}

/// With a constraint of dots, every partner is tried in turn.
#[test]
fn a_length_skips_only_the_partners_that_leave_too_little_room() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for (min_hairpin, lonely) in [0, 1, 3, 4, 11].into_iter().flat_map(|h| [(h, true), (h, false)])
    {
        for pairs in 2..=(41 - min_hairpin) / 2 {
            let rules = Rules::new().with_min_hairpin(min_hairpin).with_lonely_pairs(lonely);
            let skipping = of_length(41, &rules.clone().with_pairs(pairs));
            let plain = of_length(41, &rules.with_pairs(pairs).with_constraint(".".repeat(41)));
            assert_eq!((skipping.first(), skipping.last()), (plain.first(), plain.last()));
            for step in [Family::successor, Family::predecessor].repeat(20) {
                let mut code = skipping.sample(&mut rng).unwrap();
                let mut expected = code.clone();
                assert_eq!(step(&skipping, &mut code), step(&plain, &mut expected));
                assert_eq!(code, expected);
            }
        }
    }
}

#[test]
fn the_counts_by_pairs_are_those_of_schmitt_and_waterman() {
    let binomial = |n: u64, k: u64| (0..k).fold(BigUint::from(1_u32), |c, i| c * (n - i) / (i + 1));
    let n = 301;
    let counts = of_length(n as usize, &Rules::new().with_min_hairpin(1))
        .count_by_pairs::<BigUint>()
        .unwrap();
    let formula = (1..=n / 2).map(|k| binomial(n - k, k + 1) * binomial(n - k - 1, k - 1) / k);
    assert_eq!(counts[1..], Vec::from_iter(formula));
}

#[test]
fn stored_ranks_and_seeds_keep_their_structures() {
    let rules = [Rules::new(), Rules::new().with_lonely_pairs(false), Rules::new().with_pairs(21)];
    let spaces = rules.iter().flat_map(|rules| [of_sequence(TRNA, rules), of_length(60, rules)]);
    let landmarks: Vec<String> = spaces.map(|space| laws::landmarks(&space)).collect();
    insta::assert_snapshot!(landmarks.join("\n"));
}

/// Gives some words, and then zeros.
struct Scripted(std::vec::IntoIter<u64>);

impl TryRng for Scripted {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        unreachable!("the sampler takes 64-bit words")
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(self.0.next().unwrap_or(0))
    }

    fn try_fill_bytes(&mut self, _: &mut [u8]) -> Result<(), Infallible> {
        unreachable!("the sampler takes 64-bit words")
    }
}

#[test]
fn a_draw_next_to_a_boundary_takes_words_until_it_is_settled() {
    // The first base is unpaired in one of the three structures, and 1/3 is 0.5555… in hexadecimal.
    let sampler = of_sequence("GAAACC", &Rules::new()).sampler().unwrap();
    let third = u64::MAX / 3;
    for (last, structure) in [(third - 1, "......"), (third + 1, "(....)")] {
        let mut rng = Scripted(vec![third, third, third, last, 7].into_iter());
        assert_eq!(sampler.sample(&mut rng).to_string(), structure);
        assert_eq!(rng.0.as_slice(), [7]);
    }
}

#[test]
fn a_broken_rule_names_its_pair() {
    let cause =
        |rules: Rules, text| of_sequence("GGGANAUCC", &rules).parse(text).unwrap_err().to_string();
    let rules = Rules::new;
    let causes = [
        cause(rules(), "(..(...))"),
        cause(rules(), "(...)...."),
        cause(rules().with_gu_pairs(false), "(((...)))"),
        cause(rules().with_min_hairpin(4), "(((...)))"),
        cause(rules().with_lonely_pairs(false), "(.(...).)"),
        cause(rules().with_constraint("x........"), "(((...)))"),
        cause(rules().with_constraint(".|......."), "(.(...).)"),
        cause(rules().with_pairs(2), "(((...)))"),
        cause(rules(), "(...)"),
        cause(rules(), " ([.....)]"),
        cause(rules(), "((......)"),
    ];
    insta::assert_snapshot!(causes.join("\n"));
}

#[test]
fn a_faulty_constraint_or_sequence_is_refused() {
    let cause = |constraint: &str| {
        NestedStructures::of_length(3, &Rules::new().with_constraint(constraint))
            .unwrap_err()
            .to_string()
    };
    assert_eq!(cause(".[."), "invalid constraint: column 2: '[' is not one of . x | < > ( )");
    for at in [0, 3] {
        assert!(NestedStructures::of_length(3, &Rules::new().with_strand_breaks([at])).is_err());
    }
    assert_eq!(cause("x(."), "invalid constraint: column 2: '(' is never closed");
    assert_eq!(cause(".."), "invalid constraint: it has 2 characters for 3 bases");
    assert!(NestedStructures::of_sequence("G C", &Rules::new()).is_err());
    let unknown: Vec<_> = of_sequence("gNtΨ", &Rules::new()).unknown_bases().collect();
    assert_eq!(unknown, [(1, 'N'), (3, 'Ψ')]);
}

#[test]
fn requests_past_a_limit_are_refused_before_any_work() {
    fn refused<T>(result: Result<T, Error>) -> bool {
        matches!(result, Err(Error::TooLarge { .. }))
    }
    let (plain, paired) = (Rules::new(), Rules::new().with_pairs(9));
    let sequence = |len: usize, rules| NestedStructures::of_sequence(&"G".repeat(len), rules);
    assert!(refused(NestedStructures::of_length(usize::MAX, &plain)));
    assert!(refused(NestedStructures::of_length(1_000_001, &plain)));
    assert!(refused(of_length(100_001, &plain).sampler()));
    assert!(refused(of_length(5001, &plain).count_by_pairs::<BigUint>()));
    assert!(refused(sequence(10_001, &plain)));
    assert!(refused(sequence(6001, &plain).unwrap().ranker::<BigUint>()));
    assert!(refused(sequence(801, &paired).unwrap().sampler()));
    let extreme = Rules::new().with_min_hairpin(usize::MAX).with_pairs(usize::MAX);
    for space in [of_length(9, &extreme), of_sequence(TRNA, &extreme)] {
        laws::small(&space, by_pair_table);
        assert_eq!(space.first(), None);
    }
}

#[test]
fn listing_needs_no_count_and_no_deep_stack() {
    let last = of_length(1_000_000, &Rules::new()).last().unwrap();
    assert_eq!(last.pair_count(), 499_998);
}

#[test]
fn progress_rises_to_its_total_and_the_table_is_made_once() {
    for space in [of_sequence(&random_sequence(150), &Rules::new()), of_length(900, &Rules::new())]
    {
        let reports = Arc::new(Mutex::new(Vec::new()));
        let sink = reports.clone();
        let space =
            space.with_progress(move |done, total| sink.lock().unwrap().push((done, total)));
        space.ranker::<BigUint>().unwrap();
        space.clone().sampler().unwrap();
        count(&space);
        let reports = reports.lock().unwrap();
        assert!(reports.len() > 2 && reports.is_sorted(), "{reports:?}");
        assert_eq!(reports.iter().position(|(done, total)| done == total), Some(reports.len() - 1));
    }
}
