//! The laws that every entry obeys, in each of its orders and formats.

use arborank_catalog::{
    AnyFamily, BigUint, Entry, Error, ErrorKind, Options, RankFormat, Seed, Spelling, Value,
};

use crate::{open, rank, uncounted, unrank_json};

/// Formats that hold only trees whose internal nodes all have the same number of children.
const UNIFORM: &[&str] = &["x", "z", "p", "sizes", "kperm"];
/// Those that hold only trees without a node of one child.
const BRANCHING: &[&str] = &["lmr", "schroeder-path"];

/// Whether a format cannot hold some member of an entry's examples. No other refusal is expected.
pub(crate) fn is_refused(words: &str) -> bool {
    let word = |word: &str| words.split(' ').any(|own| own == word);
    let among = |formats: &[&str]| formats.iter().any(|format| word(&format!("format={format}")));
    match words.split(' ').next().unwrap() {
        // The format phat cannot hold a path.
        "dyck" | "unordered" => among(UNIFORM) || among(BRANCHING) || among(&["phat"]),
        "ordered" | "free" => among(UNIFORM) || among(BRANCHING),
        "schroeder" => among(UNIFORM),
        _ => false,
    }
}

/// Options as the words that [`open`] takes.
pub(crate) fn words(options: &Options) -> String {
    let word = |(name, value): (&str, &Value)| match value {
        Value::Text(text) => format!("{name}={text} "),
        _ => format!("{name} "),
    };
    options.iter().map(word).collect()
}

/// Each example in each of its orders and formats: its name and other options, and its size.
pub(crate) fn variants() -> Vec<(String, String)> {
    let of_entry = |entry: &'static Entry| {
        entry.examples().flat_map(|[size, others]| {
            let variants = variants_of(&format!("{} {}", entry.name(), words(&others)));
            variants.into_iter().map(move |variant| (variant, words(&size)))
        })
    };
    Entry::ALL.iter().flat_map(of_entry).collect()
}

/// A family's name and options, with each of its orders and formats added.
pub(crate) fn variants_of(words: &str) -> Vec<String> {
    let entry = Entry::find(words.split(' ').next().unwrap()).unwrap();
    let choices = |flag: &str| -> Vec<String> {
        let found = entry.flags().iter().find(|own| own.name() == flag);
        let word = |choice: arborank_catalog::Choice| format!("{flag}={}", choice.name);
        found.map_or(vec![String::new()], |flag| flag.choices().into_iter().map(word).collect())
    };
    let with_formats = |order| {
        choices("format").into_iter().map(move |format| format!("{words} {order} {format}"))
    };
    choices("order").into_iter().flat_map(with_formats).collect()
}

pub(crate) fn members(family: &AnyFamily) -> Result<Vec<String>, Error> {
    let (mut cursor, mut members) = (family.listing()?.cursor(), Vec::new());
    while let Some(member) = cursor.advance()? {
        members.push(member.to_owned());
    }
    Ok(members)
}

/// The variants that are not expected to be refused, each with its members.
fn listed() -> impl Iterator<Item = (String, String, Vec<String>)> {
    variants().into_iter().filter(|(words, _)| !is_refused(words)).map(|(words, size)| {
        let members = members(&open(&format!("{words} {size}")));
        let members = members.unwrap_or_else(|error| panic!("{words}: {error}"));
        (words, size, members)
    })
}

pub(crate) fn lines(members: &[String]) -> String {
    members.iter().map(|member| format!("{member}\n")).collect()
}

#[test]
fn every_entry_has_examples_with_several_members() {
    for entry in Entry::ALL {
        let count = |[size, others]: [Options; 2]| {
            members(&open(&format!("{} {}{}", entry.name(), words(&size), words(&others))))
                .unwrap()
                .len()
        };
        assert!(entry.examples().map(count).min() > Some(2), "{}", entry.name());
    }
}

#[test]
fn a_format_that_cannot_hold_a_member_refuses_it_in_every_verb() {
    for (words, size) in variants().into_iter().filter(|(words, _)| is_refused(words)) {
        let family = open(&format!("{words} {size}"));
        let refusal = members(&family).expect_err(&words);
        assert!(matches!(refusal.kind(), ErrorKind::Tree(_)), "{words}: {refusal}");
        let mut text = Vec::new();
        let in_bulk = family.listing().unwrap().write_text(&mut text).unwrap_err();
        let place = text.iter().filter(|&&byte| byte == b'\n').count();
        let alone = family.unrank(&place.into()).unwrap_err();
        assert_eq!(
            [in_bulk, alone].map(|error| error.to_string()),
            [(); 2].map(|()| refusal.to_string())
        );
    }
}

#[test]
fn all_verbs_agree_on_text_and_on_symbols() {
    for (words, size, members) in listed() {
        let family = open(&format!("{words} {size}"));
        assert_eq!(family.count().unwrap(), members.len().into(), "{words}");
        let mut listed = Vec::new();
        family.listing().unwrap().write_text(&mut listed).unwrap();
        assert_eq!(uncounted(listed), lines(&members), "{words}");

        let mut cursor = family.listing().unwrap().cursor();
        for (place, member) in members.iter().enumerate() {
            let (rank, mirrored) = (BigUint::from(place), BigUint::from(members.len() - 1 - place));
            assert_eq!(family.unrank(&rank).unwrap(), *member, "{words}");
            assert_eq!(family.reversed().unrank(&mirrored).unwrap(), *member, "{words}");
            assert_eq!(family.rank(member).unwrap(), rank, "{words}: {member}");
            let spelled = |symbols: &[u32]| match family.spelling() {
                Spelling::Letters(letters) => {
                    symbols.iter().map(|&place| &letters[place as usize..][..1]).collect()
                }
                _ => symbols.iter().map(u32::to_string).collect::<Vec<_>>().join(" "),
            };
            if family.spelling() == Spelling::Text {
                assert!(family.unrank_symbols(&rank).unwrap_err().is_usage(), "{words}");
                continue;
            }
            let symbols = cursor.advance_symbols().unwrap().unwrap();
            assert_eq!(spelled(symbols), *member, "{words}");
            assert_eq!(family.unrank_symbols(&rank).unwrap(), symbols, "{words}");
            assert_eq!(family.rank_symbols(symbols).unwrap(), rank, "{words}: {member}");
        }

        let (sampler, mut drawn) = (family.sampler(Seed::new(1)).unwrap(), Vec::new());
        let samples: Vec<String> = (0..5).map(|index| sampler.sample(index).unwrap()).collect();
        sampler.write_text(5, &mut drawn).unwrap();
        assert_eq!(uncounted(drawn), lines(&samples), "{words}");
        assert!(samples.iter().all(|sample| members.contains(sample)), "{words}");
    }
}

#[test]
fn json_takes_members_there_and_back_without_their_size() {
    for (words, _, mut members) in listed() {
        // A blank line among others is no code.
        members.retain(|member| !member.is_empty());
        let ranked = rank(&words, &lines(&members), RankFormat::Json);
        let (ranked, _) = ranked.unwrap_or_else(|error| panic!("{words}: {error}"));
        let back = unrank_json(&words, &ranked).unwrap_or_else(|error| panic!("{words}: {error}"));
        let ranks = |text: &str| rank(&words, text, RankFormat::Decimal).unwrap().0;
        assert_eq!(ranks(&back), ranks(&lines(&members)), "{words}");
        // The lines need no option but the format.
        let bare = words
            .split(' ')
            .enumerate()
            .filter(|&(place, word)| place == 0 || word.starts_with("format="));
        let bare: Vec<_> = bare.map(|(_, word)| word).collect();
        assert_eq!(unrank_json(&bare.join(" "), &ranked).unwrap(), back, "{words}");
        // A file format may gain the name that it was given on the way.
        assert!(back == lines(&members) || members[0].contains('\n'), "{words}: {back}");
    }
}

#[test]
fn a_seed_draws_the_same_tree_in_every_order_and_format_of_dyck() {
    let sample = |words: &str| open(words).sampler(Seed::new(1)).unwrap().sample(0).unwrap();
    let word = sample("dyck n=20");
    for order in ["a", "b", "colex"] {
        assert_eq!(sample(&format!("dyck n=20 order={order}")), word);
        let parens = sample(&format!("dyck n=20 order={order} format=parens"));
        assert_eq!(parens, word.replace('u', "(").replace('d', ")"));
    }
}
