//! Alignments and character matrices in every format, and the search on what they hold.

use std::num::NonZeroUsize;

use arborank_phylo::alignment::{Alignment, DataType, ReadOptions};
use arborank_phylo::parsimony::{Gaps, Scorer, Search, Summary, label_ancestors};
use arborank_phylo::{Error, Family, Phylogenies};

pub fn check(input: &[u8]) -> bool {
    let Ok(alignment) = Alignment::read(input) else { return false };
    let mut sites = 0..alignment.site_count();
    let is_dna = sites.all(|site| alignment.character(site).data_type() == DataType::Dna);
    let fasta = alignment.to_string();
    // FASTA cannot declare the symbols that NEXUS adds.
    if is_dna && !input.to_ascii_lowercase().windows(7).any(|word| word == b"symbols") {
        let again = ReadOptions::new().with_data_type(DataType::Dna).read(fasta.as_bytes());
        assert_eq!(again.unwrap_or_else(|error| panic!("{error} in {fasta}")).to_string(), fasta);
    }
    if alignment.taxa().names().len() <= 6 {
        [Gaps::Missing, Gaps::State].into_iter().for_each(|gaps| search(&alignment, gaps));
    }
    true
}

fn search(alignment: &Alignment, gaps: Gaps) {
    let (search, scorer) = (Search::new(alignment).with_gaps(gaps), Scorer::new(alignment, gaps));
    let found = match search.run() {
        Err(Error::TooLarge { .. }) => return,
        found => found.unwrap(),
    };
    let trees = Phylogenies::unrooted(alignment.taxa().names().len()).unwrap().binary().iter();
    let best = trees.filter(|tree| scorer.score(tree).unwrap() <= found.score());
    assert_eq!(best.collect::<Vec<_>>(), found.trees(), "{alignment}");

    let collapsed = scorer.collapse(&found.trees()[0]).unwrap();
    assert_eq!(scorer.score(&collapsed), Ok(found.score()), "{alignment}");
    label_ancestors(&mut collapsed.to_newick(alignment.taxa()).unwrap(), alignment, gaps).unwrap();
    let consensus = search.with_summary(Summary::Consensus);
    assert_eq!(consensus.run(), consensus.with_max_trees(NonZeroUsize::MIN).run(), "{alignment}");
}

pub fn seeds() -> Vec<Vec<u8>> {
    let files = [
        "; note\n>a b\nACGT\nRN\n>c\nAC-TYA\n>d\nGCG?uA\n>e\nGTATCC\n>f\nGTATCA\n",
        ">a\nMEL{IV}*\n>b\nMELBX\n>c\nMFI-P\n>d\nMFIZE\n",
        "4 6\nHomo sapieACG\nPan       A.T\nMus       GCT\nRattus    GTG\n\nTTA\nTCA\nCC-\nCTN\n",
        "2 6 S\none\nACG 3\nTTA\ntwo_long_name AC GT AO\n1\n(one,two_long_name);\n",
        "4 3\na 01(12)\nb 0A1\nc 1?2\nd 1A0\n",
        "CLUSTAL W\n\na AC 2\nb AG 2\n  * \n\na T-\nb TT\n",
        "# STOCKHOLM 1.0\na AC.u\n#=GR a SS <..>\nb AGGU\n//\n",
        "nstates dna nogaps; xread 'title' 4 4\n&\na AC\nb AG\nc CC\n&[num]\na 0[02]\nc 12\nd 21\n;\n\
         ccode + 2.3 * /3 0 * ] 1; proc/;",
        "#NEXUS\nbegin data; dimensions ntax=2 nchar=4; format datatype=dna matchchar=. gap=-\n\
         equate=\"Z={AG}\"; matrix [x] 'a b' AC{G T}Z\nc .(CT)-?; end;",
        "#NEXUS\nbegin characters; dimensions nchar=3; format interleave missing=0;\n\
         matrix a AC\nb A0\n\na G\nb T\n;end;",
        "begin taxa; dimensions ntax=2; taxlabels a b; end; begin characters; dimensions nchar=2;\n\
         format nolabels transpose symbols=\"0~3\"; eliminate 1; matrix 01\n2(13); end;",
        "#NEXUS\nbegin data; dimensions ntax=5 nchar=4; format datatype=mixed(dna:1,standard:2-.);\n\
         charlabels w x y z; matrix a A012\nb A{02}12\nc C21-\nd C30-\ne G100; end;\n\
         begin assumptions; charset s = x-.\\2; options deftype=ord gapmode=newstate;\n\
         wtset * w = 3: s, 2: remainder; typeset * t = unord: 4; exset x (vector) = 0010; end;\n\
         begin paup; assume exset=x; include 3; ctype ord: 1; bandb; exclude all; end;",
        "#NEXUS\nbegin data; dimensions ntax=4 nchar=2; format symbols=\"01\"; matrix a 00 b 00 c 21 d 11; end;\n\
         begin assumptions; usertype u (stepmatrix) = 3 0 1 2 . 0.5 3 0.5 . 1 3 1 .;\n\
         typeset * t = u: 1; wtset * w = 0.25: 1, 1e1: 2; end;",
        "xread 2 4 a\n00 b 00 c 21\nd 11; smatrix =1 (s) 0/1 2 1/2 3; smatrix +s 0; costs 1 = 0/1 4; ccode ( .;",
    ];
    files.map(Vec::from).into()
}
