//! Keys and values in comments: NHX (Zmasek and Eddy 2001) and the style of BEAST.

/// The keys and values of a comment, or nothing if it is free text. A bare key has an empty value.
pub(crate) fn pairs(comment: &str) -> impl Iterator<Item = (&str, &str)> {
    let (list, separator) = match comment.strip_prefix("&&NHX") {
        Some(list) => (list, ':'),
        None => (comment.strip_prefix('&').unwrap_or_default(), ','),
    };
    let (mut depth, mut in_quotes) = (0usize, false);
    let separates = move |character| {
        match character {
            '"' => in_quotes = !in_quotes,
            '{' if !in_quotes => depth += 1,
            '}' if !in_quotes => depth = depth.saturating_sub(1),
            _ => {}
        }
        character == separator && depth == 0 && !in_quotes
    };
    list.split(separates).filter(|item| !item.trim().is_empty()).map(|item| {
        let (key, value) = item.split_once('=').unwrap_or((item, ""));
        let value = value.trim();
        let unquoted = value.strip_prefix('"').and_then(|value| value.strip_suffix('"'));
        (key.trim(), unquoted.unwrap_or(value))
    })
}
