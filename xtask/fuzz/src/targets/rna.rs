//! Dot-bracket text and the RNA files.

use std::collections::HashSet;
use std::mem::discriminant;

use arborank_convert::rna::{Format, Reader, Record, Structure, Writer};
use arborank_draw::Picture;

pub fn check(input: &[u8]) -> bool {
    if let Some(structure) =
        str::from_utf8(input).ok().and_then(|text| text.parse::<Structure>().ok())
        && let Ok(brackets) = structure.to_dot_bracket()
    {
        assert_eq!(brackets.parse(), Ok(structure));
    }
    let told = Format::ALL.iter().map(|&format| Reader::new(input).with_format(format));
    let lenient = Reader::new(input).with_per_sequence(true).with_bare_sequences(true);
    let merging = Reader::new(input).with_merged_layers(true).with_local_sequences(true);
    let own = Reader::new(input).with_own_structures(true).with_structure_column("2");
    let mending = Reader::new(input).with_shared_sequence(true).with_removed_multiplets(true);
    let mut records = Vec::new();
    for mut reader in [Reader::new(input), lenient, merging, own, mending].into_iter().chain(told) {
        // Long inputs repeat themselves, and each record costs a dozen conversions.
        for record in reader.by_ref().map_while(Result::ok).take(4) {
            if !records.contains(&record) {
                round_trip(&record);
                records.push(record);
            }
        }
        let warnings = reader.take_warnings();
        let causes: HashSet<_> = warnings.iter().map(|w| discriminant(w.kind())).collect();
        assert_eq!(causes.len(), warnings.len(), "a cause is reported twice: {warnings:?}");
    }
    !records.is_empty()
}

fn write(record: &Record, format: Format) -> Option<Vec<u8>> {
    let mut writer = Writer::new(Vec::new(), format);
    writer.write(record).ok().map(|()| writer.finish().unwrap())
}

fn round_trip(record: &Record) {
    let structure = record.structure();
    structure.without_pseudoknots().unwrap().check_nested().unwrap();
    // A file may call a base `&`, which a picture takes for a gap between strands.
    let sequence = record.sequence().filter(|sequence| !sequence.contains('&'));
    for draw in [Picture::rna, Picture::loops] {
        let picture = draw(structure, sequence).unwrap();
        super::check_picture(&picture.with_caption(record.name().unwrap_or("")));
    }

    for &format in Format::ALL.iter().filter(|_| !structure.is_empty()) {
        let Some(file) = write(record, format) else { continue };
        let shown = format!("{format}:\n{}", String::from_utf8_lossy(&file));
        let again: Result<Vec<Record>, _> = Reader::new(&file[..]).with_format(format).collect();
        let again = again.unwrap_or_else(|error| panic!("{error} in {shown}"));
        let [again] = again.as_slice() else { panic!("{} records in {shown}", again.len()) };
        assert_eq!(again.structure().pair_table(), structure.pair_table(), "{shown}");
        if matches!(format, Format::DotBracket | Format::Vienna | Format::Ct | Format::Pairs) {
            assert_eq!(again.structure(), structure, "{shown}");
        }
        if format == Format::Ct {
            assert_eq!(again.is_circular(), record.is_circular(), "{shown}");
            // A column of zeros is no numbering in CT.
            let numbering = record.numbering().filter(|numbers| numbers.iter().any(|&n| n != 0));
            assert_eq!(again.numbering(), numbering, "{shown}");
        }
        if matches!(format, Format::Vienna | Format::Ct | Format::Bpseq) {
            assert!(record.sequence().is_none_or(|own| again.sequence() == Some(own)), "{shown}");
            let titles = [again, record].map(|record| (record.name(), record.energy()));
            assert_eq!(titles[0], titles[1], "{shown}");
        }
    }
}

pub fn seeds() -> Vec<Vec<u8>> {
    let knot = Record::new("((.[&)).]".parse().unwrap()).with_name("knot 1").with_energy(-1.5);
    let knot = knot.with_sequence("GCAUGCUA").unwrap();
    let by_hand = [
        ">two\nGGAAACC\n((...)) ( -1.20)\n((,,.)) [ -1.50]\n.(...). { -0.50 d=1.00}\n",
        ">strand_A\nGGA\n((.\n>strand_B\nACC\n.))\n",
        "GGAAACC -120 100\n((...)) -1.20\n.(...). -0.50\n",
        "((.&.)) 1,3 : 2,4 (-1.00)\n",
        "Filename: a.bpseq\nOrganism: none\n1 G 3\n2 A 0\n3 C 1\n",
        "3 dG = -0.5 [initially -1] x\n1 G 0 2 3 1 0 0\n2 A 1 3 0 2 0 0\n3 C 2 0 1 3 0 0\n",
        "# STOCKHOLM 1.0\n#=GF ID x\na GG-A\nb GCAA\n#=GR a SS <<..\n#=GC SS_cons <<_A\n\n\
         a CCU\nb GC.\n#=GR a SS >>.\n#=GC SS_cons >>a\n//\n",
        "# STOCKHOLM 1.0\na GGCC\n#=GC SS_cons <.>.\n#=GC SS_cons_1 .<.>\n#=GC SS_cons_alt <..>\n//\n",
        ">layers\n((... .))...\n...(( ....))\n>wrapped\n((..\n.)).\n.\n",
        "GGGAAACC\n(<<.x.>)\nGGAGGAGGAGG\n++.++.++.+~ [ -1.00]\n",
        ">a\n.(...) ( -1.00)    3\n(...), -0.50,1,5\nGAAGCAAC\n ( -1.00)\n>b\nAA\n (  0.00)\n",
        ">t\n>p\n>t\n>q\n((&)) 21,22 : 3,4 (-2.10 = -4.00 + 1.90)\nGG&CC\n",
        "     GAAAC\n   1 (...)*  -1.50 0 4.00 ~~~~~~\n1\t0\t-1.50\t(...)\n",
        "c.trna1 (1-7)\tLength: 7 bp\nSeq: GGAAACC\nStr: >>...<<\n",
        ";\ntitle\nGGA\nAc C1\n",
        "id,ss,seq,fold,mfe\n\"a,\"\"b\",(...),GAAAC,.....,-1.5\n",
        "SFOLD of: x Check: 0\nLength: 2 Energy: -1.0 ..\n11 G 12 12 12 -1\n12 C 11 11 11 7\n",
        ">a\n 11 GGAAACC 17\n-1.2 ((...)) []\n(-1.0 = -0.5 + -0.5) .(...). 0.5\n>b\n.......\n",
        "CLUSTAL W\na GG-A\nb GCAA\n#S ((..\n  *  *\na CC\nb GC\n#S ))\n",
        ">a\nG-AAC\n>b\nGAAAC\n>SS_cons\n<...>\n",
        "id1;start1;end1;id2;start2;end2;subseqDP;hybridDP;E\nm;-1;1;s;7;8;GG&CC;((&));-5.1\n",
        "RESULTS\n1 G 0 2 3 1\n2 A 1 3 3 2\n3 C 2 0 1 3\n",
        "2\n0 G -1 1 1\n1 C 0 -1 0\n",
    ];
    let written = Format::ALL.iter().filter_map(|&format| write(&knot, format));
    written.chain(by_hand.map(Vec::from)).collect()
}
