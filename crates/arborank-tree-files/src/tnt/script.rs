//! The commands of a script, each up to its `;`.

/// A command, from its name up to its `;`.
pub(super) struct Command<'t> {
    pub(super) line: u64,
    pub(super) name: String,
    pub(super) arguments: &'t [u8],
}

impl Command<'_> {
    /// Whether this is a command, which may be cut short to `least` letters.
    pub(super) fn is(&self, command: &str, least: usize) -> bool {
        self.name.len() >= least && command.starts_with(&self.name)
    }

    pub(super) fn words(&self) -> String {
        String::from_utf8_lossy(self.arguments).to_ascii_lowercase()
    }
}

/// The commands of a script. A `;` in the quoted title of a matrix does not end one.
pub(super) fn commands(mut text: &[u8]) -> impl Iterator<Item = Command<'_>> {
    let line_breaks = |text: &[u8]| text.iter().filter(|&&byte| byte == b'\n').count() as u64;
    let mut line = 1;
    std::iter::from_fn(move || {
        let start = after_remarks(text);
        start.first()?;
        line += line_breaks(&text[..text.len() - start.len()]);
        let letters = start.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
        let (name, rest) = start.split_at(letters);
        let title = rest.len() - after_title(rest).len();
        let end = title + rest[title..].iter().take_while(|&&byte| byte != b';').count();
        let name = String::from_utf8_lossy(name).to_ascii_lowercase();
        let command = Command { line, name, arguments: &rest[..end] };
        line += line_breaks(command.arguments);
        text = rest.get(end + 1..).unwrap_or_default();
        Some(command)
    })
}

/// What follows the white space and the remarks, in quotes or in `/* */`, at the start of `text`.
fn after_remarks(mut text: &[u8]) -> &[u8] {
    loop {
        let start = text.trim_ascii_start();
        let end = start.starts_with(b"/*").then(|| start.windows(2).position(|pair| pair == b"*/"));
        text = end.flatten().map_or_else(|| after_title(start), |end| &start[end + 2..]);
        if text.len() == start.len() {
            return text;
        }
    }
}

/// What follows the quoted title at the start of `text`, if there is one.
fn after_title(text: &[u8]) -> &[u8] {
    let Some(title) = text.trim_ascii_start().strip_prefix(b"'") else { return text };
    title.iter().position(|&byte| byte == b'\'').map_or(text, |end| &title[end + 1..])
}
