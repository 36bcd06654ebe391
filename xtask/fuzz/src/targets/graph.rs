//! Files of graphs, and the spanning trees of what they hold.

use arborank_spanning::{Family, Graph, SpanningTrees};

/// Graphs of up to this many edges are also ranked.
const RANKED_EDGES: usize = 40;

pub fn check(input: &[u8]) -> bool {
    let Ok((graph, _)) = Graph::read(input) else { return false };
    let trees = SpanningTrees::new(graph.clone());
    let Some(last) = trees.last() else { return true };
    let again: Graph =
        graph.to_string().parse().unwrap_or_else(|error| panic!("{error} in {graph}"));
    assert_eq!(again.to_string(), graph.to_string());
    if graph.edges().len() <= RANKED_EDGES {
        assert_eq!(trees.rank::<u64>(&last).unwrap() + 1, trees.count::<u64>().unwrap(), "{graph}");
        assert_eq!(SpanningTrees::new(again).last(), Some(last));
    }
    true
}

pub fn seeds() -> Vec<Vec<u8>> {
    let files = [
        "# a square\na b 1.5\nb c {'weight': 2}\nc d\nd a # last\n",
        ",source,target,weight\n0,\"New York\",x-1,2\n1,x-1,o'k,3\n",
        "from\tto\n1\t2\n2\t2\n2\t1\n",
        "a-b\nb -- c\nc;a\n",
        ">>graph6<<D~{\n",
        ":Fa@x^\n",
    ];
    files.map(Vec::from).into()
}
