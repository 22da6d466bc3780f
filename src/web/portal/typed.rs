//! What was typed into a form.

use std::ops::Deref;

use serde::Deserialize;

use crate::model::text::tidy;

/// Each input as it was sent, with which a form is shown again.
#[derive(Clone, Default)]
pub struct Typed(pub Vec<(String, String)>);

impl Typed {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(known, _)| known == name).map(|(_, value)| value.as_str())
    }

    /// Empty if it was not sent.
    pub fn line(&self, name: &str) -> String {
        Line::from(self.get(name).unwrap_or_default().to_owned()).0
    }

    /// For each input that was not sent.
    pub fn propose<Name: ToString>(&mut self, values: impl IntoIterator<Item = (Name, String)>) {
        self.0.extend(values.into_iter().map(|(name, value)| (name.to_string(), value)));
    }
}

/// A line of text, without control characters or spare spaces.
#[derive(Clone, Default, Deserialize)]
#[serde(from = "String")]
pub struct Line(pub String);

impl Line {
    pub fn given(&self) -> Option<&str> {
        Some(self.0.as_str()).filter(|text| !text.is_empty())
    }
}

impl From<String> for Line {
    fn from(text: String) -> Self {
        Self(tidy(&text).replace(char::is_control, ""))
    }
}

impl Deref for Line {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}
