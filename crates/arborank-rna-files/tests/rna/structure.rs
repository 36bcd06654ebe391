use arborank_objects::{Structure, StructureError};

fn parse(text: &str) -> Structure {
    text.parse().unwrap()
}

#[test]
fn each_kind_of_bracket_has_its_own_stack() {
    let pairs: Vec<_> = parse("([{<AZ)]}>az,:_-~").pairs().collect();
    assert_eq!(pairs, [(0, 6), (1, 7), (2, 8), (3, 9), (4, 10), (5, 11)]);
}

#[test]
fn faults_in_brackets_name_their_column() {
    for (text, column, cause) in [
        ("(.))", 4, "')' closes nothing"),
        ("(&.[)", 4, "'[' is never closed"),
        ("aA", 1, "'a' closes nothing"),
        ("(.é)", 3, "'é' is not a bracket, a letter or a mark for an unpaired base"),
        ("&.", 1, "'&' must stand between two bases"),
        (".&&.", 3, "'&' must stand between two bases"),
        (".&", 2, "'&' must stand between two bases"),
    ] {
        let error = text.parse::<Structure>().unwrap_err();
        assert_eq!((error.column(), error.to_string().as_str()), (Some(column), cause), "{text}");
    }
}

#[test]
fn pairs_that_make_no_structure_are_refused() {
    use StructureError::*;
    let from_pairs = |pairs: &[(usize, usize)]| Structure::from_pairs(4, pairs.to_vec());
    assert_eq!(from_pairs(&[(3, 0), (0, 3)]), Ok(parse("(..)")));
    assert!(matches!(from_pairs(&[(1, 1)]), Err(SelfPair { base: 2, .. })));
    assert!(matches!(from_pairs(&[(0, 4)]), Err(OutOfRange { base: 1, partner: 5, len: 4, .. })));
    assert!(matches!(
        from_pairs(&[(0, 2), (0, 3)]),
        Err(TwoPartners { base: 1, partners: (3, 4), .. })
    ));
    assert_eq!(Structure::from_pairs(usize::MAX, []), Err(TooLong));
    let one_sided = Structure::from_pair_table([3, 0, 0]);
    assert!(matches!(one_sided, Err(OneSided { base: 1, partner: 3, answer: 0, .. })));
    assert_eq!(parse("(..)").with_strands([1, 3]), Ok(parse("(&..)")));
    for lengths in [&[1, 2][..], &[4, 0], &[2, usize::MAX]] {
        assert!(matches!(
            parse("(..)").with_strands(lengths.to_vec()),
            Err(StrandLengths { len: 4, .. })
        ));
    }
}

#[test]
fn round_brackets_go_to_the_largest_nested_set_and_the_rest_follow_in_order() {
    let rewrite = |text| parse(text).to_dot_bracket().unwrap();
    assert_eq!(rewrite("(.[[)]]"), "[.((]))");
    assert_eq!(rewrite("FEDCBA.fedcba"), "([{<AB.)]}>ab");
}

#[test]
fn thirty_one_pairs_that_all_cross_run_out_of_brackets() {
    let crossing = |n| Structure::from_pairs(2 * n, (0..n).map(|i| (i, i + n))).unwrap();
    assert_eq!(parse(&crossing(30).to_dot_bracket().unwrap()), crossing(30));
    assert!(matches!(
        crossing(31).to_dot_bracket(),
        Err(StructureError::OutOfBrackets { pair: (31, 62), .. })
    ));
}

#[test]
fn removal_refuses_work_past_its_limit_but_not_size_alone() {
    let n = 60_000;
    let crossing = Structure::from_pairs(2 * n, (0..n).map(|i| (i, i + n))).unwrap();
    assert!(matches!(
        crossing.without_pseudoknots(),
        Err(StructureError::TooKnotted { pairs: 60_000, .. })
    ));
    let deep = parse(&format!("{}([)]{}", "(".repeat(500_000), ")".repeat(500_000)));
    assert_eq!(deep.without_pseudoknots().unwrap().pair_count(), 500_001);
}

#[test]
fn a_tree_has_a_leaf_for_each_unpaired_base() {
    let degrees = |text| -> Vec<usize> {
        parse(text).to_tree().unwrap().preorder().map(|node| node.degree()).collect()
    };
    assert_eq!(degrees(".(..)"), [2, 0, 2, 0, 0]);
    assert_eq!(degrees(""), [0]);
    let deep = parse(&format!("{}.{}", "(".repeat(200_000), ")".repeat(200_000)));
    assert_eq!(Structure::from_tree(&deep.to_tree().unwrap()).unwrap(), deep);
}

#[test]
fn what_has_no_tree_names_the_pairs() {
    let cause = |text| parse(text).to_tree().unwrap_err().to_string();
    assert_eq!(cause(".(.[.).]"), "pseudoknot: pair 2-6 crosses pair 4-8");
    assert_eq!(cause(".(())"), "pair 3-4 encloses no base, so it has no place in a tree");
}
