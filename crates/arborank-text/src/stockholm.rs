//! The lines of Stockholm, the format of Pfam, Rfam, HMMER and Infernal. It holds both RNA
//! structures and alignments for parsimony.

/// What a line is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    /// `# STOCKHOLM 1.0`, which opens an alignment.
    Signature,
    /// `//`, which closes it.
    End,
    /// A name and its aligned sequence.
    Sequence,
    /// `#=GF`: a note on the whole alignment.
    FileNote,
    /// `#=GC`: a mark for each column.
    ColumnMarks,
    /// `#=GS`: a note on one sequence.
    SequenceNote,
    /// `#=GR`: a mark for each residue of one sequence.
    ResidueMarks,
    /// Any other line that starts with `#`.
    Comment,
}

impl Line {
    /// What a line that is not blank is.
    pub fn of(line: impl AsRef<[u8]>) -> Self {
        let line = line.as_ref().trim_ascii();
        let Some(rest) = line.strip_prefix(b"#") else {
            return if line == b"//" { Self::End } else { Self::Sequence };
        };
        let mut words = rest.split(u8::is_ascii_whitespace);
        let mark = words.next().filter(|mark| mark.len() == 3).map(<[u8]>::to_ascii_uppercase);
        match mark.as_deref() {
            Some(b"=GF") => Self::FileNote,
            Some(b"=GC") => Self::ColumnMarks,
            Some(b"=GS") => Self::SequenceNote,
            Some(b"=GR") => Self::ResidueMarks,
            _ if is_signature(rest) => Self::Signature,
            _ => Self::Comment,
        }
    }

    /// Whether only Stockholm has such a line.
    pub fn is_telling(self) -> bool {
        !matches!(self, Self::End | Self::Sequence | Self::Comment)
    }
}

/// The name must be followed by a version or by nothing, as a comment may start with it too.
fn is_signature(text: &[u8]) -> bool {
    let Some((name, version)) = text.trim_ascii_start().split_at_checked(9) else { return false };
    name.eq_ignore_ascii_case(b"STOCKHOLM")
        && matches!(
            version.trim_ascii_start(),
            [] | [b'0'..=b'9', ..] | [b'v' | b'V', b'0'..=b'9', ..]
        )
}
