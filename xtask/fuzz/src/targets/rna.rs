//! Dot-bracket text and the RNA files.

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
    let mut records = Vec::new();
    for reader in [Reader::new(input), lenient].into_iter().chain(told) {
        // Long inputs repeat themselves, and each record costs a dozen conversions.
        for record in reader.map_while(Result::ok).take(4) {
            if !records.contains(&record) {
                round_trip(&record);
                records.push(record);
            }
        }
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
    let picture = Picture::rna(structure, sequence).unwrap();
    super::check_picture(&picture.with_caption(record.name().unwrap_or("")));

    for &format in Format::ALL.iter().filter(|_| !structure.is_empty()) {
        let Some(file) = write(record, format) else { continue };
        let shown = format!("{format}:\n{}", String::from_utf8_lossy(&file));
        let again: Result<Vec<Record>, _> = Reader::new(&file[..]).with_format(format).collect();
        let again = again.unwrap_or_else(|error| panic!("{error} in {shown}"));
        let [again] = again.as_slice() else { panic!("{} records in {shown}", again.len()) };
        assert_eq!(again.structure().pair_table(), structure.pair_table(), "{shown}");
        if matches!(format, Format::DotBracket | Format::Vienna | Format::Ct) {
            assert_eq!(again.structure(), structure, "{shown}");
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
    ];
    let written = Format::ALL.iter().filter_map(|&format| write(&knot, format));
    written.chain(by_hand.map(Vec::from)).collect()
}
