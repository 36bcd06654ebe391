//! FASTA, PHYLIP and NEXUS alignments, and the search on what they hold.

use arborank_phylo::alignment::Alignment;
use arborank_phylo::parsimony::{Gaps, Scorer, Search};
use arborank_phylo::{Family, Phylogenies};

pub fn check(input: &[u8]) -> bool {
    let Ok(alignment) = Alignment::read(input) else { return false };
    let fasta = alignment.to_string();
    let again: Alignment = fasta.parse().unwrap_or_else(|error| panic!("{error} in {fasta}"));
    assert_eq!(again.to_string(), fasta);

    let taxa = alignment.taxa().names().len();
    for gaps in [Gaps::Missing, Gaps::State].into_iter().filter(|_| taxa <= 6) {
        let found = Search::new(&alignment).with_gaps(gaps).run().unwrap();
        let scorer = Scorer::new(&alignment, gaps);
        let trees = Phylogenies::unrooted(taxa).unwrap().binary().iter();
        let best = trees.filter(|tree| scorer.score(tree).unwrap() <= found.score());
        assert_eq!(best.collect::<Vec<_>>(), found.trees(), "{fasta}");
        assert_eq!(scorer.score(&found.trees()[0]), Ok(found.score()), "{fasta}");
    }
    true
}

pub fn seeds() -> Vec<Vec<u8>> {
    let files = [
        "; note\n>a b\nACGT\nRN\n>c\nAC-TYA\n>d\nGCG?uA\n>e\nGTATCC\n>f\nGTATCA\n",
        "4 6\nHomo sapieACG\nPan       A.T\nMus       GCT\nRattus    GTG\n\nTTA\nTCA\nCC-\nCTN\n",
        "2 6 S\none\nACG 3\nTTA\ntwo_long_name AC GT AA\n",
        "#NEXUS\nbegin data; dimensions ntax=2 nchar=4; format datatype=dna matchchar=. gap=-\n\
         equate=\"Z={AG}\"; matrix [x] 'a b' AC{G T}Z\nc .(CT)-?; end;",
        "#NEXUS\nbegin characters; dimensions nchar=3; format interleave missing=0;\n\
         matrix a AC\nb A0\n\na G\nb T\n;end;",
    ];
    files.map(Vec::from).into()
}
