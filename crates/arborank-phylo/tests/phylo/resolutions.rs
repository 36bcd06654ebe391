//! The phylogenies under a constraint, against all phylogenies.

use std::collections::{BTreeSet, HashSet};

use arborank_core::{BigUint, laws};
use arborank_phylo::{Family, Phylogenies, Phylogeny, Resolutions, Taxa};
use arborank_tree_files::NewickTree;

type Clade = BTreeSet<String>;

fn numbered(leaves: usize) -> Taxa {
    Taxa::new((1..=leaves).map(|taxon| taxon.to_string())).unwrap()
}

fn kinds(leaves: usize) -> [(Phylogenies, bool); 4] {
    let (rooted, unrooted) =
        (Phylogenies::rooted(leaves).unwrap(), Phylogenies::unrooted(leaves).unwrap());
    [(rooted, true), (rooted.binary(), true), (unrooted, false), (unrooted.binary(), false)]
}

fn resolutions(all: Phylogenies, constraint: &str) -> Resolutions {
    Resolutions::new(all, &constraint.parse().unwrap(), &numbered(all.leaf_count())).unwrap()
}

/// The root's comes first.
fn clades(tree: &NewickTree) -> Vec<Clade> {
    let labels = |first: usize, count| {
        (first..first + count).filter_map(|node| Some(tree.label(node)?.to_owned()))
    };
    tree.tree().preorder().map(|node| labels(node.index(), node.node_count()).collect()).collect()
}

fn keeps(tree: &Phylogeny, constraint: &[Clade], is_rooted: bool) -> bool {
    let cut = BTreeSet::from_iter(
        clades(&tree.to_string().parse().unwrap()).iter().map(|own| own & &constraint[0]),
    );
    let has = |clade: &Clade| {
        cut.contains(clade)
            || (!is_rooted && (clade == &constraint[0] || cut.contains(&(&constraint[0] - clade))))
    };
    constraint.iter().all(has)
}

#[test]
fn resolutions_are_the_phylogenies_that_have_the_clades() {
    let cases = [
        (1, "1;"),
        (2, "(2,1);"),
        (4, "(4,2);"),
        (5, "(1,2,3,4,5);"),
        (5, "((5,(3)),2,4);"),
        (6, "((1,2,3),4,(5,6));"),
        (6, "((6,2,4,1),(3,5));"),
        (6, "((1,2,3),4);"),
        (6, "(((2,6),5),3);"),
    ];
    for (leaves, constraint) in cases {
        for (all, is_rooted) in kinds(leaves) {
            let (family, wanted) =
                (resolutions(all, constraint), clades(&constraint.parse().unwrap()));
            let expected: HashSet<_> =
                all.iter().filter(|tree| keeps(tree, &wanted, is_rooted)).collect();
            assert!(family.iter().collect::<HashSet<_>>() == expected, "{all:?} in {constraint}");
            assert!(
                all.iter().all(|tree| family.check(&tree).is_ok() == expected.contains(&tree)),
                "{all:?}"
            );
            let ranker = family.ranker::<u64>().unwrap();
            laws::small(&family, |a, b| ranker.rank(a).unwrap().cmp(&ranker.rank(b).unwrap()));
        }
    }
}

#[test]
fn the_way_that_a_constraint_is_written_changes_no_rank() {
    for (all, is_rooted) in kinds(8) {
        let other = if is_rooted { "((7,5,6),4,(3,2,1));" } else { "(1,(((5,6,7)),4),3,2);" };
        assert!(resolutions(all, "((1,2,3),4,(5,6,7));").iter().eq(resolutions(all, other)));
    }
}

#[test]
fn the_fast_format_prints_what_the_members_do() {
    for constraint in
        ["((9,2,3,4),(5,(1,7),6),8);", "((1,2,3),(4,5,6),(7,8,9));", "((1,2,3),(4,5,6,7));"]
    {
        for (all, _) in kinds(9) {
            let family = resolutions(all, constraint);
            for oriented in
                [true, false].map(|reverse| arborank_core::Oriented::new(family.clone(), reverse))
            {
                let (listing, mut text) =
                    (oriented.listing().shard(1, 3).unwrap().limit(900), Vec::new());
                listing.write_in(&mut *family.line_format(), &mut text).unwrap();
                assert_eq!(
                    String::from_utf8(text).unwrap(),
                    String::from_iter(listing.into_iter().map(|tree| format!("{tree}\n")))
                );
            }
        }
    }
}

#[test]
fn large_constraints_obey_the_laws() {
    let bushes = |count: usize, size: usize| {
        let bush = |bush: usize| {
            format!(
                "({})",
                Vec::from_iter((0..size).map(|at| (2 + bush + at * count).to_string())).join(",")
            )
        };
        format!("({});", Vec::from_iter((0..count).map(bush)).join(","))
    };
    for (all, _) in kinds(75) {
        laws::large(&resolutions(all, &bushes(7, 10)));
    }
    // The limits follow the largest polytomy.
    let chain = (1..3000)
        .fold("1".to_owned(), |below, at| format!("({below},{},{})", 2 * at, 2 * at + 1))
        + ";";
    let family = resolutions(Phylogenies::rooted(5999).unwrap(), &chain);
    assert_eq!(family.count(), Ok(BigUint::from(4_u32).pow(2999)));
    assert_eq!(family.rank(&family.last().unwrap()), Ok(BigUint::from(4_u32).pow(2999) - 1_u32));
}

#[test]
fn a_refusal_names_the_clade_that_is_missing() {
    let family = resolutions(Phylogenies::rooted(5).unwrap(), "((2,4,5),1,3);");
    let message = family.parse("((2,5),(1,4),3);").unwrap_err().to_string();
    assert_eq!(
        message,
        "invalid tree: it lacks the constraint's clade of 3 taxa in which \"2\" and \"4\" meet"
    );
}

#[test]
fn orders_and_seeds_of_resolutions_stay_as_released() {
    let landmarks = |leaves| {
        kinds(leaves)
            .map(|(all, _)| laws::landmarks(&resolutions(all, "((9,2,3,4),(5,(1,7),6),8);")))
    };
    insta::assert_snapshot!([landmarks(9), landmarks(11)].concat().join("\n"));
}
