//! Matrices of other data than DNA, and the commands that say how their characters count.

use arborank_phylo::alignment::{Alignment, DataType, ReadOptions};
use arborank_phylo::parsimony::Gaps;

/// The matrix that all the spellings below hold.
const PLAIN: &str = ">Homo\n012{01}?0\n>Pan\n0113-A\n>Mus\n1{12}2301\n";

const SPELLINGS: &[&str] = &[
    ">Homo\n012[01]?0\n>Pan\n0113-a\n>Mus\n1(1,2)2 301\n",
    "3 6\nHomo 012{01}?0\nPan  ..13-A\nMus  1{12}.301\n1\n(Homo,Pan,\nMus);\n",
    "3 6\nHomo      012\nPan       011\nMus       1(12)2\n\n(01)?0\n3-A\n301\n",
    "3 6\nHomo 012\nPan 011\nMus 1(12)2\n\nHomo (01)?0\nPan 3-A\nMus 301\n",
    "CLUSTAL W\n\nHomo 012 3\nPan  011 3\nMus  1{12}2 3\n     * :\n\nHomo {01}?0\nPan  3-A\nMus  301\n",
    "# STOCKHOLM 1.0\n#=GF ID x\nHomo 012{01}?0\n#=GR Homo PP 999999\nPan 0113.A\nMus 1{12}2301\n//\n",
    "mxram 100; nstates num 16;\nxread\n'a title; and more'\n6 3\nHomo 012[0 1]\n?0\nPan 0113-A Mus 1[12]2301\n;\nproc/;\nccode ] 0;",
    "'a remark' /* and; another */ xread 6 3 Homo@Hominidae 012[01]?0 Pan 0113-A Mus 1[12]2301;",
    "CLUSTAL W\nHomo 012{01}?0\nPan 0113-A\nMus 1{12}2301\n#S (....)\n",
    "3 6\nHomo 012{01}?0\nPan 0113-A\nMus 1{12}2301\n//end of file\nSome notes.\n",
    "xread 6 3\n&[num]\nHomo 012 'a remark'\n[01]?0 Pan 0113-A\nMus 1[12]2301;",
    "xread 6 3\n&[num]\nHomo 012\nPan 011\nMus 1[12]2\n& [numeric]\nMus 301\nHomo [01]?0\nPan 3-A\n;",
    "begin data; dimensions ntax=3 nchar=6; format symbols=\"0~9 A\" missing=x equate=\"p=(01)\";
     matrix Ho[x]mo 012px0\nPan 0113-A\nMus 1{1~2}2301; end;\nThat's all.",
    "#NEXUS\nbegin taxa; title one; dimensions ntax=3; taxlabels Homo Pan Mus; end;
     begin taxa; title two; dimensions ntax=1; taxlabels Felis; end;
     begin characters; link taxa=one; dimensions nchar=6; format datatype=standard interleave;
     matrix HOMO 012\n2 011\nmus 1(12)2\n\nhomo (01)?0\n2 3-A\nMUS 301; end;",
    "#NEXUS\nbegin taxa; taxlabels Homo Pan Mus; end; begin characters; dimensions nchar=6;
     format nolabels interleave; matrix 012\n011\n1(12)2\n(01)?0\n3-A\n301; end;",
    "#NEXUS\nbegin data; dimensions ntax=3 nchar=6; format transpose; taxlabels Homo Pan Mus;
     matrix a 001\nb 1.(12)\nc 212\nd (01)33\ne ?-0\nf 0A1; end;",
];

#[test]
fn every_spelling_gives_the_same_matrix() {
    let plain: Alignment = PLAIN.parse().unwrap();
    for file in SPELLINGS {
        let read = file.parse::<Alignment>().unwrap_or_else(|error| panic!("{error} in {file}"));
        assert_eq!((read.to_string().as_str(), &read), (PLAIN, &plain), "{file}");
    }
}

/// A letter for the type of each site.
fn types(alignment: &Alignment) -> String {
    let initial = |site| alignment.character(site).data_type().to_string().chars().next().unwrap();
    (0..alignment.site_count()).map(initial).collect()
}

#[test]
fn the_type_is_declared_or_told_by_content() {
    let nexus = |format| {
        format!("#NEXUS\nbegin data; dimensions nchar=4; format {format}; matrix a ACAB; end;")
    };
    for (file, expected, is_doubtful) in [
        (">a\nACGN\n", "DDDD", false),
        (">a\nMKVW\n", "DDDD", true),
        (">a\nMEL*\n", "pppp", true),
        (">a\n01A?\n", "ssss", true),
        (">a\nAC01\n>b\nGT1?\n", "DDss", true),
        ("2 4\na 1 ME1LP\nb MFIE 4\n", "pppp", true),
        ("xread 4 2\n&[dna]\na AC\n&[prot]\nb M\n&[num]\na 1\nb 0;", "DDps", false),
        (&nexus(""), "DDDD", true),
        ("xread 2 1\n&[dna]\na A-;", "DD", true),
        ("xread 2 1\n&[dna nogaps]\na A-;", "DD", false),
        (&nexus("symbols=\"A B C\""), "ssss", false),
        (&nexus("datatype=Protein"), "pppp", false),
        (&nexus("datatype=mixed (DNA:1 3, protein: 2,Standard:4-.)"), "DpDs", false),
    ] {
        let alignment: Alignment = file.parse().unwrap_or_else(|error| panic!("{error} in {file}"));
        assert_eq!(types(&alignment), expected, "{file}");
        assert_eq!(alignment.warnings().len(), usize::from(is_doubtful), "{file}");
    }
    let forced = ReadOptions::new().with_data_type(DataType::Standard);
    assert_eq!(types(&forced.read(nexus("datatype=dna").as_bytes()).unwrap()), "ssss");
}

#[test]
fn symbols_mean_what_their_format_says() {
    for (file, row) in [
        ("1 4\na 1 AC2O3T 4\n", "AC-T"),
        ("begin data; dimensions nchar=2; format symbols=\"+-\"; matrix a +(-+);", "+{+-}"),
        ("xread 2 1\n&[dna gaps]\na -\n&[num]\na -;", "-?"),
        ("1 4\na 01BP\n", "01{01}{01}"),
        (">a\nEBZJX{DN}{DE}\n", "EBZJXB{DE}"),
        (
            "begin data; dimensions nchar=3; format respectcase symbols=\"a A\"; matrix a aA(Aa);",
            "aA{aA}",
        ),
        (
            "begin data; dimensions nchar=3; format datatype=dna symbols=01 gap=.; matrix a A1.;",
            "A1-",
        ),
    ] {
        assert_eq!(
            file.parse::<Alignment>().unwrap().to_string(),
            format!(">a\n{row}\n"),
            "{file}"
        );
    }
}

#[test]
fn a_fasta_sequence_is_found_by_its_id_unless_two_share_it() {
    let file = ">s1 from Kenya\nA\n>Pan paniscus\nA\n>Pan troglodytes\nA\n";
    let alignment: Alignment = file.parse().unwrap();
    let found = ["S1", "Pan", "pan_paniscus"].map(|name| alignment.taxa().index_of(name));
    assert_eq!(found, [Some(0), None, Some(1)]);
    assert!(ReadOptions::new().with_ids_only(true).read(file.as_bytes()).is_err());
}

fn with_blocks(blocks: &str) -> String {
    format!(
        "#NEXUS\nbegin data; dimensions ntax=1 nchar=6; charstatelabels 2 'tail length' / long short, \
         5 fur;\nmatrix a 012012; end;\n{blocks}"
    )
}

fn with_assumptions(commands: &str) -> String {
    with_blocks(&format!("begin assumptions; {commands} end;"))
}

/// The weight of each site, with an `o` if it is ordered.
fn settings(alignment: &Alignment) -> String {
    let characters = (0..alignment.site_count()).map(|site| alignment.character(site));
    let words =
        characters.map(|c| format!("{}{}", c.weight(), if c.is_ordered() { "o" } else { "" }));
    words.collect::<Vec<_>>().join(" ")
}

#[test]
fn the_default_sets_are_applied_unless_they_are_to_be_ignored() {
    let tnt = |commands| format!("xread 6 1 a 012012; {commands}");
    for (file, expected) in [
        (
            with_assumptions("exset unused = 1-3; wtset unused = 2.5: 99; charset bad = 9;"),
            "1 1 1 1 1 1",
        ),
        (with_assumptions("exset * x = 1 - .\\3 6;"), "0 1 1 0 1 0"),
        (with_assumptions("exset * x = 1; EXSET * UNTITLED (CHARACTERS = 'm') = ;"), "1 1 1 1 1 1"),
        (with_assumptions("exset * x (vector) = 0110 00;"), "1 0 0 1 1 1"),
        (
            with_assumptions("charset cox-1=1-2; charset b = COX-1 fur; wtset*w = 3.00: b, 10:6;"),
            "3 3 1 1 3 10",
        ),
        (
            with_assumptions("wtset * w = 2: tail_length-fur 4: remainder; exset * x = 3;"),
            "4 2 0 2 2 4",
        ),
        (with_assumptions("typeset * t = unord: 2-3; options deftype=ord;"), "1o 1 1 1o 1o 1o"),
        (
            with_assumptions(
                "typeset * t = dollo: 1, ord: 2; exset * x = 1; ancstates * a = ?: all;",
            ),
            "0 1o 1 1 1 1",
        ),
        (
            with_blocks(
                "begin paup; excl 1-3; include 2; ord 4; wts 2: 5; bandb; exclude all; end;",
            ),
            "0 1 0 1o 2 1",
        ),
        (
            with_blocks("begin paup; wtset w = 2: 1; assume wtset=W; include 1 2/only; end;"),
            "2 1 0 0 0 0",
        ),
        (
            with_blocks("begin mrbayes; charset c = 5 6; ctype ordered: c; exclude 1; end;"),
            "0 1 1 1 1o 1o",
        ),
        (tnt("ccode + 0.1 /3 2 * ] 5; cc - 1;"), "1o 1 3o 1 1 0"),
        (tnt("ccode -[/2 . ; ccode ! +4.; ienum; ccode ].;"), "1 1 1 1 1o 1o"),
    ] {
        let alignment: Alignment = file.parse().unwrap_or_else(|error| panic!("{error} in {file}"));
        assert_eq!(settings(&alignment), expected, "{file}");
        let plain = ReadOptions::new().with_assumptions(false).read(file.as_bytes()).unwrap();
        assert_eq!((settings(&plain).as_str(), plain.applied()), ("1 1 1 1 1 1", &[][..]));
    }
}

#[test]
fn each_applied_command_is_reported() {
    let file = with_assumptions("options gapmode=newstate;\ncharset c = 2-3; exset * Drop = c;");
    let alignment: Alignment = file.parse().unwrap();
    let notes: Vec<_> =
        alignment.applied().iter().map(|note| format!("line {}: {note}", note.line())).collect();
    let expected = [
        "line 4: applied GAPMODE=NEWSTATE: a gap is a state",
        "line 5: applied EXSET Drop: of 6 characters, 2 excluded",
    ];
    assert_eq!(notes, expected);
    assert_eq!(alignment.gaps(), Gaps::State);
    assert_eq!(alignment.sites("C,6 1-2"), Ok(vec![0, 1, 2, 5]));
}

#[test]
fn what_would_change_the_score_is_refused_by_name() {
    let data =
        |format| format!("begin data; dimensions nchar=2; format {format}; matrix a 02; end;");
    let files = [
        with_assumptions("usertype steep = 2 0 1 . 5 1 .; typeset * t = steep: 3;"),
        with_assumptions("typeset * t = irrev.up: 2;"),
        with_assumptions("options deftype=Dollo;"),
        with_assumptions("ancstates * zero = 0: all;"),
        with_assumptions("charset c = 2-7; exset * x = c;"),
        with_assumptions("exset * x = uninf;"),
        with_assumptions("exset * x = 4-2;"),
        with_assumptions("wtset * w (vector) = 1 2;"),
        with_blocks("begin paup; pset mstaxa=polymorph; end;"),
        with_blocks("begin paup; delete a; end;"),
        with_blocks("begin paup; pset gol=yes; end;"),
        with_blocks("begin tnt; cc + 0; end;"),
        "xread 2 1\n&[dna gaps]\na -\n&[dna nogaps]\na -;".into(),
        "# STOCKHOLM 1.0\na AC\n".into(),
        data("datatype=continuous"),
        data("datatype=mixed(dna:1)"),
        "xread 2 1 a 01; ccode ( 1;".into(),
        "xread 2 1 a 01; ccode + 2;".into(),
        "piwe=3; xread 2 1 a 01;".into(),
        "xread 2 1\n&[cont]\na 1 2;".into(),
        "xread 2 1 a 0.25 1.5;".into(),
        "xread 2 2\na 01\na 00;".into(),
        ">a\nACGTACGTACGTE\n".into(),
        "CLUSTAL\n\na AC\na GT\n".into(),
        "# STOCKHOLM 1.0\na AC\n//\n# STOCKHOLM 1.0\n".into(),
        "begin taxa; dimensions ntax=2; taxlabels a; end; begin characters; dimensions nchar=1; matrix a A;".into(),
        "xread 2 1 a 01; 'a remark' ccode ( 0; ccode - 0;".into(),
        "xread 2 1 a 01; mult:ratchet; cstree 0 = 0-2-1;".into(),
        "2 2\na 0.1 0.25\nb 1.5 2\n".into(),
        with_blocks("begin tnt; piwe=3; end;"),
        with_blocks("begin paup; undelete a/only; end;"),
        with_blocks("begin paup; dollo 1; end;"),
        with_blocks("begin paup; defaults pset mstaxa=polymorph; end;"),
    ];
    let errors = files.map(|file| {
        let error = file.parse::<Alignment>().unwrap_err();
        format!("{}\n  {error}\n", file.replace(&with_blocks(""), "").escape_debug())
    });
    insta::assert_snapshot!(errors.concat());
}
