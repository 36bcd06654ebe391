//! A program that names every public item of a commit, compiled against the working tree.
//!
//! It is written from rustdoc's JSON. Each function is wrapped in one with its old signature, each
//! variant is matched, and each implementation of a trait is required.

use std::collections::HashMap;
use std::fs;

use anyhow::Result;
use serde_json::Value;

use super::render::{Api, list, text};
use crate::shell::{Run, cargo, command, root, target};
use crate::workspace;

/// Traits that rustdoc lists, but that no stable program can name.
const UNSTABLE: [&str; 3] = ["Freeze", "StructuralPartialEq", "UnsafeUnpin"];

pub(super) fn check(commit: &str, crates: &[&str]) -> Result<()> {
    if crates.is_empty() {
        return Ok(());
    }
    let folder = target().join("semver-program");
    let (old, new) = (folder.join("old"), folder.join("new"));
    _ = fs::remove_dir_all(&old);
    command("git").args(["clone", "--quiet", "--no-checkout", "."]).arg(&old).run()?;
    command("git").current_dir(&old).args(["checkout", "--quiet", commit]).run()?;

    let (mut program, mut paths) = ("#![allow(warnings)]\n".to_owned(), HashMap::new());
    for name in crates {
        let mut rustdoc = cargo(&format!("rustdoc --quiet --all-features --package {name}"));
        rustdoc.arg("--target-dir").arg(folder.join("target")).current_dir(&old);
        rustdoc.args(["--", "-Zunstable-options", "--output-format=json"]);
        rustdoc.env("RUSTC_BOOTSTRAP", "1").run()?;
        let name = name.replace('-', "_");
        let json = fs::read(folder.join(format!("target/doc/{name}.json")))?;
        program += &uses_of(&name, &serde_json::from_slice(&json)?, &mut paths);
    }

    let mut manifest =
        "[package]\nname = 'released'\nedition = '2024'\n[workspace]\n[dependencies]\n".to_owned();
    for package in workspace::packages()? {
        if program.contains(&format!("{}::", package.name.replace('-', "_"))) {
            let path = root().join("crates").join(&package.name);
            manifest += &format!("{} = {{ path = '{}' }}\n", package.name, path.display());
        }
    }
    fs::create_dir_all(new.join("src"))?;
    fs::write(
        new.join("Cargo.toml"),
        manifest + "num-bigint = '0.5'\nrand = { version = '0.10', default-features = false }\n",
    )?;
    fs::write(new.join("src/lib.rs"), &program)?;
    fs::copy(root().join("Cargo.lock"), new.join("Cargo.lock"))?;
    cargo("check --quiet --target-dir").arg(folder.join("target")).current_dir(&new).run()?;
    eprintln!("{} uses of the API of {commit} compile", program.lines().count() - 1);
    Ok(())
}

/// One line of Rust for each promise of a crate. Its items are added to those of the crates before it.
fn uses_of(name: &str, json: &Value, paths: &mut HashMap<String, String>) -> String {
    let item = |id: &Value| &json["index"][id.to_string()];
    let (mut found, mut pending) = (Vec::new(), vec![(name.to_owned(), item(&json["root"]))]);
    while let Some((path, module)) = pending.pop() {
        for mut child in list(&module["inner"]["module"]["items"]).iter().map(item) {
            let mut name = text(&child["name"]);
            if let Some(import) = child["inner"].get("use") {
                (name, child) = (text(&import["name"]), item(&import["id"]));
            }
            let path = format!("{path}::{name}");
            if child["inner"].get("module").is_some() {
                pending.push((path.clone(), child));
            }
            found.push((path, child));
        }
    }
    let definition = |item: &Value| json["paths"][item["id"].to_string()]["path"].to_string();
    paths.extend(found.iter().map(|(path, item)| (definition(item), path.clone())));
    let api = Api { json, paths };
    let lines = found.iter().flat_map(|(path, item)| promises(&api, path, item));
    lines.map(|line| format!("const _: () = {{ {line} }};\n")).collect()
}

fn promises(api: &Api<'_>, path: &str, item: &Value) -> Vec<String> {
    let mut lines = vec![format!("use {path} as Named;")];
    let Some((kind, inner)) = item["inner"].as_object().and_then(|inner| inner.iter().next())
    else {
        return lines;
    };
    match kind.as_str() {
        "constant" => lines.push(format!("const OLD: {} = {path};", api.kind(&inner["type"]))),
        "function" => lines.push(api.wrapper(path, inner, &Value::Null)),
        "type_alias" => {
            lines.push(format!("fn f(old: {path}) -> {} {{ old }}", api.kind(&inner["type"])));
        }
        "enum" => {
            let variants = list(&inner["variants"]).iter().map(|id| api.item(id));
            lines.extend(variants.map(|variant| matching(api, path, inner, variant)));
        }
        _ => {}
    }
    // What a trait is implemented for belongs to the types, and blanket implementations to no crate.
    let impls = list(&inner["impls"]).iter().map(|id| &api.item(id)["inner"]["impl"]);
    for block in
        impls.filter(|block| block["blanket_impl"].is_null() && block["is_negative"] == false)
    {
        let (own, required) = (api.kind(&block["for"]), &block["trait"]);
        let (names, bounds) = api.generics(&[&block["generics"]]);
        if required.is_null() {
            for member in list(&block["items"]).iter().map(|id| api.item(id)) {
                let (path, inner) =
                    (format!("<{own}>::{}", text(&member["name"])), &member["inner"]);
                lines.push(match inner.get("function") {
                    Some(function) => api.wrapper(&path, function, block),
                    None => {
                        let kind = api.kind(&inner["assoc_const"]["type"]).replace("Self", &own);
                        format!("fn f<{names}>() where {bounds} {{ let _: {kind} = {path}; }}")
                    }
                });
            }
        } else if !UNSTABLE.iter().any(|name| text(&required["path"]).ends_with(name)) {
            let required = api.path(required).replace("Self", &own).replace("& ", "&'static ");
            lines.push(format!(
                "trait Has<{names}>: {required} {{}} impl<{names}> Has<{names}> for {own} where {bounds} {{}}"
            ));
        }
    }
    lines
}

/// A function that matches a variant, and gives each of its fields its old type.
fn matching(api: &Api<'_>, path: &str, declaration: &Value, variant: &Value) -> String {
    let kind = &variant["inner"]["variant"]["kind"];
    let fields = list(&kind["tuple"]).iter().chain(list(&kind["struct"]["fields"]));
    let (mut pattern, mut uses) = (String::new(), String::new());
    for (index, field) in fields.map(|id| api.item(id)).enumerate() {
        pattern += &format!("{}: field{index}, ", text(&field["name"]));
        uses += &format!("let _: &{} = field{index}; ", api.kind(&field["inner"]["struct_field"]));
    }
    let (names, _) = api.generics(&[&declaration["generics"]]);
    let name = text(&variant["name"]);
    format!(
        "fn f<{names}>(old: &{path}<{names}>) {{ if let {path}::{name} {{ {pattern}.. }} = old {{ {uses}}} }}"
    )
}
