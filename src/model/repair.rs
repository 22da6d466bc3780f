//! One change that `fix` makes in a file.

use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum RepairKind {
    Encoding,
    Control,
    Ampersand,
    Entity,
    /// The spelling of a code, a number, an ISBN or a date.
    Value,
}

impl RepairKind {
    pub fn id(self) -> &'static str {
        match self {
            Self::Encoding => "encoding",
            Self::Control => "control",
            Self::Ampersand => "ampersand",
            Self::Entity => "entity",
            Self::Value => "value",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Repair {
    /// In the file as received.
    pub line: u32,
    pub kind: RepairKind,
    pub old: String,
    pub new: String,
}
