//! Messages that name options, which each front spells in its own way.

use std::borrow::Cow;
use std::fmt::{self, Display};

/// An option as a message names it. It prints as the command line spells it.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mention {
    /// The name of the option.
    pub name: &'static str,
    /// What the message would have it be.
    pub value: Mentioned,
}

/// The value in a [`Mention`].
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mentioned {
    /// Any: only the option is named.
    Any,
    /// A switch that is on.
    On,
    /// One of the option's choices.
    Choice(&'static str),
    /// A number.
    Number(usize),
}

impl Display for Mention {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.name.len() == 1 { "-" } else { "--" }, self.name)?;
        match self.value {
            Mentioned::Any | Mentioned::On => Ok(()),
            Mentioned::Choice(choice) => write!(f, " {choice}"),
            Mentioned::Number(number) => write!(f, " {number}"),
        }
    }
}

/// A front's way to write an option.
pub(crate) type Spell<'a> = &'a dyn Fn(Mention) -> String;

/// A piece of a [`Wording`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    Text(Cow<'static, str>),
    Option(Mention),
}

pub(crate) fn text(text: impl Into<Cow<'static, str>>) -> Piece {
    Piece::Text(text.into())
}

pub(crate) fn flag(name: &'static str) -> Piece {
    setting(name, Mentioned::Any)
}

pub(crate) fn setting(name: &'static str, value: Mentioned) -> Piece {
    Piece::Option(Mention { name, value })
}

/// A text with options in it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Wording(Vec<Piece>);

impl Wording {
    /// The parts with `between` between them, unless there are none.
    pub(crate) fn joined(
        parts: impl IntoIterator<Item = Self>,
        between: &'static str,
    ) -> Option<Self> {
        parts.into_iter().reduce(|before, next| before.then(between).then(next))
    }

    pub(crate) fn then(mut self, more: impl Into<Self>) -> Self {
        self.0.extend(more.into().0);
        self
    }

    pub(crate) fn spelled(&self, spell: Spell<'_>) -> String {
        let piece = |piece: &Piece| match piece {
            Piece::Text(text) => text.to_string(),
            &Piece::Option(mention) => spell(mention),
        };
        self.0.iter().map(piece).collect()
    }
}

impl Display for Wording {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelled(&|mention| mention.to_string()))
    }
}

impl<const PIECES: usize> From<[Piece; PIECES]> for Wording {
    fn from(pieces: [Piece; PIECES]) -> Self {
        Self(pieces.into())
    }
}

impl From<&'static str> for Wording {
    fn from(plain: &'static str) -> Self {
        [text(plain)].into()
    }
}

impl From<String> for Wording {
    fn from(plain: String) -> Self {
        [text(plain)].into()
    }
}

/// An option that lifts a refusal or gives another reading, with what it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Remedy {
    option: Option<Mention>,
    effect: &'static str,
}

impl Remedy {
    pub(crate) const fn switch(name: &'static str, effect: &'static str) -> Self {
        Self { option: Some(Mention { name, value: Mentioned::On }), effect }
    }

    pub(crate) const fn choice(
        name: &'static str,
        choice: &'static str,
        effect: &'static str,
    ) -> Self {
        Self { option: Some(Mention { name, value: Mentioned::Choice(choice) }), effect }
    }

    /// For an option whose value the user must find.
    pub(crate) const fn flag(name: &'static str, effect: &'static str) -> Self {
        Self { option: Some(Mention { name, value: Mentioned::Any }), effect }
    }

    /// A way out that is no option.
    pub(crate) const fn other(effect: &'static str) -> Self {
        Self { option: None, effect }
    }
}

impl From<Remedy> for Wording {
    fn from(Remedy { option, effect }: Remedy) -> Self {
        match option {
            Some(option) => [Piece::Option(option), text(" "), text(effect)].into(),
            None => effect.into(),
        }
    }
}
