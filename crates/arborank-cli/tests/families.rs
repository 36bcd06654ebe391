//! Families that their users narrow or write down, from a shell: items, bounds, constraints, graphs and grammars.

mod shell;

use shell::transcript;

#[test]
fn items_stand_for_the_numbers() {
    let commands = [
        "arborank list permutations --items b,a,b",
        "arborank rank permutations --items b,a,b 'a b b'",
        "arborank list combinations --items @people.txt -k 2",
        "arborank list set-partitions --items @people.txt --parts 2",
        "arborank unrank subsets --items x,y,z 5",
        "arborank list labelled --items x,y,z",
        "arborank draw set-partitions --items @people.txt 'Ann Cy / Bo Di'",
        "arborank rank derangements --items x,y,z --json 'z x y' | tee line.json",
        "arborank unrank derangements --json < line.json",
        "arborank rank permutations --items x,y 'x w'",
        "arborank count derangements --items x,y,x",
        "arborank count permutations --items x,y -n 3",
    ];
    insta::assert_snapshot!(transcript(&[("people.txt", "Ann\nBo\n\nCy\nDi\n")], commands));
}

#[test]
fn bounds_narrow_sums_and_partitions() {
    let commands = [
        "arborank list partitions -n 8 --distinct -k 2..",
        "arborank count partitions -n 100 --parts 1,5,10,25,50",
        "arborank count partitions -n 1000000 -k 2",
        "arborank list compositions -n 4 -k 1..",
        "arborank list set-partitions -n 4 --blocks 3,1 --format partition",
        "arborank count partitions -n 7 --parts 2,4",
        // One number alone is the long form of -k.
        "arborank count partitions -n 9 --parts 3; arborank count partitions -n 9 --parts 3,",
        "arborank count set-partitions -n 5 --blocks 2",
        "arborank count partitions -n 9 --parts odd",
        "arborank rank partitions -n 8 --distinct '4 4'",
    ];
    insta::assert_snapshot!(transcript(&[], commands));
}

#[test]
fn trees_keep_to_a_constraint_a_clock_or_a_graph() {
    let files = [
        ("known.nex", "#NEXUS\nbegin trees;\ntree one = ((a,b,c),d);\nend;\n"),
        ("dated.nwk", "((a:1,b:1):2,(c:2,d:2):1);\n((a:2,b:2):1,(c:1,d:1):2);\n"),
        ("roads.txt", "a b 1.5\nb c 2\nc a 4\n"),
        ("faulty.txt", "a b\nc\n"),
        ("faulty.g6", "D~\n"),
    ];
    let commands = [
        "arborank list phylogeny --constraint @known.nex --binary",
        "arborank count phylogeny --constraint @known.nex --taxa a,b,c,d,e",
        "arborank rank phylogeny --constraint @known.nex '((a,d),(b,c));'",
        "arborank rank histories --json < dated.nwk | tee lines.json",
        "arborank unrank histories --json < lines.json",
        "arborank draw histories '((a:1,b:1):1,c:2);'",
        "arborank list spanning --graph roads.txt",
        "arborank rank spanning --edges a-b,b-c,c-a 'a-c b-a'",
        "arborank draw spanning --edges a-b,b-c,c-a 'a-b b-c'",
        "arborank count spanning --edges a-b,c-d",
        "arborank count spanning --graph faulty.txt",
        "arborank count spanning --graph faulty.g6",
    ];
    insta::assert_snapshot!(transcript(&files, commands));
}

const PARSER: &str = "parser grammar ListParser;\noptions { tokenVocab = ListLexer; }\nlist : '(' (NAME | list)* ')' ;\n";
const LEXER: &str = "lexer grammar ListLexer;\nOPEN : '(' ;\nCLOSE : ')' ;\nNAME : [a-z]+ {note();} ;\nBLANK : ' ' -> skip ;\n";

#[test]
fn a_grammar_is_read_with_the_files_beside_it() {
    let commands = [
        "arborank list grammar --rules ListParser.g4 -n 2..4",
        "arborank rank grammar --rules ListParser.g4 --json '(one(two))' 2>/dev/null > line.json",
        "mv ListLexer.g4 away; arborank unrank grammar --json < line.json",
        "arborank count grammar --rules ListParser.g4 -n 3",
        "sed 's/a-z/z-a/' away > ListLexer.g4; arborank count grammar --rules ListParser.g4 -n 3",
        "mv away ListLexer.g4; arborank count grammar --rules ListParser.g4 -n 3 --measure characters",
    ];
    insta::assert_snapshot!(transcript(
        &[("ListParser.g4", PARSER), ("ListLexer.g4", LEXER)],
        commands
    ));
}

#[test]
fn samples_for_a_parser_go_to_lines_or_to_files() {
    let commands = [
        "arborank list grammar --rules lines.gbnf -n 2",
        "arborank list grammar --rules lines.gbnf -n 2 --format text",
        "arborank rank grammar --rules lines.gbnf --json '\"b\\n\"' | arborank unrank grammar --json",
        "arborank list grammar --rules lines.gbnf -n 1..6 --limit 11 --output-dir new/all; ls -A new/all | xargs; cat new/all/0[01]",
        "arborank sample grammar --rules lines.gbnf -n 4 --output-dir new/all",
        "arborank sample grammar --rules lines.gbnf -n 4 --cover --seed 1",
        "for t in 1 2; do arborank sample grammar --rules lines.gbnf -n 90 --balance --samples 3000 --seed 1 --threads $t | cksum; done | uniq | wc -l | xargs",
        "arborank sample dyck -n 4 --balance",
        "arborank count grammar --rules lines.gbnf -n 4 --measure rules",
        "arborank count grammar --rules lines.gbnf -n 4 --lexical missing",
        "arborank rank regex --pattern '.*' é",
        "arborank count grammar --grammar 's ::= [01]* [01]*' -n 3",
    ];
    insta::assert_snapshot!(transcript(
        &[("lines.gbnf", "root ::= ([ab]* '\\n' | 'too long')")],
        commands
    ));
}
