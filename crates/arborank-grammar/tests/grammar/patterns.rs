//! The strings of a regular expression.

use arborank_core::{BigUint, Error, laws};
use arborank_grammar::{Family, Match, Matches, Pattern};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

fn matches(pattern: &str, lengths: std::ops::RangeInclusive<usize>) -> Matches {
    Matches::in_range(&pattern.parse().unwrap(), lengths).unwrap()
}

fn language(pattern: &str, alphabet: &str) -> String {
    let pattern = Pattern::new(pattern, &alphabet.parse().unwrap()).unwrap();
    let strings = Matches::in_range(&pattern, ..).unwrap().iter().map(|string| string.to_string());
    strings.collect::<Vec<_>>().join(" ")
}

#[test]
fn small_families_obey_the_laws_by_length_and_code_point() {
    let cases = [
        ("(0|10)*1?", 0..=7),
        ("(a|ab|b)*(b|bb)?", 6..=6),
        ("(é[x-z]|🌳 )*", 3..=6),
        ("(aa)*", 3..=3),
        ("a^b", 0..=2),
    ];
    for (pattern, lengths) in cases {
        let key = |string: &Match| (string.as_slice().len(), string.to_string());
        laws::small(&matches(pattern, lengths), |a, b| key(a).cmp(&key(b)));
    }
}

#[test]
fn large_families_obey_the_laws_on_both_sides_of_each_word_size() {
    for length in [91, 92, 183, 184, 1000] {
        laws::large(&matches("(0|10)*1?", length..=length));
    }
    laws::large(&matches(r"\w+@[\x{100}-\x{10ffff}]+\.(org|com)", 30..=40));
}

/// The leading bits of a rank cannot place it next to the first string with some prefix.
#[test]
fn long_strings_rank_on_both_sides_of_where_a_prefix_changes() {
    for pattern in [".*abc.*", "[ab]*a[ab]{6}", "(0|10)*1?", "[a-z]{0,80}0*"] {
        let family = matches(pattern, 100..=100);
        let ranker = family.ranker::<BigUint>().unwrap();
        let sample = family.sample(&mut ChaCha8Rng::seed_from_u64(1)).unwrap();
        for shared in [2, 70] {
            let (mut below, mut first) = (BigUint::ZERO, ranker.rank(&sample).unwrap());
            while &first - &below > BigUint::from(1_u32) {
                let middle: BigUint = (&below + &first) / 2_u32;
                let string = ranker.unrank(&middle).unwrap();
                assert_eq!(ranker.rank(&string).as_ref(), Ok(&middle));
                let is_below = string.as_slice()[..shared] < sample.as_slice()[..shared];
                *if is_below { &mut below } else { &mut first } = middle;
            }
            let mut string = ranker.unrank(&below).unwrap();
            assert!(family.successor(&mut string).unwrap() && ranker.unrank(&first) == Ok(string));
        }
    }
}

#[test]
fn blocks_give_what_the_cursor_gives() {
    laws::blocks(&matches("(0|10)*1?", 0..=23));
    let family = matches(r#"[a-c"]*é[\n-\r]"#, 2..=8);
    let mut lines = Vec::new();
    family.listing().write_in(&mut *Match::quoted_line_format(), &mut lines).unwrap();
    let read =
        str::from_utf8(&lines).unwrap().lines().map(|line| Match::parse_quoted(line).unwrap());
    assert!(read.eq(family.iter()) && family.pattern().has_line_breaks());
}

#[test]
fn the_words_without_11_are_those_and_fibonacci_counts_them() {
    let words = (0..1 << 10).map(|word| format!("{word:010b}")).filter(|word| !word.contains("11"));
    assert!(matches("(0|10)*1?", 10..=10).iter().map(|word| word.to_string()).eq(words));
    let (fibonacci, _) = (0..3000)
        .fold((BigUint::from(1_u32), BigUint::from(2_u32)), |(a, b), _| (b.clone(), a + b));
    assert_eq!(matches("(0|10)*1?", 3000..=3000).count(), Ok(fibonacci));
}

#[test]
fn what_is_written_stands_for_itself_and_the_rest_for_the_alphabet() {
    let cases = [
        ("a[^a]?.", "abé", "aa ab aé aba abb abé aéa aéb aéé"),
        (r"\d|x\w|y\S", r"1é\-", "1 x1 xé y- y1 yé"),
        (r"[z\D]", "1a", "a z"),
        (r"(?-u:\w)", "aé", "a"),
        (r"[[:digit:]&&[^1]]|\P{L}", "12a", "1 2"),
        (r"[\p{Greek}&&[α-γa]]", "a", "α β γ"),
        ("(?i)k(?-i:s)", " -~", "Ks ks"),
        ("(?i)[^k]", "kKx", "x"),
        ("^ab|bc$|c$d", "a", "ab bc"),
        ("(?ms)a$.^b", r"a\n", "a\nb"),
        (".", r"a\n\r", "\r a"),
        ("(?R).", r"a\n\r", "a"),
        ("(?s:.).|(?s)(?-s:.)", r"a\n", "a \na aa"),
        ("[^a]", r"a\n", "\n"),
        ("(?x) a{1,2}? b # a comment", "a", "ab aab"),
    ];
    for (pattern, alphabet, expected) in cases {
        assert_eq!(language(pattern, alphabet), expected, "{pattern}");
    }
}

#[test]
fn stored_ranks_and_seeds_keep_their_strings_however_the_pattern_is_written() {
    let landmarks = |pattern| laws::landmarks(&matches(pattern, 20..=30));
    assert_eq!(landmarks("[a-c]*"), landmarks("(a|b|cc|c[ab]|ab)*c?"));
    insta::assert_snapshot!(["(0|10)*1?", r"\w+@\w+\.(org|com)"].map(landmarks).join("\n"));
}

#[test]
fn a_string_too_long_to_rank_is_still_sampled() {
    let family = matches(".*", 100_000..=100_000);
    assert!(matches!(family.ranker::<BigUint>(), Err(Error::TooLarge { .. })));
    assert_eq!(family.check(&family.sample(&mut ChaCha8Rng::seed_from_u64(1)).unwrap()), Ok(()));
}

#[test]
fn errors_name_the_place_and_the_cause() {
    let deep = "(".repeat(200) + &")".repeat(200);
    let faulty = [
        r"(a)\1",
        "a(?<=b",
        "(?P<n>a)(?P=n)",
        "a(b",
        r"\p{Elvish}",
        "a{1000001}",
        "(a{5000}){5000}",
        "[ab]*a[ab]{20}",
        &deep,
    ];
    let mut report = faulty
        .map(|text| format!("{text:.20}\n    {}\n", text.parse::<Pattern>().unwrap_err()))
        .concat();
    let family = matches("(ab)*", 3..=3);
    for text in ["abb", "aba", "ab"] {
        report += &format!("{text}\n    {}\n", family.parse(text).unwrap_err());
    }
    insta::assert_snapshot!(report + &family.nearby_sizes().to_string());
}
