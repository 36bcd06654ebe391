//! The types of rustdoc's JSON as Rust.

use std::collections::HashMap;

use serde_json::Value;

/// The documentation of one crate.
pub(super) struct Api<'a> {
    pub(super) json: &'a Value,
    /// A public path of each known item, by the path of its definition.
    pub(super) paths: &'a HashMap<String, String>,
}

pub(super) fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub(super) fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn joined(values: &Value, separator: &str, render: impl Fn(&Value) -> String) -> String {
    Vec::from_iter(list(values).iter().map(render)).join(separator)
}

/// The name of an enum's variant, and what it holds.
fn variant(value: &Value) -> (&str, &Value) {
    let only = value.as_object().and_then(|object| object.iter().next());
    only.map_or((text(value), &Value::Null), |(name, inner)| (name, inner))
}

impl Api<'_> {
    pub(super) fn item(&self, id: &Value) -> &Value {
        &self.json["index"][id.to_string()]
    }

    /// A function with the signature of another, which calls that. `block` is its `impl`, if any.
    pub(super) fn wrapper(&self, path: &str, function: &Value, block: &Value) -> String {
        let (names, bounds) = self.generics(&[&block["generics"], &function["generics"]]);
        let inputs = list(&function["sig"]["inputs"]);
        let mut kinds = Vec::from_iter(inputs.iter().map(|input| self.kind(&input[1])));
        let output = &function["sig"]["output"];
        let mut output = if output.is_null() { "()".to_owned() } else { self.kind(output) };
        // A free function has no `self` from which the lifetimes that are left out could come.
        if inputs.first().is_some_and(|input| input[0] == "self") && kinds[0].starts_with('&') {
            kinds[0] = kinds[0].replacen("& ", "&'own ", 1);
            output = output.replace("'_", "'own").replace("& ", "&'own ");
        }
        let arguments = String::from_iter((0..kinds.len()).map(|index| format!("a{index}, ")));
        let inputs = kinds.iter().enumerate().map(|(index, kind)| format!("a{index}: {kind}, "));
        let inputs = String::from_iter(inputs);
        let own = if block.is_null() { String::new() } else { self.kind(&block["for"]) };
        format!(
            "fn f<'own, {names}>({inputs}) -> {output} where {bounds} {{ {path}({arguments}) }}"
        )
        .replace("Self", &own)
    }

    /// The names of some parameters, lifetimes first, and their bounds.
    pub(super) fn generics(&self, all: &[&Value]) -> (String, String) {
        let (mut lifetimes, mut types, mut bounds) = (String::new(), String::new(), String::new());
        for generics in all {
            for parameter in list(&generics["params"]) {
                let name = text(&parameter["name"]);
                match variant(&parameter["kind"]) {
                    ("lifetime", _) => lifetimes += &format!("{name}, "),
                    (_, kind) if kind["is_synthetic"] == true => {}
                    (_, kind) => {
                        types += &format!("{name}, ");
                        bounds += &format!("{name}: {}, ", self.bounds(&kind["bounds"]));
                    }
                }
            }
            for predicate in list(&generics["where_predicates"]) {
                let (_, bound) = variant(predicate);
                bounds +=
                    &format!("{}: {}, ", self.kind(&bound["type"]), self.bounds(&bound["bounds"]));
            }
        }
        (lifetimes + &types, bounds)
    }

    fn bounds(&self, bounds: &Value) -> String {
        joined(bounds, " + ", |bound| match variant(bound) {
            ("trait_bound", bound) if bound["modifier"] == "maybe" => "?Sized".to_owned(),
            ("trait_bound", bound) => self.path(&bound["trait"]),
            ("use", names) => {
                format!("use<{}>", joined(names, ", ", |name| text(variant(name).1).into()))
            }
            (_, lifetime) => text(lifetime).to_owned(),
        })
    }

    /// A type. One of a kind that no API here has gives a program that does not compile.
    pub(super) fn kind(&self, kind: &Value) -> String {
        match variant(kind) {
            ("resolved_path", path) => self.path(path),
            ("generic" | "primitive", name) => text(name).to_owned(),
            ("tuple", items) => format!("({})", joined(items, "", |item| self.kind(item) + ", ")),
            ("slice", item) => format!("[{}]", self.kind(item)),
            ("array", array) => format!("[{}; {}]", self.kind(&array["type"]), text(&array["len"])),
            ("impl_trait", bounds) => format!("(impl {})", self.bounds(bounds)),
            ("borrowed_ref", to) => {
                let mutable = if to["is_mutable"] == true { "mut " } else { "" };
                format!("&{} {mutable}{}", text(&to["lifetime"]), self.kind(&to["type"]))
            }
            (other, _) => format!("compile_error!({other:?})"),
        }
    }

    /// A type or a trait with its arguments.
    pub(super) fn path(&self, path: &Value) -> String {
        let definition = &self.json["paths"][path["id"].to_string()]["path"];
        // Another crate's item has the path of its definition, which may go through private modules.
        let foreign = || match Vec::from_iter(list(definition).iter().map(text))[..] {
            ["core" | "alloc" | "std", module, .., name] => format!("std::{module}::{name}"),
            [package, .., name] => format!("{package}::{name}"),
            _ => text(&path["path"]).to_owned(),
        };
        let name = self.paths.get(&definition.to_string()).cloned().unwrap_or_else(foreign);
        match variant(&path["args"]) {
            ("angle_bracketed", inside) => {
                let arguments = joined(&inside["args"], "", |argument| match variant(argument) {
                    ("type", kind) => self.kind(kind) + ", ",
                    (_, lifetime) => format!("{}, ", text(lifetime)),
                });
                let constraints = joined(&inside["constraints"], ", ", |constraint| {
                    let kind = self.kind(&constraint["binding"]["equality"]["type"]);
                    format!("{} = {kind}", text(&constraint["name"]))
                });
                format!("{name}<{arguments}{constraints}>")
            }
            ("parenthesized", call) => {
                let output = Some(&call["output"]).filter(|output| !output.is_null());
                let output = output.map_or("()".to_owned(), |output| self.kind(output));
                format!(
                    "{name}({}) -> {output}",
                    joined(&call["inputs"], ", ", |input| self.kind(input))
                )
            }
            _ => name,
        }
    }
}
