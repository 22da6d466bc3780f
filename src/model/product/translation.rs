//! A publisher's name in another language or script.

use super::{Identifier, sparse};
use crate::model::codes::Code;
use crate::model::codes::onix::party_id;

/// ONIX 3.0 has room for one name, so there a translation is a proprietary identifier of this scheme.
const SCHEME: &str = "Translated name";

sparse! {
    pub struct Translation {
        pub name: String,
        pub language: Option<Code>,
        pub script: Option<Code>,
    }
}

impl Translation {
    /// With a scheme such as `Translated name rus Cyrl`.
    pub fn to_identifier(&self) -> Identifier {
        let codes = self.language.iter().chain(&self.script);
        let scheme = codes.fold(SCHEME.to_owned(), |scheme, code| format!("{scheme} {code}"));
        Identifier { kind: party_id::PROPRIETARY, scheme: Some(scheme), value: self.name.clone() }
    }

    pub fn from_identifier(identifier: &Identifier) -> Option<Self> {
        let codes = identifier.scheme.as_deref()?.strip_prefix(SCHEME)?;
        let code_of_length =
            |length| codes.split(' ').find(|code| code.len() == length).and_then(Code::new);
        let translation = Self {
            name: identifier.value.clone(),
            language: code_of_length(3),
            script: code_of_length(4),
        };
        (translation.to_identifier() == *identifier).then_some(translation)
    }
}
