//! Phylogenies with an order in time.

use std::collections::HashMap;

use arborank_core::laws;
use arborank_phylo::{Family, Histories, History, Taxa};
use arborank_tree_files::NewickTree;

fn newick(history: &History) -> String {
    let mut text = Vec::new();
    history.write_newick(None, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

fn dated(text: &str) -> Result<String, String> {
    let history = History::try_from(&text.parse::<NewickTree>().unwrap());
    history.map(|history| history.to_string()).map_err(|error| error.to_string())
}

#[test]
fn histories_obey_the_laws() {
    for (leaves, count) in [(0, 0), (1, 1), (2, 1), (3, 3), (4, 18), (5, 180), (6, 2700_u64)] {
        let family = Histories::new(leaves).unwrap();
        assert_eq!(family.count(), Ok(count));
        laws::small(&family, |a, b| a.as_slice().cmp(b.as_slice()));
    }
    [15, 16, 24, 300].into_iter().for_each(|leaves| laws::large(&Histories::new(leaves).unwrap()));
    laws::blocks(&Histories::new(8).unwrap());
}

#[test]
fn newick_has_each_merge_at_its_height_and_reads_back() {
    assert_eq!(newick(&"3 4 1 2 1 3".parse().unwrap()), "((1:2,2:2):1,(3:1,4:1):2);");
    let taxa = Taxa::new(["1", "2", "3", "4", "5"]).unwrap();
    assert!(
        Histories::new(5).unwrap().iter().all(|history| history
            .to_newick(&taxa)
            .unwrap()
            .to_string()
            == newick(&history))
    );
    for leaves in [1, 2, 7, 12] {
        let (listing, mut text) =
            (Histories::new(leaves).unwrap().reversed().listing().limit(3000), Vec::new());
        listing.write_in(&mut *History::newick_line_format(None), &mut text).unwrap();
        assert!(
            str::from_utf8(&text)
                .unwrap()
                .lines()
                .eq(listing.clone().into_iter().map(|history| newick(&history)))
        );
        assert!(
            listing.into_iter().all(|history| dated(&newick(&history)) == Ok(history.to_string()))
        );
    }
}

#[test]
fn a_balanced_tree_has_more_histories_than_a_comb() {
    let mut histories = HashMap::new();
    Histories::new(4)
        .unwrap()
        .iter()
        .for_each(|history| *histories.entry(history.to_phylogeny().to_string()).or_insert(0) += 1);
    assert_eq!(
        (histories.len(), histories["((1,2),(3,4));"], histories["(((1,2),3),4);"]),
        (15, 2, 1)
    );
}

#[test]
fn only_distances_from_the_root_count_and_a_doubtful_order_is_refused() {
    assert_eq!(dated("((b:9,a):0.3,(d:0,c:2):0.8):5;").unwrap(), "3 4 1 2 1 3");
    for (tree, cause) in [
        ("((a,b):1,(c,d):1);", "equally far"),
        ("(((a,b):0.1,e):0.2,(c,d):0.3);", "equally far"),
        ("((a,b),c);", "has no length"),
        ("((a,b):0,c);", "the length 0,"),
        ("((a,b):-1,c);", "the length -1,"),
        ("(a,b,c);", "not binary"),
        ("((a,b):1);", "only one child"),
    ] {
        assert!(dated(tree).unwrap_err().contains(cause), "{tree}");
    }
}

#[test]
fn orders_and_seeds_of_histories_stay_as_released() {
    insta::assert_snapshot!(laws::landmarks(&Histories::new(9).unwrap()));
}
