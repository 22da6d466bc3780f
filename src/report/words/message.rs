//! Messages as typed values, so that the compiler checks their arguments.

use fluent_bundle::{FluentArgs, FluentValue};
use serde::{Deserialize, Serialize};

use super::Lang;
use crate::model::codes::Code;
use crate::model::isbn::{Isbn, Ranges};

/// An enum whose variants are the ids of messages, and whose fields are their arguments.
pub trait Message {
    /// Every id with the names of its arguments.
    #[cfg(test)]
    const SIGNATURES: &[(&str, &[&str])];

    fn id(&self) -> &'static str;
    fn arguments(&self, lang: Lang) -> FluentArgs<'_>;
}

/// A value that a message can mention.
pub trait Argument {
    fn to_fluent(&self, lang: Lang) -> FluentValue<'_>;
}

/// A language, to be named in the language of the report.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct LanguageName(pub Code);

macro_rules! arguments {
    ($($($type:ty),+ => |$value:pat_param, $lang:pat_param| $fluent:expr;)*) => {$($(
        impl Argument for $type {
            fn to_fluent(&self, $lang: Lang) -> FluentValue<'_> {
                let $value = self;
                $fluent.into()
            }
        }
    )+)*};
}

arguments! {
    String, &str => |text, _| &text[..];
    u32, u64, usize => |number, _| *number;
    Isbn => |isbn, _| Ranges::built_in().display(*isbn);
    LanguageName => |LanguageName(code), lang| lang.language_name(*code);
}

/// Declares an enum that implements [`Message`].
macro_rules! messages {
    ($(#[$meta:meta])* pub enum $enum:ident { $($name:ident $({ $($field:ident: $type:ty),+ })?,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq)]
        pub enum $enum { $($name $({ $($field: $type),+ })?,)* }

        impl $crate::report::words::Message for $enum {
            #[cfg(test)]
            const SIGNATURES: &[(&str, &[&str])] = &[$((stringify!($name), &[$($(stringify!($field)),+)?]),)*];

            fn id(&self) -> &'static str {
                match self { $(Self::$name { .. } => stringify!($name),)* }
            }

            fn arguments(&self, lang: $crate::report::words::Lang) -> fluent_bundle::FluentArgs<'_> {
                let mut args = fluent_bundle::FluentArgs::new();
                match self {$(
                    Self::$name $({ $($field),+ })? => {
                        $($(args.set(stringify!($field), $crate::report::words::Argument::to_fluent($field, lang));)+)?
                    }
                )*}
                args
            }
        }
    };
}

/// A message of `interface.ftl` with its arguments: `say!(lang, "batch-number", id = 7)`.
macro_rules! say {
    ($lang:expr, $id:expr, $($name:ident = $value:expr),+ $(,)?) => {{
        let mut args = fluent_bundle::FluentArgs::new();
        $(args.set(stringify!($name), $crate::report::words::Argument::to_fluent(&$value, $lang).into_owned());)+
        $lang.format($crate::report::words::Part::Interface, $id, None, &args)
    }};
}

pub(crate) use {messages, say};
