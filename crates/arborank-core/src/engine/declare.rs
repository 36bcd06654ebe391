//! The macros that declare a code and its family.

/// Declares a code: a newtype over a `Vec` of symbols, guarded by a function
/// `fn(&[Symbol]) -> Result<(), Error>`. The crate that declares it can reach the field `.0`.
///
/// A code with several spellings has `=` in place of the comma, and a function that returns the
/// canonical symbols.
#[doc(hidden)]
#[macro_export]
macro_rules! code {
    ($(#[$doc:meta])* $name:ident($symbol:ty), $validate:expr) => {
        $crate::code! {
            $(#[$doc])*
            $name($symbol) = |symbols: Vec<$symbol>| $validate(&symbols[..]).map(|()| symbols)
        }
    };
    ($(#[$doc:meta])* $name:ident($symbol:ty) = $make:expr) => {
        $(#[$doc])*
        #[derive(Clone, PartialEq, Eq, Hash)]
        pub struct $name(pub(crate) Vec<$symbol>);

        impl $name {
            /// Checks the symbols.
            ///
            /// # Errors
            ///
            /// `Error::InvalidCode` names the first symbol at fault and the rule that it breaks.
            /// `Error::TooLarge` refuses a code past the limit on length.
            pub fn new(symbols: impl Into<Vec<$symbol>>) -> Result<Self, $crate::Error> {
                let symbols = symbols.into();
                $crate::engine::check_length(symbols.len() as u128)?;
                $make(symbols).map(Self)
            }

            /// The symbols.
            #[inline]
            pub fn as_slice(&self) -> &[$symbol] {
                &self.0
            }

            /// The symbols, without a copy.
            pub fn into_vec(self) -> Vec<$symbol> {
                self.0
            }
        }

        impl $crate::Code for $name {
            type Symbol = $symbol;

            #[inline]
            fn as_slice(&self) -> &[$symbol] {
                &self.0
            }

            #[inline]
            fn raw_symbols(&mut self) -> Option<&mut Vec<$symbol>> {
                Some(&mut self.0)
            }

            fn from_symbols(symbols: Vec<$symbol>) -> Result<Self, $crate::Error> {
                Self::new(symbols)
            }
        }

        impl $crate::engine::Newtype for $name {
            #[inline]
            fn wrap(symbols: Vec<$symbol>) -> Self {
                Self(symbols)
            }

            #[inline]
            fn symbols(&self) -> &Vec<$symbol> {
                &self.0
            }

            #[inline]
            fn symbols_mut(&mut self) -> &mut Vec<$symbol> {
                &mut self.0
            }
        }

        impl AsRef<[$symbol]> for $name {
            fn as_ref(&self) -> &[$symbol] {
                &self.0
            }
        }

        impl ::std::str::FromStr for $name {
            type Err = $crate::Error;

            fn from_str(text: &str) -> Result<Self, $crate::Error> {
                <$symbol as $crate::engine::Symbol>::read(text, Self::new)
            }
        }

        impl ::std::fmt::Display for $name {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                $crate::engine::syntax::display(self, f)
            }
        }

        $crate::serde_as_text!($name);

        impl ::std::fmt::Debug for $name {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                write!(f, "{}({self})", stringify!($name))
            }
        }
    };
}

/// Makes a family that wraps an engine, as `self.0`, use it for everything. Its code must be just
/// the engine's symbols. A last argument of `true` reverses the engine's order.
#[doc(hidden)]
#[macro_export]
macro_rules! delegate {
    ($family:ty, $code:ty, $engine:ty) => {
        $crate::delegate!($family, $code, $engine, false);
    };
    ($family:ty, $code:ty, $engine:ty, $reversed:literal) => {
        impl $crate::engine::Stepped for $family {
            type Member = $code;
            type Stepper = $engine;

            #[inline]
            fn stepper(&self) -> &$engine {
                &self.0
            }

            #[inline]
            fn turn(&self, way: $crate::engine::Direction) -> $crate::engine::Direction {
                way.reversed_if($reversed)
            }
        }

        impl $crate::engine::Recoded for $family {
            type Member = $code;
            type Plain = Vec<<$code as $crate::Code>::Symbol>;
            type Engine = $engine;

            #[inline]
            fn engine(&self) -> &$engine {
                &self.0
            }

            #[inline]
            fn decode<'a>(&self, code: &'a $code) -> ::std::borrow::Cow<'a, Self::Plain> {
                ::std::borrow::Cow::Borrowed(&code.0)
            }

            #[inline]
            fn encode(&self, symbols: Self::Plain) -> $code {
                $crate::engine::Newtype::wrap(symbols)
            }

            #[inline]
            fn is_mirrored(&self) -> bool {
                $reversed
            }
        }
    };
}

/// Makes a family sample by unranking a uniform rank.
#[doc(hidden)]
#[macro_export]
macro_rules! sampled_by_rank {
    ($family:ty, $code:ty) => {
        impl $crate::engine::Sampling<$code> for $family {
            type DrawTables = $crate::engine::RankTables<$code, Self>;

            fn draw_tables(&self) -> Result<Self::DrawTables, $crate::Error> {
                $crate::engine::RankTables::for_draws(self)
            }

            fn draw<R: $crate::engine::Rng + ?Sized>(
                &self,
                tables: &Self::DrawTables,
                rng: &mut R,
            ) -> $code {
                tables.draw(self, rng)
            }
        }
    };
}

/// Lets `for` loop over a family, or over a reference to one.
#[doc(hidden)]
#[macro_export]
macro_rules! into_iterator {
    ($family:ty) => {
        $crate::into_iterator!($family => $family, &$family);
    };
    ($family:ty => $($holder:ty),*) => {$(
        impl IntoIterator for $holder {
            type Item = <$family as $crate::Family>::Code;
            type IntoIter = $crate::Iter<$family>;

            // Otherwise the crate of each family would compile a listing that few programs call.
            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                <$family as $crate::Family>::iter(&self)
            }
        }
    )*};
}
