//! The members of every entry of the catalog, in each of its formats.

use std::sync::LazyLock;

use arborank_catalog::{AnyFamily, Entry, Observer};

/// The entries' own examples. They are small, so that mutations often stay inside them.
static FAMILIES: LazyLock<Vec<AnyFamily>> = LazyLock::new(|| {
    let mut families = Vec::new();
    for entry in Entry::ALL {
        let format = entry.flags().iter().find(|flag| flag.name() == "format");
        for [sizes, rules] in entry.examples() {
            let options =
                sizes.iter().fold(rules, |all, (name, value)| all.with(name, value.clone()));
            for choice in format.map(|flag| flag.choices()).unwrap_or_default() {
                let options = options.clone().with("format", choice.name);
                families.push(entry.open(&options, &Observer::new(drop)).unwrap());
            }
        }
    }
    families
});

/// The first two bytes choose a family. A text that it ranks is the member of that rank.
pub fn check(input: &[u8]) -> bool {
    let Some((&choice, text)) = input.split_first_chunk() else { return false };
    let family = &FAMILIES[usize::from(u16::from_le_bytes(choice)) % FAMILIES.len()];
    let Some(rank) = str::from_utf8(text).ok().and_then(|text| family.rank(text).ok()) else {
        return false;
    };
    assert!(rank < family.count().unwrap());
    assert_eq!(family.rank(&family.unrank(&rank).unwrap()).unwrap(), rank);
    true
}

pub fn seeds() -> Vec<Vec<u8>> {
    let seed = |(family, index): (&AnyFamily, u16)| {
        // Some formats cannot hold every member, and the text of an ambiguous grammar has no rank.
        let middle = family.unrank(&(family.count().unwrap() / 2_u32)).ok()?;
        family.rank(&middle).ok()?;
        Some([&index.to_le_bytes(), middle.as_bytes()].concat())
    };
    FAMILIES.iter().zip(0..).filter_map(seed).collect()
}
