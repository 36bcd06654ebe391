//! `cargo xtask layers`: the rules on what may depend on what. They also run as a test.

use anyhow::{Result, ensure};

use crate::shell::{Run, cargo};
use crate::workspace;
use crate::workspace::Package;

/// A crate depends only on the layers before its own. Its tests may use any crate.
const LAYERS: [(&str, &[&str]); 10] = [
    ("ground", &["arborank-text", "arborank-work"]),
    ("counting", &["arborank-core"]),
    ("methods", &["arborank-methods"]),
    (
        "encodings",
        &[
            "arborank-backtrack",
            "arborank-dyck",
            "arborank-eseq",
            "arborank-grammar",
            "arborank-lmr",
            "arborank-motzkin",
            "arborank-phat",
            "arborank-prufer",
            "arborank-pseq",
            "arborank-sizes",
            "arborank-spanning",
            "arborank-treeperm",
            "arborank-words",
            "arborank-zaks",
        ],
    ),
    ("objects", &["arborank-objects"]),
    ("files", &["arborank-rna-files", "arborank-tree-files"]),
    ("conversions", &["arborank-convert"]),
    ("applications", &["arborank-draw", "arborank-phylo", "arborank-rna", "arborank-unordered"]),
    ("run time", &["arborank-catalog"]),
    ("front", &["arborank", "arborank-cli"]),
];

/// Builds that stay light: the arguments of `cargo tree`, and prefixes of the crates that it must
/// not list under the root.
const LIGHT_BUILDS: [(&str, &[&str]); 4] = [
    ("--workspace --edges all", &["gmp-mpfr-sys"]),
    (
        "--package arborank-convert --no-default-features --features rna,newick --edges no-dev",
        &["arborank-core", "num-bigint", "rayon"],
    ),
    ("--package rna-only", &["arborank-core", "arborank-tree-files", "num-", "rayon", "rug"]),
    ("--package arborank-draw --edges no-dev", &["num-bigint", "rayon"]),
];

pub(crate) fn run() -> Result<()> {
    let packages = workspace::packages()?;
    let mut faults: Vec<String> = packages.iter().flat_map(misplaced).collect();
    for (build, banned) in LIGHT_BUILDS {
        faults.extend(heavy(build, banned)?);
    }
    ensure!(faults.is_empty(), "the layering is broken:\n{}", faults.join("\n"));
    eprintln!("{} crates keep to their layers", packages.len());
    Ok(())
}

fn layer(name: &str) -> Option<usize> {
    LAYERS.iter().position(|(_, members)| members.contains(&name))
}

fn misplaced(package: &Package) -> Vec<String> {
    let name = &package.name;
    let Some(own) = layer(name) else { return vec![format!("{name} is in no layer")] };
    let mut faults = Vec::new();
    if !package.manifest_path.ends_with(format!("crates/{name}/Cargo.toml")) {
        faults.push(format!("{name} is not in crates/{name}"));
    }
    for used in package.dependencies.iter().filter(|used| used.kind.as_deref() != Some("dev")) {
        if let Some(theirs) = layer(&used.name).filter(|&theirs| theirs >= own) {
            let (own, theirs) = (LAYERS[own].0, LAYERS[theirs].0);
            faults.push(format!("{name} ({own}) depends on {} ({theirs})", used.name));
        }
    }
    faults
}

fn heavy(build: &str, banned: &[&str]) -> Result<Option<String>> {
    let tree = cargo(&format!("tree --quiet --prefix none {build}")).read()?;
    let found = tree.lines().skip(1).find(|line| banned.iter().any(|name| line.starts_with(name)));
    Ok(found.map(|line| format!("`cargo tree {build}` lists {line}")))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn faults(name: &str, used: &str, kind: Option<&str>) -> Vec<String> {
        let package = json!({
            "name": name,
            "version": "0.1.0",
            "manifest_path": format!("crates/{name}/Cargo.toml"),
            "features": {},
            "dependencies": [{ "name": used, "kind": kind }],
        });
        misplaced(&serde_json::from_value(package).unwrap())
    }

    #[test]
    fn the_workspace_keeps_to_its_layers() {
        run().unwrap();
    }

    #[test]
    fn only_tests_may_reach_sideways_or_down() {
        assert_eq!(
            faults("arborank-zaks", "arborank-dyck", None),
            ["arborank-zaks (encodings) depends on arborank-dyck (encodings)"]
        );
        assert_eq!(faults("arborank-core", "arborank-rna", Some("build")).len(), 1);
        assert!(faults("arborank-zaks", "arborank-dyck", Some("dev")).is_empty());
        assert!(faults("arborank-zaks", "arborank-core", None).is_empty());
    }

    #[test]
    fn a_new_crate_must_be_given_a_layer() {
        assert_eq!(faults("arborank-new", "rand", None), ["arborank-new is in no layer"]);
    }

    #[test]
    fn an_indirect_dependency_is_found() {
        assert!(heavy("--package arborank-backtrack", &["rand_core"]).unwrap().is_some());
    }
}
