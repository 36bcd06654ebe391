//! NEXUS: its words, the names of its leaves, and what is written.

use arborank_tree_files::{NewickTree, NexusWriter, Reader, WarningKind};

use crate::{assert_reads, assert_refuses, assert_warns, read, rewritten, tree};

fn with_trees(before: &str, commands: &str) -> String {
    format!("#NEXUS\n{before}\nbegin trees;\n{commands}\nend;\n")
}

#[test]
fn leaves_are_named_through_translate_and_taxlabels() {
    let file = "#nexus\n[by hand]\nBegin Taxa; Title one; TaxLabels x y z; End;
        begin taxa; title two; taxlabels p q r; end;
        begin notes; text taxon=1 text='tree t = (a;b); end;'; end;
        begin trees; translate 1 'Homo sapiens', 2 Pan, k [key] 1; tree * first [&lnP=-3] = [&R] ((1,2)2,k);
        endblock;
        BEGIN TREES; LINK TAXA = one; UTREE 'no. 2'=(3,(1,y));";
    let expected = ["[&lnP=-3] [&R] (('Homo sapiens',Pan)2,1);", "[&U] (z,(x,y));"];
    assert_eq!(rewritten(file), expected);
    assert!(read(file).unwrap().iter().map(NewickTree::name).eq([Some("first"), Some("no. 2")]));
}

#[test]
fn a_comment_inside_a_word_does_not_split_it() {
    let taxa = "be[c]gin taxa; taxlabels Al[a[b]c][d]pha Beta[x] [y]Gamma; end;";
    let file = with_trees(taxa, "tree t[&p=1] = (1,Be[z]ta:0.[z]5,3[w]);");
    assert_reads(&file, &["[&p=1] (Alpha,Beta[z]:0.5[z],Gamma[w]);"]);
}

#[test]
fn names_match_without_regard_to_case_and_underscores() {
    let taxa = "begin taxa; taxlabels 'Aa x' Éb_y 'c_c'; end;";
    let file = with_trees(taxa, "translate K aa_X; tree t = (k,'éB y',C_C); tree u = (1,2,3);");
    assert_reads(&file, &["('Aa x',Éb_y,'c_c');"; 2]);
    let alike = with_trees("begin taxa; taxlabels ab AB; end;", "tree t = (AB,ab,Ab,7);");
    assert_eq!(rewritten(&alike), ["(AB,ab,Ab,7);"]);
    assert_warns(&alike, "line 4: leaf \"Ab\" is not one of the file's taxa");
}

#[test]
fn the_rows_of_a_matrix_number_the_leaves() {
    for (format, matrix) in [
        ("datatype=dna", "a ACG\n'b c' A[2]{AC}\nG\nd A(C G)-"),
        ("interleave", "a AC [2]\n'b c' AC\nd AC\n\nA G\nb_c G\nd G"),
        ("datatype=continuous", "a 0.1 2 3.5\n'b c' 1 2 3\nd -1 2.25 3"),
        ("nolabels; taxlabels a 'b c' d", "ACG\nACG\nACG"),
    ] {
        let data = format!(
            "begin data; dimensions ntax=3 nchar=3; format {format}; matrix\n{matrix}; end;"
        );
        assert_reads(&with_trees(&data, "tree t = (3,(1,2));"), &["(d,(a,'b c'));"]);
    }
    let ragged = "begin data; dimensions ntax=2 nchar=3; matrix a AC\nbb ACG; end;";
    assert_reads(&with_trees(ragged, "tree t = (a,bb);"), &["(a,bb);"]);
    assert_refuses(&with_trees(ragged, "tree t = (1,2);"), "line 5, column 11: NTAX is 2");
}

#[test]
fn link_chooses_the_taxa() {
    let taxa = "begin taxa; taxlabels a b; title 'Set one'; end; begin taxa; taxlabels c d; end;";
    let linked =
        |title| with_trees(taxa, &format!("link data = x taxa = {title}; tree t = (1,2);"));
    assert_reads(&linked("set_ONE"), &["(a,b);"]);
    assert_refuses(&linked("other"), "line 4, column 21: no TAXA block has the title \"other\"");
}

#[test]
fn each_of_two_joined_files_has_its_own_taxa() {
    let first = with_trees("begin taxa; taxlabels a b; end;", "tree t = (1,2);");
    assert_reads(&(first + &with_trees("", "tree t = (1,2);")), &["(a,b);", "(1,2);"]);
}

#[test]
fn taxlabels_are_checked_against_ntax() {
    let taxa = "begin taxa; dimensions ntax=2; taxlabels Homo sapiens Pan; end;";
    assert_refuses(&with_trees(taxa, "tree t = (1,2);"), "line 4, column 11: NTAX is 2, but 3");
    assert_warns(&with_trees(taxa, "tree t = (Homo sapiens,Pan);"), "line 2: 2 taxa are declared");
}

#[test]
fn the_end_of_a_block_never_becomes_a_label() {
    for root in ["", "root", ":0.0", ":", "[&height=1]"] {
        let file = with_trees("", &format!("tree t = (A,B){root}"));
        assert_refuses(&file, "line 5, column 1: expected ';' to end the tree, found \"end\"");
    }
    let taxa = with_trees("begin taxa; taxlabels a b end;", "tree t = (1,2);");
    assert_refuses(&taxa, "line 2, column 27: expected ';' to end TAXLABELS");
    assert_reads(&with_trees("", "tree t = (end,B)end;"), &["(end,B)end;"]);
}

#[test]
fn text_outside_the_blocks_is_skipped() {
    let block = "BEGIN TREES; TREE t = (A,B); END;\n";
    for (before, after) in [
        ("[exported]\n", ""),
        ("Here's the tree:\n\n", "elapsed 3 s (we don't begin again, 'tis late)"),
        ("#nexus[1.0]", "[begin trees; tree u = (C,D); end;]\u{1a}"),
    ] {
        assert_reads(&format!("{before}{block}{after}"), &["(A,B);"]);
    }
    assert_warns(&format!("{block}tree u = (C,D);"), "line 2: this looks like a tree");
}

fn written(trees: &[NewickTree]) -> (String, Vec<WarningKind>) {
    let mut writer = NexusWriter::new(Vec::new()).unwrap();
    trees.iter().for_each(|tree| writer.write(tree).unwrap());
    let warnings = writer.take_warnings().iter().map(|warning| warning.kind().clone()).collect();
    let file = String::from_utf8(writer.finish().unwrap()).unwrap();
    assert!(Reader::new(file.as_bytes()).map(Result::unwrap).eq(trees.iter().cloned()));
    (file, warnings)
}

#[test]
fn the_taxa_of_all_trees_are_written_first() {
    let (file, warnings) = written(&[tree("((1,3),2);"), tree("('a_b',end,1)x;")]);
    let taxa = "\t\t1\n\t\t3\n\t\t2\n\t\t'a_b'\n\t\t'end'\n";
    let trees = "\tTREE tree_1 = ((1,3),2);\n\tTREE tree_2 = ('a_b',end,1)x;\n";
    let expected = format!(
        "#NEXUS\nBEGIN TAXA;\n\tDIMENSIONS NTAX=5;\n\tTAXLABELS\n{taxa}\t;\nEND;\n\
         BEGIN TREES;\n{trees}END;\n"
    );
    assert_eq!((file, warnings), (expected, vec![]));
    assert_eq!(written(&[tree("(,);")]).0, "#NEXUS\nBEGIN TREES;\n\tTREE tree_1 = (,);\nEND;\n");
}

#[test]
fn a_late_taxon_starts_new_blocks() {
    let mut long = tree("(1,2);");
    long.set_label(0, &"x".repeat(17 << 20));
    let (file, _) = written(&[long, tree("(2,1);"), tree("(3,1);")]);
    assert_eq!(file.matches("BEGIN TAXA;").count(), 2);
    assert!(file.ends_with("\tLINK TAXA = taxa_2;\n\tTREE tree_3 = (3,1);\nEND;\n"));
}

#[test]
fn the_writer_warns_where_others_may_read_other_taxa() {
    let (file, warnings) = written(&[tree("(HIV-1_x,'HIV-2_x');")]);
    assert!(file.contains("(HIV-1_x,'HIV-2_x');"));
    assert_eq!(warnings, [WarningKind::Unquoted("HIV-1_x".into())]);
    let mut strict = NexusWriter::new(Vec::new()).unwrap().with_strict_quotes(true);
    strict.write(&tree("(HIV-1_x,a_b);")).unwrap();
    assert!(strict.finish().unwrap().ends_with(b"('HIV-1_x',a_b);\nEND;\n"));
    assert_eq!(written(&[tree("(a,b);"), tree("(A,b);")]).1, [WarningKind::SameTaxon("A".into())]);
    assert_eq!(written(&[tree("(a,a);")]).1, [WarningKind::SameTaxon("a".into())]);
}
