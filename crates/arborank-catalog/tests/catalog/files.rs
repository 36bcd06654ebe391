//! Converting files: what is recognised, what is reported, and the flags that read the rest.

use std::io::{Cursor, Write};
use std::sync::mpsc;

use arborank_catalog::{Error, Input, Observer, RankFormat, Reader, Writer};
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::{options, rank};

/// What converting a file prints, and then its warnings and any error, one a line.
fn convert(words: &str, file: &str) -> (String, Vec<String>) {
    let (sender, messages) = mpsc::channel();
    let warnings = sender.clone();
    let observer = Observer::new(move |warning| warnings.send(warning.to_string()).unwrap());
    let mut out = Vec::new();
    let mut writer = Writer::new(&mut out, &options(words), &observer).unwrap();
    match writer.write_file(Input::new("file", Cursor::new(file.to_owned()))) {
        Ok(()) => _ = writer.finish().unwrap(),
        Err(error) => {
            writer.abandon();
            sender.send(error.to_string()).unwrap();
        }
    }
    (String::from_utf8(out).unwrap(), messages.try_iter().collect())
}

#[test]
fn a_warning_names_the_flag_that_lifts_it() {
    let alignment = |line| format!("# STOCKHOLM 1.0\na GGCC\n#=GC SS_cons <.>.\n{line}\n//\n");
    for (file, flag, lifted) in [
        (alignment("#=GC SS_cons_1 .<.>"), "layers=merge", "([)]\n"),
        (alignment("#=GR a SS <..>"), "own-structures", "(..)\n"),
        ("(..) ( -1.00) 1\nGAAC\n".to_owned(), "local-sequences", "(..)\n"),
        ("id,ss,fold\na,....,(..)\n".to_owned(), "structure-column=fold", "(..)\n"),
        ("(a-1_x,b);".to_owned(), "strict-quotes", ""),
    ] {
        let to = if lifted.is_empty() { "to=nexus" } else { "to=dot-bracket" };
        let (name, (_, warnings)) = (flag.split('=').next().unwrap(), convert(to, &file));
        assert!(
            matches!(&warnings[..], [only] if only.contains(&format!("; --{name} "))),
            "{warnings:?}"
        );
        let (out, warnings) = convert(&format!("{to} {flag}"), &file);
        assert!(out.ends_with(lifted) && warnings.is_empty(), "{flag}: {out} {warnings:?}");
    }
}

#[test]
fn each_loss_is_reported_once_at_its_first_record() {
    let ring = "2\n1 G 2 0 0 7\n2 C 0 1 0 8\n".repeat(2);
    for to in ["to=pair-table", "to=newick"] {
        let (_, warnings) = convert(to, &ring);
        let causes = ["the strands", "the ring", "the positions"];
        assert_eq!(warnings.len(), causes.len(), "{warnings:?}");
        for (warning, cause) in warnings.iter().zip(causes) {
            assert!(warning.starts_with(&format!("file, line 1: {cause}")), "{warning}");
        }
    }
    assert!(convert("to=ct", &ring).1.is_empty());
}

#[test]
fn a_warning_after_the_last_record_is_not_lost() {
    let (out, warnings) = convert("to=dot-bracket", "GAAC\n(..)\nAAAA\n (  0.00)\n");
    assert_eq!(out, "(..)\n");
    assert_eq!(warnings, ["file, line 3: the entry has no structure, and gives no record"]);
}

#[test]
fn ranking_reads_files_with_the_same_flags_and_warnings() {
    let layers = "((......))....\n....((......))\n";
    let (ranks, warnings) = rank("rna", layers, RankFormat::Decimal).unwrap();
    assert_eq!((ranks.lines().count(), warnings.len()), (2, 1));
    let merged = rank("rna layers=merge pseudoknots=remove", layers, RankFormat::Decimal);
    assert_eq!(merged.unwrap(), (ranks.split_inclusive('\n').next().unwrap().to_owned(), vec![]));
}

#[test]
fn files_of_trees_and_of_structures_are_told_apart() {
    for (file, tree) in [
        ("step\ttree\n0\t[&R] (A[x],B);\n", "(A,B);\n"),
        ("tread\n(0 1);\n", "(0,1);\n"),
        ("begin trees; tree t = (A,B); end;", "(A,B);\n"),
        ("A;\nB;\n", "A;\nB;\n"),
        ("id;structure\na;(..)\n", "((,));\n"),
        ("(..) (-1.00)\n frequency of mfe structure 0.5; ensemble diversity 1.0\n", "((,));\n"),
    ] {
        assert_eq!(convert("to=newick plain", file), (tree.to_owned(), vec![]), "{file}");
    }
}

#[test]
fn a_file_of_no_format_is_told_so_before_anything_is_printed() {
    for file in
        ["int x;\nint y;\n", "[section]\nkey = 1\n", "# Notes\nSee below,\nand above\n...\n"]
    {
        let (out, messages) = convert("to=nexus", file);
        assert_eq!(out, "");
        assert!(
            matches!(&messages[..], [only] if only.contains("(tried: dot-bracket, ")),
            "{messages:?}"
        );
    }
}

#[test]
fn the_trees_before_a_fault_are_written() {
    let (out, messages) = convert("to=nexus", "(A,B);\n(A,");
    assert!(out.contains("TREE tree_1 = (A,B);") && messages.len() == 1, "{out}");
}

fn read_bytes(bytes: Vec<u8>) -> Result<usize, Error> {
    let reader =
        Reader::new(Input::new("file", Cursor::new(bytes)), &options(""), &Observer::new(drop))?;
    reader.collect::<Result<Vec<_>, _>>().map(|records| records.len())
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = GzEncoder::new(Vec::new(), Compression::fast());
    packed.write_all(bytes).unwrap();
    packed.finish().unwrap()
}

#[test]
fn gzip_may_have_several_members_and_zeros_but_nothing_else_after_it() {
    let (member, zeros) = (gzip(b"(...)\n"), vec![0; 100_000]);
    assert_eq!(read_bytes([&member[..], &zeros].concat()).unwrap(), 1);
    assert_eq!(read_bytes([&member[..], &member, &zeros[..1], &member].concat()).unwrap(), 3);
    assert!(read_bytes([&member[..], &zeros, b"(...)\n"].concat()).is_err());
    assert!(read_bytes(member[..member.len() - 1].to_vec()).is_err());
}

#[test]
fn any_other_compression_is_named() {
    for (start, name) in [
        (&b"\xfd7zXZ\0\0"[..], "xz"),
        (b"BZh91AY&SY\x01", "bzip2"),
        (b"BZh9\x17rE8P\x90\0\0\0\0", "bzip2"),
        (b"\x28\xb5\x2f\xfd\x04", "zstd"),
        (&gzip(b"\xfd7zXZ\0\0"), "xz"),
    ] {
        let refusal = read_bytes(start.to_vec()).unwrap_err().to_string();
        assert!(
            refusal.starts_with(&format!("file: this is compressed with {name},")),
            "{refusal}"
        );
    }
    assert_eq!(read_bytes(b"BZh9:1;".to_vec()).unwrap(), 1);
}
