//! Macros that generate builder methods for option structs, and string conversions for option
//! enums.

/// Generates a builder method for each entry of the form `method => field: Type`.
///
/// An entry may end with `as` and the name of a function, which is applied to the argument. For
/// example, `with_states => states: usize as Some` generates a method that stores `Some(states)`.
macro_rules! setters {
    ($($method:ident => $field:ident: $type:ty $(as $wrap:ident)?,)*) => {$(
        #[doc = concat!("Sets [`", stringify!($field), "`](Self::", stringify!($field), ").")]
        #[must_use]
        pub fn $method(mut self, $field: $type) -> Self {
            self.$field = $($wrap)?($field);
            self
        }
    )*};
}
pub(crate) use setters;

/// Converts `text` to `Some(String)`. This lets [`setters`] generate a method for an
/// `Option<String>` field, from an entry such as
/// `with_alphabet => alphabet: impl Into<String> as some_text`.
pub(crate) fn some_text(text: impl Into<String>) -> Option<String> {
    Some(text.into())
}

/// Assigns a command-line name to each variant of an enum, and generates `ALL`, `name`, `Display`
/// and `FromStr`. `$what` is the noun in the parse error "`x` is not a known {what}".
macro_rules! named_values {
    ($type:ident, $what:literal, { $($name:literal => $value:ident,)* }) => {
        impl $type {
            /// All values, in the order in which the command's help lists them.
            pub const ALL: &'static [$type] = &[$($type::$value),*];

            /// Returns the value's command-line name. `Display` writes this name, and `FromStr`
            /// parses it.
            pub fn name(self) -> &'static str {
                match self {
                    $($type::$value => $name,)*
                }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::Error;

            fn from_str(text: &str) -> $crate::Result<Self> {
                let found = Self::ALL.iter().find(|value| value.name().eq_ignore_ascii_case(text));
                found.copied().ok_or_else(|| {
                    let message = format!("{} is not a known {}", $crate::diagnostic::cite(text), $what);
                    $crate::Error::invalid(message, format!("choose from {}", [$($name),*].join(", ")))
                })
            }
        }
    };
}
pub(crate) use named_values;
