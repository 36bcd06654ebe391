//! Alignment files as programs write them.

use std::io::{self, Read};

use arborank_phylo::alignment::{Alignment, DataType, ReadErrorKind};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The alignment that all the spellings below hold.
const PLAIN: &str = ">Homo\nACGTACGTRN-A\n>Pan\nACGTACGAYN-C\n>Cat\nTCGTACGA?NGC\n";

const SPELLINGS: &[&str] = &[
    "; a remark\n\n>Homo \nacgu acgu\nrx~a\n\n> Pan\nACGTACGAYN-C\n>Cat\nTCGTACGA\n?NGC",
    "3 12\nHomo ACGTACGTRN-A\nPan\tACGTACGAYN-C\nCat    TCGT ACGA ?NGC\n",
    "  3   12\nHomo      ACGTAC\nPan       ACGTAC\nCat       TCGTAC\n\n   GTRN-A\n   GAYN-C\n   GA?NGC\n",
    "3\u{a0}12\nHomo\u{a0}ACGTACGTRN-A\nPan\u{a0}\u{a0}ACGTAC\u{a0}GAYN-C\nCat TCGTACGA?NGC\n",
    "3 12\nHomo ACGTAC\nPan ACGTAC\nCat TCGTAC\nGTRN-A\nGAYN-C\nGA?NGC\n",
    "3 12\nHomo ACGTAC\nGTRN-A\nPan ACGTAC\nGAYN-C\nCat TCGTAC\nGA?NGC\n",
    "3 12 S\nHomo\nACGTAC 6\nGTRN-A 12\n\nPan\n......\n.AY..C\n\nCat\nT.....\n.A?.GC\n",
    "CLUSTAL O(1.2.4)\n\nHomo ACGTAC 6\nPan  ACGTAC 6\nCat  TCGTAC 6\n      *****\n\nHomo GTRN-A\nPan  GAYN-C\nCat  GA?NGC\n",
    "# STOCKHOLM 1.0\nHomo acgUAC\nPan ACGUAC\nCat UCGUAC\n#=GC SS_cons <<..>>\n\nHomo GURN.A\nPan GAYN~C\nCat GA?NGC\n//\n",
    "nstates dna;\nxread 12 3\nHomo ACGTACGT[AG]N-A\nPan ACGTACGAYN-C\nCat TCGTACGA?NGC\n;",
    "3 12\nHomo 1 ACGTAC7GTRNOA\nPan ACGTACGAYNoC\nCat TCGTACGA?NGC\n  2\n(Homo,Pan,Cat);\n(Cat,Homo,Pan);\n",
    "3 12 I\nHomo\nPan\nCat\n1\nACGTAC\n......\nT.....\n7\nGTRN-A\n.AY..C\n.A?.GC\n",
    "#NEXUS\nbegin data; dimensions ntax=3 nchar=12; format datatype=rna; matrix Homo ACGUACGURN-A \
     Pan ACGUACGAYN-C Cat UCGUACGA?NGC; end;",
    "[first]\n#nexus\nBEGIN TAXA; DIMENSIONS NTAX = 3; TAXLABELS Homo Pan Cat; END;
     BEGIN CHARACTERS; TITLE 'matrix; x'; DIMENSIONS NCHAR=12;
     FORMAT DATATYPE=Nucleotide MISSING=o GAP=* MATCHCHAR=. SYMBOLS=\"A C G T\" EQUATE=\"Z={C T}\";
     MATRIX [1 5]\n'Homo' ACGT[x]ACGT\n {A G}N*A\nPan\n.......AZ..C\nCat T......Ao(A,C,G,T)GC\n; END;
     BEGIN SETS; CHARSET a = 1-.\\3; END;",
    "#NEXUS\nbegin data; dimensions nchar=12 ntax=3; format interleave gap=-; matrix
     Homo ACG TAC [6]\nPan ACGTAC\nCat TCGTAC\n\nPan GAYN-C\nHomo GTRN-A\nCat GA?NGC;\nend;",
];

fn read(file: impl AsRef<[u8]>) -> Result<String, String> {
    let alignment = Alignment::read(file.as_ref());
    alignment.map(|alignment| alignment.to_string()).map_err(|error| error.to_string())
}

#[test]
fn every_spelling_gives_the_same_alignment() {
    for file in SPELLINGS {
        assert_eq!(read(file).as_deref(), Ok(PLAIN), "{file}");
    }
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    for file in SPELLINGS {
        let windows = format!("\u{feff}{}", file.replace('\n', "\r\n"));
        let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [windows.into_bytes(), utf16, file.replace('\n', "\r").into_bytes()] {
            assert_eq!(read(bytes).as_deref(), Ok(PLAIN), "{file}");
        }
    }
}

#[test]
fn phylip_names_are_strict_or_relaxed_as_the_rows_require() {
    for (file, names) in [
        ("2 4\nHomo sapieACGT\nPan       ACGT\n", ["Homo sapie", "Pan"]),
        ("2 4\nWhiteRhinoACGT\nWildCatCatACGT\n", ["WhiteRhino", "WildCatCat"]),
        ("2 4\nStrain 1  ACGT\nStrain 2  ACGT\n", ["Strain 1", "Strain 2"]),
        ("2 4\nHomo_sapiens_1 ACGT\nHomo_sapiens_2 ACGT\n", ["Homo_sapiens_1", "Homo_sapiens_2"]),
        ("2 4\nSample_0001 ACGT\nSample_0002 ACGT\n", ["Sample_0001", "Sample_0002"]),
        ("2 4\nMüller's éACGT\n12        ACGT\n", ["Müller's é", "12"]),
        ("2 4\nHomo AC\nPongo AC\n\nHomo GT\nPongo GT\n", ["Homo", "Pongo"]),
    ] {
        assert_eq!(read(file), Ok(format!(">{}\nACGT\n>{}\nACGT\n", names[0], names[1])));
    }
}

#[test]
fn errors_name_the_line_and_the_taxon() {
    let nexus = |format: &str, matrix: &str| {
        format!(
            "#NEXUS\nbegin data; dimensions ntax=3 nchar=4; format {format};\nmatrix\n{matrix};end;"
        )
    };
    let files = [
        "",
        "LOCUS AB000001\n",
        ">one\nACGT\n>two\nACGT\n>one\nACGT\n",
        ">one\nACG\n>two\nACGT\n>six\nACGT\n",
        ">one\nMKVL!\n",
        ">one\nAC.T\n",
        ">\nACGT\n",
        ">one\n>two\n",
        "3 4\none ACGT\ntwo ACGT\none ACGT\n",
        "3 4\none ACGT\ntwo ACG\nsix ACGT\n",
        "3 4\none ACGT\ntwo ACGTA\nsix ACGT\n",
        "3 5\none ACGT\ntwo ACGT\nsix ACGT\n",
        "2 4\none ACGT\ntwo ACGT\nsix ACGT\n",
        "4 4\none ACGT\ntwo ACGT\nsix ACGT\n",
        "2 4\none AC\ntwo AC\nsix AC\n\nGT\nGT\nGT\n\nGT\nGT\nGT\n",
        "4 4\none AC\ntwo AC\nsix AC\n\nGT\nGT\nGT\n",
        "3 4\none AC\ntwo AC\nsix AC\n\nGT\nG\nGT\n",
        "3 4\none AC\nGT\ntwo AC\nG\nsix AC\nGT\n",
        "2 4\none 0101\ntwo 011\n",
        "2 4\none ACGT\ntwo AC!T\n",
        "1 4\none ACGT\n1 4\none ACGT\n",
        "2 4\none A.GT\ntwo ACGT\n",
        "2 3\nA A\nC C\nG G\nT T\n",
        "99999999999 99999999999\none ACGT\n",
        "1 99999999999\none ACGT\n",
        &nexus("", "one ACGT\ntwo ACGT\none ACGT"),
        &nexus("", "one ACGT\ntwo ACG\nsix ACGT"),
        &nexus("", "one ACGT\ntwo AC GT A\nsix ACGT"),
        &nexus("", "one ACGT\ntwo ACGT"),
        &nexus("", "one ACGT\ntwo A{CT\nsix ACGT"),
        &nexus("interleave", "one AC\ntwo AC\none AC\none GT\ntwo GT\none GT"),
        &nexus("interleave", "one AC\ntwo AC\nsix AC\none GT\ntwo GT\nsux GT"),
        &nexus("datatype=codon", "one ACGT"),
        &nexus("transpose", "1 ACG"),
        "#NEXUS\nbegin trees; tree t = (a,b); end;",
        "#NEXUS\nbegin data; [ matrix",
    ];
    let errors = files.map(|file| format!("{file:?}\n  {}\n", read(file).unwrap_err()));
    insta::assert_snapshot!(errors.concat());
}

#[test]
fn endless_input_meets_a_limit() {
    let error = Alignment::read(b">a\n".chain(io::repeat(b'A'))).unwrap_err();
    assert!(matches!(error.kind(), ReadErrorKind::TooLong));
    let error = ">a\n".repeat(200_000).parse::<Alignment>().unwrap_err();
    assert!(matches!(error.kind(), ReadErrorKind::TooManyTaxa));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: if cfg!(deep) { 50_000 } else { 5_000 },
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_damaged_file_round_trips_or_is_refused(
        file in prop::sample::select(SPELLINGS),
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..3usize, "[ \n;>'{})=.1AE\\[é\0]{0,2}"), 1..4),
    ) {
        let mut bytes = file.as_bytes().to_vec();
        for (at, removed, added) in edits {
            let at = at.index(bytes.len());
            bytes.splice(at..bytes.len().min(at + removed), added.bytes());
        }
        let is_dna = |alignment: &Alignment| {
            let is_usual = |row: &str| row.chars().all(|c| "ACGTURYSWKMBDHVN-?{}".contains(c));
            alignment.to_string().lines().skip(1).step_by(2).all(is_usual)
                && (0..alignment.site_count()).all(|site| alignment.character(site).data_type() == DataType::Dna)
        };
        match Alignment::read(&bytes[..]) {
            // FASTA declares neither a type nor symbols, so only DNA is sure to come back.
            Ok(alignment) if !alignment.warnings().is_empty() || !is_dna(&alignment) => {}
            Ok(alignment) => {
                // Declared RNA comes back as the DNA with the same states.
                let as_dna = |text: String| text.replace('U', "T");
                prop_assert_eq!(read(alignment.to_string()).map(as_dna), Ok(as_dna(alignment.to_string())));
            }
            Err(error) => prop_assert!(error.line() as usize <= bytes.split(|&byte| byte == b'\n').count()),
        }
    }
}
