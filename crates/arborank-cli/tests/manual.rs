//! The commands in the `console` blocks of the README and the docs print what is shown below them,
//! and the table of limits is that of the catalog.
//! `cargo xtask snapshot --update` rewrites what is shown.

#![cfg(unix)]

mod shell;

use std::path::Path;
use std::{env, fs};

use arborank_catalog::Entry;

/// A page whose table of limits, if it has one, is that of the catalog's entries.
fn with_limits(page: &str) -> String {
    const HEAD: &str = "| family | its own limits |\n|---|---|\n";
    let Some((before, table)) = page.split_once(HEAD) else { return page.to_owned() };
    let limited = Entry::ALL.iter().filter(|entry| !entry.limits().is_empty());
    let rows = limited.map(|entry| {
        let limits = entry.limits().replace("'.*'", "`.\0`").replace('*', "·").replace('\0', "*");
        format!("| `{}` | {} |\n", entry.name(), limits.replace("<=", "≤").replace(">=", "≥"))
    });
    let after = table.split_inclusive('\n').skip_while(|line| line.starts_with('|'));
    [before, HEAD, &String::from_iter(rows), &String::from_iter(after)].concat()
}

/// A page with the output of each command as it is today. The commands of a page share one folder.
fn rerun(page: &str) -> String {
    let (folder, mut fresh, mut in_block) = (tempfile::tempdir().unwrap(), String::new(), false);
    for line in page.split_inclusive('\n') {
        in_block &= !line.starts_with("```");
        match line.strip_prefix("$ ") {
            _ if !in_block => fresh += line,
            Some(command) => fresh += &format!("{line}{}", shell::run(folder.path(), command)),
            None => {}
        }
        in_block |= line.starts_with("```console");
    }
    fresh
}

#[test]
fn the_manual_shows_what_its_commands_print() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let docs = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut commands = 0;
    for path in docs
        .filter(|path| path.extension().is_some_and(|end| end == "md"))
        .chain([root.join("README.md")])
    {
        let page = fs::read_to_string(&path).unwrap();
        let fresh = with_limits(&rerun(&page));
        commands += page.matches("\n$ ").count();
        if env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
            fs::write(&path, fresh).unwrap();
        } else {
            let first_difference =
                page.lines().zip(fresh.lines()).find(|(shown, printed)| shown != printed);
            assert!(page == fresh, "{}: {first_difference:?}", path.display());
        }
    }
    assert!(commands > 20, "only {commands} commands were found");
}

#[test]
fn the_pictures_in_the_manual_are_what_their_commands_draw() {
    let command = "arborank list schroeder -n 4 | arborank draw schroeder --to svg --columns 11 | cmp - docs/images/schroeder.svg \
                   && arborank draw docs/images/trna.fa --as loops --to svg | cmp - docs/images/trna.svg";
    assert_eq!(shell::run(concat!(env!("CARGO_MANIFEST_DIR"), "/../..").as_ref(), command), "");
}
