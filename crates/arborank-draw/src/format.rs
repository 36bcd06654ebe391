//! The kinds of output.

use std::fmt;
use std::str::FromStr;

use arborank_text::UnknownFormat;

/// What a [`Picture`](crate::Picture) or a [`Sheet`](crate::Sheet) is rendered as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Lines of Unicode box-drawing characters, for a terminal.
    Text,
    /// An SVG document with no background, in colours that read on light and on dark pages.
    Svg,
    /// A Graphviz graph, for trees only. Graphviz does the layout, and ignores branch lengths.
    Dot,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Text, Self::Svg, Self::Dot];

    /// The format's name on the command line: `text`, `svg` or `dot`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Svg => "svg",
            Self::Dot => "dot",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = UnknownFormat;

    fn from_str(name: &str) -> Result<Self, UnknownFormat> {
        UnknownFormat::find(name, Self::ALL, Self::name)
    }
}
