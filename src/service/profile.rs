//! The TOML file in which an agency hands its settings to its publishers.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use serde::Deserialize;
use toml::Spanned;

use super::options::read_text;
use crate::model::codes::{Code, DateOrder, List};
use crate::model::draft::line_after;
use crate::model::error::{Error, Failure, Result};
use crate::model::message::Argument;
use crate::model::options::Options;
use crate::model::policy::Level;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct Profile {
    strict: bool,
    ranges: Option<Spanned<String>>,
    codelists: Option<Spanned<String>>,
    rules: BTreeMap<Spanned<String>, Level>,
    defaults: Defaults,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct Defaults {
    country: Option<Spanned<String>>,
    language: Option<Spanned<String>>,
    encoding: Option<Spanned<String>>,
    #[serde(alias = "date_order")]
    date_order: Option<DateOrder>,
}

impl Options {
    /// The options that the profile at `path` sets.
    ///
    /// # Errors
    /// If the profile cannot be read or has a mistake, whose line the error gives.
    pub fn from_profile(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let text = read_text(path)?;
        let mistake = |span: Range<usize>, cause: Argument| -> Error {
            let line = line_after(1, text.as_bytes().get(..span.start).unwrap_or_default()).into();
            Failure::ProfileInvalid { path: path.display().to_string(), line, cause }.into()
        };
        let Profile { strict, ranges, codelists, rules, defaults } = toml::from_str(&text)
            .map_err(|error| mistake(error.span().unwrap_or_default(), error.message().into()))?;

        let mut options = Self { date_order: defaults.date_order, ..Self::default() };
        if strict {
            options.policy.deny_warnings();
        }
        let mut apply = |value: Option<Spanned<String>>,
                         set: &dyn Fn(&mut Self, &str) -> Result<()>| {
            match value {
                Some(value) => set(&mut options, value.get_ref()).map_err(|error| {
                    mistake(value.span(), Argument::Cause(Box::new(error.to_message())))
                }),
                None => Ok(()),
            }
        };
        // A table's path is taken from the profile's folder, so that the files can travel together.
        apply(ranges, &|options, name| options.load_ranges(&path.with_file_name("").join(name)))?;
        apply(codelists, &|options, name| {
            options.load_code_lists(&path.with_file_name("").join(name))
        })?;
        apply(defaults.encoding, &Self::set_encoding)?;
        apply(defaults.country, &|options, text| {
            options.code(List::COUNTRY, text).map(|code| options.default_country = Some(code))
        })?;
        apply(defaults.language, &|options, text| {
            options.code(List::LANGUAGE, text).map(|code| options.default_language = Some(code))
        })?;
        for (id, level) in rules {
            apply(Some(id), &|options, id| options.set_level(id, level))?;
        }
        Ok(options)
    }

    fn code(&self, list: List, text: &str) -> Result<Code> {
        let invalid =
            || Failure::DefaultInvalid { value: text.to_owned(), list: list.0.into() }.into();
        self.codes.find(list, text).map(|(code, _)| code).ok_or_else(invalid)
    }
}
