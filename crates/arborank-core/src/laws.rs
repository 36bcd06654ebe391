//! The laws that every family obeys, as assertions for its tests.
//!
//! Compiling these laws for each family is most of what the tests cost. So both directions are checked
//! as one type, [`Oriented`], and whatever needs no code's type is a plain function.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt::{Debug, Write};

use num_bigint::BigUint;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::engine::{Big, Direction, Symbol, random};
use crate::{Code, Error, Family, Listing, Natural, Oriented};

/// Checks a family that is small enough to list whole. `order` is the definition of its order.
pub fn small<F: Family>(family: &F, order: impl Fn(&F::Code, &F::Code) -> Ordering) {
    let (family, reversed) = (&Oriented::new(family.clone(), false), family.reversed());
    let mut members = members(family);
    assert_eq!(family.count::<u64>(), Ok(members.len() as u64), "{family:?}: count");
    for pair in members.windows(2) {
        assert_eq!(order(&pair[0], &pair[1]), Ordering::Less, "{family:?}: {pair:?}");
    }
    for code in &members {
        assert_eq!(family.parse(&code.to_string()).as_ref(), Ok(code), "{family:?}: text");
    }
    samples_are_uniform(family, &members);
    for family in [family, &reversed] {
        ranks_are_positions(family, &members);
        listings_agree(family, &members);
        members.reverse();
    }
}

/// Checks a family of any size: stepping, ranking and the bulk paths agree at both ends, where words
/// run out, and at random places. Samples are members.
pub fn large<F: Family>(family: &F) {
    const RUN: u64 = 4;
    let family = &Oriented::new(family.clone(), false);
    let (ranker, mut rng) = (family.ranker::<BigUint>().unwrap(), ChaCha8Rng::seed_from_u64(1));
    let count = ranker.count();
    counts_fit_or_overflow::<_, u64>(family, count);
    counts_fit_or_overflow::<_, u128>(family, count);
    assert_eq!(ranker.unrank(&BigUint::ZERO).ok(), family.first(), "{family:?}: first");
    assert_eq!(ranker.unrank(&(count - 1_u32)).ok(), family.last(), "{family:?}: last");

    for start in starts(count - RUN, &mut rng) {
        let listing = family.listing().start_at(&start).unwrap().limit(RUN);
        let codes: Vec<F::Code> = listing.clone().into_iter().collect();
        assert_eq!(codes.len() as u64, RUN, "{family:?}: from {start}");
        for (offset, code) in codes.iter().enumerate() {
            let rank = &start + offset;
            assert_eq!(ranker.rank(code).as_ref(), Ok(&rank), "{family:?}: {code}");
            assert_eq!(ranker.unrank(&rank).as_ref(), Ok(code), "{family:?}: {rank}");
        }
        let mut code = codes[1].clone();
        assert!(family.predecessor(&mut code).unwrap() && code == codes[0], "{family:?}: {code}");
        bulk_paths_agree(&listing, &codes);
        overrides_agree(&listing, &codes);
    }
    for code in (0..3).map(|_| family.sample(&mut rng).unwrap()) {
        assert_eq!(family.parse(&code.to_string()).as_ref(), Ok(&code), "{family:?}: sample");
        assert_eq!(ranker.unrank(&ranker.rank(&code).unwrap()), Ok(code), "{family:?}: sample");
    }
}

/// Checks that the cursor and the bulk paths give what the plain successor gives, over stretches that
/// cross many blocks, in both directions.
pub fn blocks<F: Family>(family: &F) {
    // The longest stretch is more than one thread's share of text.
    let [forwards, backwards] =
        if cfg!(deep) { [[70_000; 3]; 2] } else { [[4000, 70_000, 4000], [4000, 8000, 4000]] };
    for (reverse, lengths) in [(false, forwards), (true, backwards)] {
        let whole = Oriented::new(family.clone(), reverse).listing();
        for (shard, length) in [0, 3, 6].into_iter().zip(lengths) {
            let listing = whole.shard(shard, 7).unwrap().limit(length);
            bulk_paths_agree(&listing, &stepped(&listing));
        }
    }
}

/// Ranks from 0 to `last`: both ends, where words run out, and three at random.
fn starts(last: BigUint, rng: &mut ChaCha8Rng) -> Vec<BigUint> {
    let mut starts = vec![BigUint::ZERO, last.clone()];
    starts.extend([64, 128].map(|bits| (BigUint::from(1_u32) << bits) - 2_u32));
    starts.extend((0..3).map(|_| random::below_big(&Big::from(&last), rng).into()));
    starts.retain(|start| *start <= last);
    starts
}

/// The count, both ends and three seeded samples of a family, for a snapshot: users store these.
pub fn landmarks<F: Family>(family: &F) -> String {
    let family = &Oriented::new(family.clone(), false);
    let mut text = format!("count  {}\n", family.count::<BigUint>().unwrap());
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let ends = [("first", family.first()), ("last", family.last())];
    let samples = (0..3).map(|_| ("sample", family.sample(&mut rng).ok()));
    for (name, code) in ends.into_iter().chain(samples) {
        let code = code.unwrap();
        writeln!(text, "{name:6} {code}  (rank {})", family.rank::<BigUint>(&code).unwrap())
            .unwrap();
    }
    text
}

/// All members, by the successor alone.
fn members<F: Family>(family: &F) -> Vec<F::Code> {
    let mut members = Vec::new();
    if let Some(mut code) = family.first() {
        members.push(code.clone());
        while family.successor(&mut code).unwrap() {
            members.push(code.clone());
        }
        assert_eq!(members.last(), Some(&code), "{family:?}: the last member must stay as it is");
    }
    assert_eq!(members.last(), family.last().as_ref(), "{family:?}: last");
    members
}

fn ranks_are_positions<F: Family>(family: &F, members: &[F::Code]) {
    let ranker = family.ranker::<u64>().unwrap();
    for (position, code) in (0..).zip(members) {
        assert_eq!(ranker.rank(code).as_ref(), Ok(&position), "{family:?}: {code}");
        assert_eq!(ranker.unrank(&position).as_ref(), Ok(code), "{family:?}: {position}");
    }
    let past = ranker.unrank(ranker.count());
    assert!(matches!(past, Err(Error::RankOutOfRange { .. })), "{family:?}: {past:?}");

    // A ranker would never choose big integers for so small a family.
    let (tables, count) = (family.tables::<Big>().unwrap(), family.total().unwrap());
    for (position, code) in (0_u64..).map(Big::from).zip(members).step_by(members.len() / 200 + 1) {
        assert_eq!(family.rank_of(&tables, &count, code), position, "{family:?}: {code}");
        assert_eq!(family.code_at(&tables, &count, position), *code, "{family:?}: big unrank");
    }
}

fn counts_fit_or_overflow<F: Family, I: Natural>(family: &F, count: &BigUint) {
    match (I::from_decimal(&count.to_string()), family.ranker::<I>()) {
        (Ok(count), Ok(ranker)) => {
            let last = count - I::from(1);
            assert_eq!(ranker.rank(&ranker.unrank(&last).unwrap()), Ok(last), "{family:?}");
        }
        (Err(_), Err(Error::Overflow { bits, .. })) => assert_eq!(bits, count.bits()),
        (count, ranker) => panic!("{count:?} but {ranker:?}"),
    }
}

fn listings_agree<F: Family>(family: &F, members: &[F::Code]) {
    assert!(family.iter().eq(members.iter().cloned()), "{family:?}: iter");
    bulk_paths_agree(&family.listing(), members);
    // Rayon is slow to compile for each family, and these only split by rank or widen one.
    #[cfg(deep)]
    {
        use rayon::iter::ParallelIterator;
        let in_parallel: Vec<F::Code> = family.listing().par_iter().unwrap().collect();
        assert!(in_parallel == members, "{family:?}: par_iter");
        let ranker = family.ranker::<BigUint>().unwrap();
        for (position, code) in (0_u64..).map(BigUint::from).zip(members) {
            assert_eq!(ranker.rank(code).as_ref(), Ok(&position), "{family:?}: {code}");
            assert_eq!(ranker.unrank(&position).as_ref(), Ok(code), "{family:?}: {position}");
        }
    }

    for index in 0..3 {
        let shard = family.listing().shard(index as u64, 3).unwrap();
        let expected = &members[members.len() * index / 3..members.len() * (index + 1) / 3];
        bulk_paths_agree(&shard, expected);
    }

    overrides_agree(&family.listing(), members);
    let most = members.len() * 2 / 3;
    overrides_agree(&family.listing().limit(most as u64), &members[..most]);
}

/// Checks every method that [`Iter`](crate::Iter) overrides, at the start and after partial use.
pub fn overrides_agree<F: Family>(listing: &Listing<F>, members: &[F::Code]) {
    let (mut codes, mut expected) = (listing.clone().into_iter(), members.iter());
    for jump in [0, 3, 256, 257, 1, 1000, members.len(), 0, usize::MAX, 0] {
        let (least, most) = codes.size_hint();
        let hinted = least..=most.unwrap_or(usize::MAX);
        assert!(hinted.contains(&expected.len()), "{listing:?}: size_hint before nth({jump})");
        assert_eq!(codes.clone().count(), expected.len(), "{listing:?}: count before nth({jump})");
        assert_eq!(codes.clone().last().as_ref(), expected.clone().last(), "{listing:?}: last");
        assert_eq!(codes.nth(jump).as_ref(), expected.nth(jump), "{listing:?}: nth({jump})");
    }
}

/// All members of a range, by the plain successor alone.
fn stepped<F: Family>(listing: &Listing<F>) -> Vec<F::Code> {
    let (family, Some(mut code)) = (listing.family(), listing.cursor().advance().cloned()) else {
        return Vec::new();
    };
    let (mut state, mut members) = (family.state(&code), vec![code.clone()]);
    for _ in 1..listing.count::<u64>().unwrap() {
        assert!(family.step(&mut code, &mut state, Direction::Forward), "{listing:?}: {code}");
        members.push(code.clone());
    }
    members
}

fn bulk_paths_agree<F: Family>(listing: &Listing<F>, members: &[F::Code]) {
    let mut cursor = listing.cursor();
    assert!(members.iter().all(|code| cursor.advance() == Some(code)), "{listing:?}: cursor");
    assert!(cursor.advance().is_none() && cursor.advance().is_none(), "{listing:?}: cursor's end");

    let mut expected = Vec::new();
    for code in members {
        if cfg!(deep) {
            expected.extend(code.to_string().bytes());
        } else {
            code.write_text(&mut expected);
        }
        expected.push(b'\n');
    }
    let (mut text, mut in_parallel) = (Vec::new(), Vec::new());
    listing.write_text(&mut text).unwrap();
    listing.par_write_text(&mut in_parallel).unwrap();
    assert!(text == expected && in_parallel == text, "{listing:?}: text");

    let Ok(mut packed) = listing.packed::<u128>() else { return };
    let (bits, symbols) = (packed.symbol_bits(), listing.family().digits().unwrap().symbols);
    let (mut expected, mut digits) = (Vec::new(), Vec::new());
    for code in members {
        digits.clear();
        digits.extend(code.as_slice().iter().map(|symbol| symbol.digit()));
        expected.push(pack(&digits, bits, symbols));
    }
    assert!(packed.clone().eq(expected.iter().copied()), "{listing:?}: packed, by next");
    let mut words: Vec<u128> = packed.by_ref().take(2).collect();
    packed.for_each(|word| words.push(word));
    assert!(words == expected, "{listing:?}: packed, by fold");
    for (&word, code) in words.iter().zip(members).step_by(members.len() / 20 + 1) {
        assert_eq!(listing.unpack(word).as_ref(), Ok(code), "{listing:?}: unpack");
    }
}

/// The word of these digits, padded with zeros to so many `symbols`.
fn pack(digits: &[u32], bits: u32, symbols: usize) -> u128 {
    assert!(digits.iter().all(|&digit| u64::from(digit) >> bits == 0), "{digits:?} in {bits} bits");
    let padded = digits.iter().chain(std::iter::repeat(&0)).take(symbols);
    padded.fold(0, |word, &digit| word << bits | u128::from(digit))
}

fn samples_are_uniform<F: Family>(family: &F, members: &[F::Code]) {
    if members.is_empty() {
        return assert_eq!(family.sampler().err(), Some(Error::Empty), "{family:?}");
    }
    if members.len() > 250 {
        return;
    }
    let (sampler, mut rng) = (family.sampler().unwrap(), ChaCha8Rng::seed_from_u64(1));
    let texts = members.iter().map(ToString::to_string).collect();
    draws_are_uniform(family, texts, &mut |text| sampler.sample(&mut rng).write_text(text));
}

/// Pearson's test, on the text of each draw.
fn draws_are_uniform(family: &dyn Debug, members: Vec<String>, draw: &mut dyn FnMut(&mut Vec<u8>)) {
    const EACH: usize = if cfg!(deep) { 400 } else { 100 };
    let mut seen: BTreeMap<Vec<u8>, f64> =
        members.iter().map(|text| (text.clone().into(), 0.0)).collect();
    let mut text = Vec::new();
    for _ in 0..EACH * members.len() {
        text.clear();
        draw(&mut text);
        let times = seen.get_mut(&text[..]);
        *times.unwrap_or_else(|| panic!("{family:?}: drew {}", text.escape_ascii())) += 1.0;
    }
    let chi_square: f64 =
        seen.values().map(|times| (times - EACH as f64).powi(2) / EACH as f64).sum();
    // Six standard deviations above the mean.
    let freedom = members.len() as f64 - 1.0;
    assert!(chi_square <= freedom + 6.0 * (2.0 * freedom).sqrt() + 6.0, "{family:?}: {chi_square}");
}
