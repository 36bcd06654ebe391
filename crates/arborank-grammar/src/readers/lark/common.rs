//! The terminals that a grammar can import from Lark's own library, as patterns that match the same texts.

/// The pattern of a terminal of the module `common` or `unicode`.
pub(super) fn terminal(module: &str, name: &str) -> Option<String> {
    let common = |name| terminal("common", name).map(|pattern| format!("(?:{pattern})"));
    Some(match (module, name.strip_prefix("SIGNED_")) {
        ("common", Some(unsigned @ ("INT" | "FLOAT" | "NUMBER"))) => {
            format!("[+-]?{}", common(unsigned)?)
        }
        ("common", _) if name == "FLOAT" => {
            format!("[0-9]+{0}|{1}{0}?", common("_EXP")?, common("DECIMAL")?)
        }
        ("common", _) if name == "NUMBER" => format!("{}|[0-9]+", common("FLOAT")?),
        _ => PATTERNS.iter().find(|own| (own.0, own.1) == (module, name))?.2.to_owned(),
    })
}

const PATTERNS: &[(&str, &str, &str)] = &[
    ("common", "DIGIT", "[0-9]"),
    ("common", "HEXDIGIT", "[0-9A-Fa-f]"),
    ("common", "INT", "[0-9]+"),
    ("common", "DECIMAL", r"[0-9]+\.[0-9]*|\.[0-9]+"),
    ("common", "_EXP", "[Ee][+-]?[0-9]+"),
    ("common", "_STRING_INNER", ".*?"),
    ("common", "_STRING_ESC_INNER", r"(?:[^\\\n]|\\.)*?"),
    ("common", "ESCAPED_STRING", r#""(?:[^"\\\n]|\\.)*""#),
    ("common", "LCASE_LETTER", "[a-z]"),
    ("common", "UCASE_LETTER", "[A-Z]"),
    ("common", "LETTER", "[A-Za-z]"),
    ("common", "WORD", "[A-Za-z]+"),
    ("common", "CNAME", "[A-Z_a-z][0-9A-Z_a-z]*"),
    ("common", "WS_INLINE", r"[\t ]+"),
    ("common", "WS", r"[\t\n\f\r ]+"),
    ("common", "CR", r"\r"),
    ("common", "LF", r"\n"),
    ("common", "NEWLINE", r"(?:\r?\n)+"),
    ("common", "SH_COMMENT", "#.*"),
    ("common", "CPP_COMMENT", "//.*"),
    ("common", "C_COMMENT", r"(?s)/\*.*?\*/"),
    ("common", "SQL_COMMENT", "--.*"),
    ("unicode", "WS_INLINE", r"[\t \xa0]+"),
    ("unicode", "WS", r"[\t\n\f\r \xa0]+"),
];
