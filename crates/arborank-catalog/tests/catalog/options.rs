//! Opening by name, and the typed errors of doing so.

use arborank_catalog::{
    Drawing, Entry, ErrorKind, Mention, Observer, Options, Parsimony, Ranked, Reader, Table, Writer,
};

use crate::{open, try_open, unrank_json};

#[test]
fn typed_values_text_and_other_names_give_one_standard_form() {
    let typed =
        Options::new().with("k", 3).with("internal", 4).with("order", "A").with("format", "x");
    let family = Entry::find("kary").unwrap().open(&typed, &Observer::new(drop)).unwrap();
    assert_eq!(family.options(), open("kary n=4 k=3 order=a").options());
    assert_eq!(*family.options(), Options::new().with("n", 4).with("k", 3).with("order", "a"));
}

#[test]
fn each_fault_of_the_options_has_its_own_kind() {
    let fault = |words| {
        let error =
            try_open(words, &Observer::new(drop)).and_then(|family| family.count()).unwrap_err();
        assert!(error.is_usage(), "{words}");
        error
    };
    assert!(matches!(fault("dick").kind(), ErrorKind::UnknownName { .. }));
    assert!(matches!(fault("dyck k=2").kind(), ErrorKind::UnknownOption(name) if name == "k"));
    assert!(matches!(fault("dyck").kind(), ErrorKind::MissingSize(flag) if flag == "-n"));
    for words in
        ["dyck n=-1", "dyck n", "dyck n=2 edges=2", "dyck format=json", "rna sequence=a.fa"]
    {
        assert!(matches!(fault(words).kind(), ErrorKind::InvalidOption { .. }), "{words}");
    }
    for words in ["bounded-compositions n=2", "rna n=5 pairs=1 by-pairs", "phylogeny n=2 taxa=a"] {
        assert!(matches!(fault(words).kind(), ErrorKind::Usage(_)), "{words}");
    }
}

#[test]
fn json_is_read_as_other_programs_write_it() {
    let line = r#" { "rank" : 2, "taxa" : ["\u00e9\ud83c\udf33", "a\"\\\/\t"], "name" : null } "#;
    let ranked = Ranked::from_json(line).unwrap();
    assert_eq!(ranked.to_json(), r#"{"name":null,"taxa":["é🌳","a\"\\/\u0009"],"rank":"2"}"#);
    assert_eq!(Ranked::from_json(&ranked.to_json()).unwrap(), ranked);
    for end in 0..line.trim_end().len() {
        assert!(Ranked::from_json(&line[..end]).is_err(), "{}", &line[..end]);
    }
}

#[test]
fn a_json_line_that_could_mean_another_member_is_refused() {
    assert_eq!(unrank_json("dyck", r#"{"n":2,"rank":"1"}"#).unwrap(), "uudd\n");
    for (words, line, cause) in [
        ("dyck", r#"{"n":2,"m":1,"rank":"1"}"#, "\"m\" is no size"),
        (
            "dyck order=a",
            r#"{"n":2,"order":"b","rank":"1"}"#,
            "\"order\" is not what the flags give",
        ),
        ("dyck", r#"{"n":2,"order":"z","rank":"1"}"#, "invalid --order"),
        ("dyck", r#"{"n":2,"format":"parens","rank":"1"}"#, "\"format\" is no size"),
        ("dyck", r#"{"n":2,"reverse":1,"rank":"1"}"#, "\"reverse\" is no size"),
        ("rna", r#"{"fasta":"a.fa","n":2,"rank":"0"}"#, "\"fasta\" is no size"),
        ("phylogeny format=tskit", r#"{"n":4,"unrooted":true,"rank":"1"}"#, "only for rooted"),
        ("dyck n=3", r#"{"n":2,"rank":"1"}"#, "not what the flags give"),
        ("dyck", r#"{"n":2,"n":3,"rank":"1"}"#, "each once"),
        ("dyck", r#"{"n":2.5,"rank":"1"}"#, "column 7"),
        ("dyck", r#"{"n":2,"rank":"2"}"#, "out of range"),
        ("dyck", r#"{"n":2}"#, "\"rank\""),
        ("dyck", r#"{"rank":"1"}"#, "size is missing"),
        ("phylogeny", r#"{"taxa":"@names.txt","rank":"0"}"#, "size is missing"),
    ] {
        let error = unrank_json(words, line).unwrap_err();
        assert!(error.to_string().contains(cause) && !error.is_usage(), "{line}: {error}");
        assert_eq!(error.place().unwrap().line(), Some(1));
    }
}

#[test]
fn an_empty_list_of_numbers_is_a_list() {
    for words in
        ["multiset-permutations counts=", "tuples radices=", "bounded-compositions n=0 bounds="]
    {
        assert_eq!(open(words).count().unwrap(), 1_u32.into(), "{words}");
    }
}

#[test]
fn a_front_spells_the_options_in_a_message_and_nothing_else() {
    let spell = |option: Mention| format!("<{}>", option.name);
    for (error, expected) in [
        (open("rna").count().unwrap_err(), "the size is missing: give <n>, <sequence> or <fasta>"),
        (open("shapes").rank("((a,b));").unwrap_err(), "; <unary> removes nodes of one child"),
        (open("phylogeny taxa=a,b").rank("(a,' --binary');").unwrap_err(), " --binary"),
        (try_open("regex pattern=(", &Observer::new(drop)).unwrap_err(), "<pattern>, line 1"),
    ] {
        assert!(error.spelled(&spell).contains(expected), "{}", error.spelled(&spell));
    }
}

#[test]
fn no_help_spells_an_option_for_one_front() {
    let groups = Entry::ALL.iter().flat_map(|entry| [entry.flags(), entry.file_flags()]);
    let flags =
        groups.chain([Reader::FLAGS, Writer::FLAGS, Drawing::FLAGS, Parsimony::FLAGS]).flatten();
    let helps = flags
        .flat_map(|flag| flag.choices().into_iter().map(|choice| choice.help).chain([flag.help()]));
    let details =
        Entry::ALL.iter().flat_map(|entry| entry.details().split("\n\n").chain([entry.limits()]));
    for text in helps.chain(details.filter(|part| !part.starts_with("Example"))) {
        let is_option = |word: &str| word.starts_with('-') && word.contains(char::is_alphabetic);
        assert!(!text.split(' ').any(is_option), "{text}");
    }
}

#[test]
fn a_table_checks_its_number_of_arguments() {
    let zaks = Table::find("zaks").unwrap();
    assert_eq!(zaks.value(&[3, 7, 3]).unwrap(), 55_u32.into());
    assert_eq!(zaks.value(&[-1, 7, 3]).unwrap(), 0_u32.into());
    assert!(zaks.value(&[3, 7]).unwrap_err().is_usage());
}
