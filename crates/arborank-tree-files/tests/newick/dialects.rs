//! The trees of PAML, TNT and tables, and telling the dialects apart.

use std::io::{self, Read};

use arborank_tree_files::{Dialect, NewickTree, Reader};

use crate::{assert_reads, assert_refuses, assert_warns, read, rewritten};

#[test]
fn dialects_are_told_by_content() {
    for (start, dialect) in [
        ("[&R]\n(A,\nB);", Dialect::Newick),
        (" 2 1 // counts\n\n(A,B);", Dialect::Newick),
        ("[a comment] #nexus", Dialect::Nexus),
        ("Begin Taxa ;", Dialect::Nexus),
        ("mxram 100;\nnstates dna; xread\n", Dialect::Tnt),
        ("tread 'trees'\n(0 (1", Dialect::Tnt),
        ("step\ttree\n0\t((A[&i=1]:1,B", Dialect::Table),
        ("tree,score\n\"((a,b),c)\",1\n", Dialect::Table),
    ] {
        assert_eq!(Dialect::detect(start.as_bytes()), Some(dialect), "{start}");
    }
    for other in [
        "",
        "((..))\n; a comment\n",
        "[[..((]]))\n",
        ";\ntitle\nGGGAAACCC1\n",
        ">tread 1\nGGGAAACCC\n(((...))) (-1.20)\n",
        "id,structure\na,(((...)))\n",
        "id\tstructure\na\t((,,<<AA__>>,aa)):::\n",
        "# STOCKHOLM 1.0\n#=GF CC We begin here; (a,b);\n",
    ] {
        assert_eq!(Dialect::detect(other.as_bytes()), None, "{other}");
    }
}

#[test]
fn a_tree_is_given_before_more_input_comes() {
    struct Stalled;
    impl Read for Stalled {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("the reader waits for input that it does not need")
        }
    }
    for start in ["(A,B);", "A;\n", "2 1\n(A,B);", "n\tt\n1\t(A,B);\n", "tread\n(0 1)*"] {
        assert!(Reader::new(start.as_bytes().chain(Stalled)).next().unwrap().is_ok());
    }
}

#[test]
fn the_remarks_of_paml_are_skipped() {
    let both = ["((1,2),3);", "(1,2,3);"];
    assert_reads(" 3  2\n\n((1,2),3);  / * first */\n(1,2,3); star\n\nNotes [1:\n 1: Pan's", &both);
    assert_reads("// two\n((1,2),3); /* a\nb **/ (1,2,3); // star\n// End of file.\nnotes", &both);
    assert_reads("3 1\n((1,2),3);\n3 1\n(1,2,3);\n", &both);
    assert_reads("1\n((1,2),3);\n(1,2,3);\n", &both);
    assert_reads("3 2\n((1,2),3)\n(1,2,3)\n\nnotes", &both);
    assert_reads("# a run\n((1,2),3) // first\n# star\n(1,2,3)\n// end of file", &both);
    assert_refuses("(1,2);\n#NEXUS\nbegin trees;", "line 2, column 1: expected a Newick tree");
    let noted = "3 1\n((1,2),3);\n// end of file\n(1,2,3);\n";
    assert_eq!(rewritten(noted), both[..1]);
    assert_warns(noted, "line 4: this looks like a tree");
    assert_refuses("(1,2); /* open", "line 1, column 8: expected a remark that ends with */");
    assert_refuses("(1,2); star", "line 1, column 12: expected ';'");
}

#[test]
fn a_mark_of_paml_joins_the_label_on_either_side_of_the_length() {
    let marked = ["(('A #1':0.1,B)$2:0.2,C)>.1<.2;"];
    assert_reads("((A #1 :0.1, B) $2: 0.2, C) '>.1<.2';", &marked);
    assert_reads("((A: 0.1 #1, B): 0.2 $2, C) >.1<.2;", &marked);
}

#[test]
fn tnt_trees_are_read_with_their_tags() {
    let trees =
        "tread 'tree(s); from TNT'\n(0 (1 (2 3 )))*\n(a_b ((c d )=95 e=7 )=[5]/? )=/ ;\nproc-;";
    assert_reads(trees, &["(0,(1,(2,3)));", "(a_b,((c,d)95,e[tag 7])'[5]/?');"]);
    assert_reads("TREAD (0 1)*;\ntread\n(1,0)", &["(0,1);", "(1,0);"]);
    assert_warns("tread (0 1);\nttags =;\nttag +2 95;", "line 2: the node tags");
    assert_refuses("tread (0 (1 2)*(0 1);", "line 1, column 15: the tree ends with 1 '('");
    assert_refuses("tread (0 1.4);", "line 1, column 10: expected one taxon, found the range");
    assert_refuses("xread 1 1 a 0;", "line 1, column 15: expected a tree in a command tread");
}

#[test]
fn a_tnt_matrix_names_the_leaves() {
    let file = |rows| format!("nstates 8;\nxread 'a\ntitle' 3 3\n{rows}\n;\ntread (2 (0 1 ));");
    for rows in ["a 0[01]\n1 b 0 0 1\nc@Aves 111", "&[dna]\na AC\nb AC\nc AG\n&[num]\nc 0\na 1"] {
        assert_reads(&file(rows), &["(c,(a,b));"]);
    }
    assert_eq!(rewritten(file("a 011\nb 001")), ["(2,(0,1));"]);
    assert_warns(&file("a 011\nb 001"), "line 6: 3 taxa are declared, but 2");
}

#[test]
fn a_table_gives_the_tree_of_each_row() {
    for table in [
        "Iteration\tlnL\tpsi\n0\t-9\t((A:1,'B, b'),C);\n\n10\t-8\t(C,A);\n",
        "# run 1\nlnL,ID,tree,x\n-9,0,\"((A:1,\n'B, b'),C);\",y\n,,,\n-8,10,\"(C,A)\",y",
        "step,tree,x\n0,((A:1,'B, b'),C);,y\nstep,tree,x\n10,(C,A);,y\n",
        "step;tree\n0;\"((A:1,'B, b'),C);\"\n10;\"(C,A);\"\n",
        "0\t((A:1,'B, b'),C);\n10\t(C,A);\n",
    ] {
        assert_reads(table, &["((A:1,'B, b'),C);", "(C,A);"]);
        assert!(read(table).unwrap().iter().map(NewickTree::name).eq([Some("0"), Some("10")]));
    }
    assert_reads("\"x\"\n\"[&R] (A,B);\"\n", &["[&R] (A,B);"]);
    assert_reads("(A,B);\t0.5\tx\n(B,A);,0.25\n(A);\t(B);", &["(A,B);", "(B,A);", "(A);", "(B);"]);
    assert_warns("n\tt\n1\t(A,B);\n2\tNA\n3\n", "line 3: this row has no tree");
    assert_warns("n\tt\tu\n1\t(A,B);\t(B,A);\n", "line 2: only the first column of trees");
    assert_refuses("n\tt\n1\t(A,B);\n2\t(A,(B,C);\n", "line 3, column 11: the tree ends with 1");
    assert_refuses("A,B),\n(C,D);", "line 1, column 2: expected ';'");
}
