//! Which records a comparison pairs, however they fall into jobs.

use std::io::Cursor;

use arborank_catalog::{Comparison, Measure};

use super::*;

/// Structures of one length, with as many pairs as these numbers say.
fn folds(pairs: &[usize]) -> Input {
    let fold = |&pairs: &usize| {
        format!("{}{}{}\n", "(".repeat(pairs), ".".repeat(80 - 2 * pairs), ")".repeat(pairs))
    };
    Input::new("folds", Cursor::new(pairs.iter().map(fold).collect::<String>()))
}

/// The distances that are printed, and whether that ended well. Both ways to ask must agree.
fn distances(metric: &str, first: &[usize], second: Option<&[usize]>) -> (Vec<usize>, bool) {
    let comparison =
        Comparison::new(&options(&format!("metric={metric}")), &Observer::new(drop)).unwrap();
    let mut table = Vec::new();
    let is_ok = comparison.write_table(folds(first), second.map(folds), &mut table).is_ok();
    let printed: Vec<usize> =
        String::from_utf8(table).unwrap().lines().map(|line| line.parse().unwrap()).collect();
    let records = |pairs| comparison.read(folds(pairs)).unwrap().map(Result::unwrap).collect();
    let values = comparison
        .pairs(records(first), second.map(records))
        .ok()
        .map(|pairs| Vec::from_iter(pairs.iter().map(|pair| pair.values[0].1)));
    assert_eq!(
        values,
        is_ok.then(|| printed.iter().map(|&count| Some(Measure::Count(count))).collect())
    );
    (printed, is_ok)
}

#[test]
fn records_meet_in_order_or_one_with_many_or_each_with_each() {
    for (metric, cost, count) in
        [("base-pair", 1, 0), ("base-pair", 1, 2), ("base-pair", 1, 4000), ("tree-edit", 4, 90)]
    {
        let [a, b] = [7, 11].map(|step| Vec::from_iter((0..count).map(|at| at * step % 40)));
        let apart = |a: &usize, b: &usize| cost * a.abs_diff(*b);
        let in_order = Vec::from_iter(a.iter().zip(&b).map(|(a, b)| apart(a, b)));
        assert_eq!(distances(metric, &a, Some(&b)), (in_order.clone(), true));
        let with_one = (Vec::from_iter(a.iter().map(|a| apart(a, &5))), count > 0);
        assert_eq!(distances(metric, &a, Some(&[5])), with_one);
        assert_eq!(distances(metric, &[5], Some(&a)), with_one);
        let longer = [&b[..], &[1, 2]].concat();
        assert_eq!(distances(metric, &a, Some(&longer)), (in_order.clone(), false));
        assert_eq!(distances(metric, &longer, Some(&a)), (in_order, false));
        let few = &a[..count.min(8)];
        let all = few
            .iter()
            .enumerate()
            .flat_map(|(at, a)| few[at + 1..].iter().map(move |b| apart(a, b)));
        assert_eq!(distances(metric, few, None), (all.collect(), true));
    }
}
