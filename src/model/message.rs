//! A [`Message`] is something to say, as data: an id and its arguments. It gets its words only when
//! it is shown, so that a stored finding reads in any language.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::codes::Code;
use super::isbn::Isbn;

pub type Name = Cow<'static, str>;

/// Registries store it as `"Id"`, or as `{"Id": {"argument": value}}`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "StoredMessage", into = "StoredMessage")]
pub struct Message {
    pub id: Name,
    pub arguments: BTreeMap<Name, Argument>,
}

/// A value that a message mentions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Argument {
    Number(u64),
    Text(String),
    /// An error that caused another. It is never stored.
    #[serde(skip)]
    Cause(Box<Message>),
}

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum StoredMessage {
    Plain(Name),
    WithArguments(BTreeMap<Name, BTreeMap<Name, Argument>>),
}

impl From<Message> for StoredMessage {
    fn from(Message { id, arguments }: Message) -> Self {
        if arguments.is_empty() {
            Self::Plain(id)
        } else {
            Self::WithArguments([(id, arguments)].into())
        }
    }
}

impl From<StoredMessage> for Message {
    fn from(stored: StoredMessage) -> Self {
        let (id, arguments) = match stored {
            StoredMessage::Plain(id) => (id, BTreeMap::new()),
            StoredMessage::WithArguments(mut only) => only.pop_first().unwrap_or_default(),
        };
        Self { id, arguments }
    }
}

macro_rules! arguments {
    ($($($type:ty),+ => |$value:ident| $argument:expr;)*) => {$($(
        impl From<$type> for Argument {
            fn from($value: $type) -> Self {
                $argument
            }
        }
    )+)*};
}

arguments! {
    String => |text| Self::Text(text);
    &str, Isbn, Code => |value| Self::Text(value.to_string());
    u32, u64, usize => |number| Self::Number(number as u64);
}

/// Declares an enum whose variants are the ids of messages and whose fields are their arguments, so
/// that the compiler checks them.
macro_rules! messages {
    (
        $(#[$meta:meta])*
        pub enum $enum:ident { $($name:ident $({ $($field:ident: $type:ty),+ })?,)* }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq)]
        // The names are the ids that catalogues and registries know, however alike they are.
        #[allow(clippy::enum_variant_names)]
        pub enum $enum { $($name $({ $($field: $type),+ })?,)* }

        impl $enum {
            /// Every id with the names of its arguments.
            #[cfg(test)]
            #[allow(dead_code, reason = "a rule gives them with its wording")]
            pub const SIGNATURES: &[(&str, &[&str])] =
                &[$((stringify!($name), &[$($(stringify!($field)),+)?]),)*];
        }

        impl From<$enum> for $crate::model::message::Message {
            fn from(message: $enum) -> Self {
                match message {$(
                    $enum::$name $({ $($field),+ })? => Self {
                        id: stringify!($name).into(),
                        arguments: [$($((stringify!($field).into(), $field.into())),+)?].into(),
                    },
                )*}
            }
        }
    };
}
pub(crate) use messages;
