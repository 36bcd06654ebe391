//! The fields of one line of an edge list.

use std::borrow::Cow;

use arborank_text::csv::Row;

/// Splits a line at whatever separates its fields. Each line is judged by itself, since lists get joined.
pub(super) fn split<'a>(line: &'a str, fields: &mut Vec<Cow<'a, str>>) -> Result<(), &'static str> {
    fields.clear();
    if line.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b' ') {
        fields.extend(line.split_ascii_whitespace().map(Cow::from));
        return Ok(());
    }
    let line = without_comment(line);
    // NetworkX ends a line with a dict of the edge's data.
    let dict = line
        .rfind('}')
        .and(line.find('{'))
        .filter(|&at| line[..at].ends_with([' ', '\t', ',', ';']));
    let (line, data) = dict.map_or((line, "{}"), |at| (&line[..at - 1], line[at..].trim_end()));
    let mut delimiter = delimiter(line);
    if line.contains('"') {
        let text;
        (delimiter, text) =
            if delimiter == ' ' { ('\t', tabbed(line)) } else { (delimiter, line.to_owned()) };
        let mut row = Row::new(delimiter);
        if row.push_line(0, &text).is_err() || row.is_open() {
            return Err("a field in quotes does not end with its quote");
        }
        fields.extend(row.fields().map(|field| field.text.to_owned().into()));
    } else if delimiter == ' ' {
        fields.extend(line.split_whitespace().map(Cow::from));
    } else {
        fields.extend(line.split(delimiter).map(|field| field.trim().into()));
    }
    // Tabs also indent a line and align its columns.
    if delimiter == '\t' && fields.iter().filter(|field| !field.is_empty()).count() >= 2 {
        let first = std::mem::take(&mut fields[0]);
        fields.retain(|field| !field.is_empty());
        fields.insert(0, first);
    }
    while fields.pop_if(|last| last.is_empty()).is_some() {}
    if fields.len() > 2 && ["-", "--", "->", "<->"].contains(&&*fields[1]) {
        fields.remove(1);
    }
    if let [only] = &fields[..]
        && let Some((a, b)) = only.split_once('-').filter(|(_, b)| !b.contains(['-', '>']))
    {
        *fields = vec![a.to_owned().into(), b.to_owned().into()];
    }
    fields.extend((data != "{}").then_some(data.into()));
    Ok(())
}

/// A comment after an edge starts with a # that stands alone, outside of any quotes.
fn without_comment(line: &str) -> &str {
    let starts = |&at: &usize| {
        line[..at].ends_with([' ', '\t'])
            && line[..at].matches('"').count().is_multiple_of(2)
            && !line[at + 1..].starts_with(char::is_numeric)
    };
    line.match_indices('#')
        .map(|(at, _)| at)
        .take(64)
        .find(starts)
        .map_or(line, |at| line[..at].trim_end())
}

fn delimiter(line: &str) -> char {
    let has = |wanted: char| line.split('"').step_by(2).any(|bare| bare.contains(wanted));
    // In "a b 1,5" the comma is a decimal one.
    let is_weight =
        |word: &str| word.contains(',') && word.replacen(',', ".", 1).parse::<f64>().is_ok();
    let has_decimal_comma =
        line.matches(',').count() == 1 && line.split_whitespace().nth(2).is_some_and(is_weight);
    match ['\t', ';', ',']
        .into_iter()
        .find(|&own| has(own) && (own != '\t' || line.trim().contains('\t')))
    {
        Some(',') if has_decimal_comma => ' ',
        found => found.unwrap_or(' '),
    }
}

/// The line with a tab for each space outside of quotes. A row of CSV would take those for padding.
fn tabbed(line: &str) -> String {
    let part = |(index, part): (usize, &str)| {
        if index % 2 == 0 { part.replace(' ', "\t") } else { part.to_owned() }
    };
    Vec::from_iter(line.trim().split('"').enumerate().map(part)).join("\"")
}
