//! Spanning trees against their definition, and the files that graphs come in.

use arborank_core::engine::modular::Field;
use arborank_core::{BigUint, laws};
use arborank_spanning::{Family, Graph, SpanningTree, SpanningTrees};

fn trees(edges: &str) -> SpanningTrees {
    SpanningTrees::new(edges.parse().unwrap())
}

fn grid(rows: u32, columns: u32) -> SpanningTrees {
    let around = |node: u32| {
        [
            (node % columns + 1 < columns).then_some([node, node + 1]),
            (node / columns + 1 < rows).then_some([node, node + columns]),
        ]
    };
    SpanningTrees::new(
        Graph::new((rows * columns) as usize, (0..rows * columns).flat_map(around).flatten())
            .unwrap(),
    )
}

fn complete(nodes: u32) -> SpanningTrees {
    SpanningTrees::new(
        Graph::new(nodes as usize, (0..nodes).flat_map(|a| (a + 1..nodes).map(move |b| [a, b])))
            .unwrap(),
    )
}

/// Each set of edges that is one fewer than the nodes and reaches them all.
fn by_definition(graph: &Graph) -> Vec<Vec<u32>> {
    let (nodes, edges) = (graph.node_count(), graph.edges());
    let sets = (0..1_u32 << edges.len()).filter(|set| set.count_ones() as usize == nodes - 1);
    let mut found = Vec::from_iter(sets.map(|set| {
        Vec::from_iter((1..=edges.len() as u32).filter(|number| set >> (number - 1) & 1 == 1))
    }));
    found.retain(|numbers| {
        let ends =
            Vec::from_iter(numbers.iter().map(|&number| {
                edges[number as usize - 1].iter().fold(0, |set, node| set | 1 << node)
            }));
        let spread = |reached: u32, _| {
            ends.iter().filter(|&&ends| ends & reached != 0).fold(reached, |all, ends| all | ends)
        };
        (0..nodes).fold(1, spread).count_ones() as usize == nodes
    });
    found.sort();
    found
}

#[test]
fn the_members_are_the_spanning_trees() {
    let written = [
        "a-a",
        "a-b",
        "a-b,c-d",
        "a-b,a-b,b-b,b-c,c-a,c-d",
        "x-a,a-b,b-c,c-a,c-d,d-e,e-f,f-d,e-f,f-g",
        "a-b,c-d,e-f,a-c,d-f,b-e,a-f,c-e",
    ];
    for family in
        written.map(trees).into_iter().chain([grid(3, 3), grid(2, 5), complete(1), complete(5)])
    {
        assert!(
            family.iter().map(SpanningTree::into_vec).eq(by_definition(family.graph())),
            "{family:?}"
        );
        laws::small(&family, |a, b| a.as_slice().cmp(b.as_slice()));
    }
}

#[test]
fn larger_graphs_obey_the_laws() {
    assert_eq!(grid(6, 6).count(), Ok(32_565_539_635_200_u64));
    assert_eq!(complete(60).count(), Ok(BigUint::from(60_u32).pow(58)));
    [grid(6, 8), complete(18)].iter().for_each(laws::large);
    [grid(4, 5), complete(8)].iter().for_each(laws::blocks);
}

/// A triangle with a, b and c parallel edges has ab + bc + ca trees.
fn triangle_with(trees: u64) -> Vec<[u32; 2]> {
    let sides = |c: u64| {
        (c..2 * c)
            .find(|a| (trees + c * c).is_multiple_of(a + c))
            .map(|a| [a, (trees + c * c) / (a + c) - c, c])
    };
    let sides = (9000..).find_map(sides).unwrap();
    (0..3)
        .flat_map(|side| std::iter::repeat_n([side, (side + 1) % 3], sides[side as usize] as usize))
        .collect()
}

#[test]
fn a_count_that_a_prime_divides_is_still_right() {
    let prime = u64::from(Field::descending().next().unwrap().prime);
    let edges = triangle_with(prime);
    assert_eq!(SpanningTrees::new(Graph::new(3, edges.clone()).unwrap()).count(), Ok(prime));
    // Here the trees that are left once the first edge is deleted are the multiple.
    let family = SpanningTrees::new(Graph::new(3, [[0, 1]].into_iter().chain(edges)).unwrap());
    let (ranker, last) = (family.ranker::<u64>().unwrap(), family.last().unwrap());
    assert_eq!(ranker.rank(&last), Ok(ranker.count() - 1));
    assert_eq!(ranker.unrank(&(ranker.count() - 1)), Ok(last));
}

#[test]
fn a_long_chain_is_counted_and_listed_at_once() {
    let family = SpanningTrees::new(
        Graph::new(50_000, (1..50_000).map(|node| [node - 1, node]).chain([[0, 2]])).unwrap(),
    );
    assert_eq!(
        (
            family.count(),
            family.iter().count(),
            family.reversed().iter().fold(0, |count, _| count + 1)
        ),
        (Ok(3_u64), 3, 3)
    );
}

#[test]
fn any_name_is_printed_so_that_it_reads_back() {
    let graph =
        Graph::from_names([["New York", "-1"], ["-1", "O'Hare"], ["a,b", "O'Hare"]]).unwrap();
    assert_eq!(graph.to_string(), "'New York'-'-1','-1'-'O''Hare','a,b'-'O''Hare'");
    assert_eq!(graph.to_string().parse(), Ok(graph.clone()));
    let tree = SpanningTrees::new(graph.clone()).first().unwrap();
    assert_eq!(graph.parse_tree(&graph.render_tree(&tree).unwrap()), Ok(tree));
}

#[test]
fn a_text_that_is_no_tree_gets_its_cause() {
    let family = trees("a-b,b-c,c-a,c-d,d-c");
    let cause = |text| {
        family
            .graph()
            .parse_tree(text)
            .and_then(|tree| family.check(&tree))
            .unwrap_err()
            .to_string()
    };
    insta::assert_snapshot!(
        ["a-b b-x", "a-b b-a", "a-b c-d", "a-b c", "a-b-c", "a-b b-c a-c", "a-b"]
            .map(cause)
            .join("\n")
    );
}

#[test]
fn edge_lists_are_read_as_people_save_them() {
    let files = [
        "# a comment\n\n1 2\n  2\t3 # here too\r\n% and here\n\t3\t1\n",
        "a b 0.5\nb c 1,5\n",
        "0 1 {}\n1 2 {'weight': 3, 'kind': 'x y'}\n",
        "Source,Target\nNew York , \"Paris, TX\"\n",
        "\"\",\"from\",\"to\"\n\"1\",\"a\",\"b\"\n",
        "id;target;source\n7;a;b\n",
        "\"a b\"  \"c\"\nc -- d\nd-e\n",
        "v1 v2\nv2 v3\n",
        "left right\n1 2\n",
        "3 3\n0 1\n1 2\n2 0\n",
        "a b\nb a\nb c\nc b\n",
        ">>graph6<<Cs\n",
        ":Fa@x^",
        "@",
        "Cs\nCs\n",
        "Csx\n",
        "a b\nc\n",
        "a,\n",
        "a,\"b\n",
        "source,target\n",
        "a,b\nb,c\n,\n",
        "Roads\na b\n",
        "",
        "0 1 1\n1 0 0\n1 0 0\n",
        "%%MatrixMarket matrix coordinate\n2 2 1\n1 2\n",
        "c hello\np edge 2 1\ne 1 2\n",
        "graph G {\na -- b\n}\n",
        "*Vertices 2\n",
    ];
    let outcome = |file: &str| match Graph::read(file.as_bytes()) {
        Ok((graph, warnings)) => warnings
            .iter()
            .fold(format!("{file:?}\n  {graph}"), |all, warning| format!("{all}\n  {warning}")),
        Err(error) => format!("{file:?}\n  refused: {error}"),
    };
    insta::assert_snapshot!(files.map(outcome).join("\n"));
}

#[test]
fn orders_and_seeds_stay_as_released() {
    insta::assert_snapshot!(
        [grid(3, 4), trees("x-a,a-b,b-c,c-a,c-d,d-e,e-f,f-d,e-f,f-g")]
            .map(|family| laws::landmarks(&family))
            .join("\n")
    );
}
