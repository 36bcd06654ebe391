//! CSV and TSV.

use arborank_rna_files::Format;

use crate::{outcome, read, read_warned, reader, warned};

#[test]
fn columns_are_found_by_their_headings() {
    for text in [
        "id,sequence,structure,energy\na,GAAAC,(...),-1.5\n",
        "MFE (kcal/mol)\tDot-Bracket\tSeq\tName\n-1.5\t(...)\tGAAAC\ta\n",
        "sep=;\nFolds, 2024\nName;Seq;SS;dG\n;;;\n\"a\";GAAAC;(...);−1,5\n",
        "\tname\tsequence\tstructure\tenergy\n0\ta\tGAAAC\t(...)\t-1.5\n",
        "\"name\",\"seq\",\"ss\",\"mfe\"\n\"1\",\"a\",\"GAAAC\",\"(,,,)\",-1.5\n",
        "# made by hand\nseq_num,seq_id,seq,mfe_struct,mfe,note\n1,a,GAAAC,(...),-1.5,\"two\nlines\"\n",
        "2024 report,,,\n,,,\nid,seq,ss,mfe\na,GAAAC,(...),-1.5\n",
        "gene,rna,fold\na,GAAAC,(...) (-1.50)\n",
    ] {
        assert_eq!(read_warned(text), ["a | GAAAC | (...) | -1.5"], "{text}");
        assert_eq!(Format::detect(text.as_bytes()), Some(Format::Vienna));
        assert_eq!(outcome(reader(text).with_format(Format::Vienna)), read(text));
    }
}

#[test]
fn a_table_needs_no_headings_and_may_repeat_them() {
    let records = ["a | GAAAC | (...) | -", "b | GGCC | ((&)) | -"];
    assert_eq!(read("a,GAAAC,(...)\nb,GG&CC,((&))\n"), records);
    assert_eq!(read("id,seq,ss\na,GAAAC,(...)\nid,seq,ss\nb,GG&CC,((&))\n"), records);
    assert_eq!(read("(...),GAAAC\n"), ["- | GAAAC | (...) | -"]);
    assert_eq!(read("structure\n(((...)))\n"), ["- | - | (((...))) | -"]);
    assert_eq!(read("((,,.)),,\n"), ["- | - | ((...)).. | -"]);
}

#[test]
fn one_of_several_columns_is_read() {
    let text = "id,predicted,structure\na,.....,(...)\n";
    let warning =
        "! line 2: the structures of column structure are read, and not those of column predicted";
    assert_eq!(read_warned(text), ["a | - | (...) | -", warning]);
    for column in ["Predicted", "2"] {
        assert_eq!(warned(reader(text).with_structure_column(column)), ["a | - | ..... | -"]);
    }
    let error = "line 2: the table has no column x, only id, predicted, structure";
    assert_eq!(warned(reader(text).with_structure_column("x")), [error]);
}

#[test]
fn a_table_of_sequences_is_read_on_request() {
    let text = "id,sequence\na,GAAAC\n";
    assert_eq!(read(text), ["line 2: the row has no structure"]);
    assert_eq!(outcome(reader(text).with_bare_sequences(true)), ["a | GAAAC | ..... | -"]);
}

#[test]
fn a_damaged_row_is_refused_with_line_and_cause() {
    for (row, error) in [
        ("b,GAC,(..,1", "line 3, column 7: '(' is never closed"),
        ("b,GAC,NA,1", "line 3: the row has no structure"),
        ("b,GAAC,(.),1", "line 3: the sequence has 4 bases, but the structure has 3"),
        ("b,GAC,(.),low", "line 3, column 11: expected an energy, found \"low\""),
        ("b,c,GAC,(.),1", "line 3: the row has 5 fields, but the table has 4 columns"),
        (
            "\"b,GAC,(.),1",
            "line 3: expected the quote that closes a field, found the end of the input",
        ),
    ] {
        assert_eq!(read(&format!("id,seq,ss,mfe\na,GAC,(.),\n{row}\n"))[1], error);
    }
}
