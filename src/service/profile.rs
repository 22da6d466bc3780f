//! The TOML file in which an agency hands its settings to its publishers.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use serde::Deserialize;
use toml::Spanned;

use super::mail_settings::MailTable;
use super::options::read_text;
use crate::model::contact::language_named;
use crate::model::desk::Agency;
use crate::model::draft::line_after;
use crate::model::error::{Error, Failure, Result};
use crate::model::message::Argument;
use crate::model::options::Options;
use crate::model::policy::Level;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct Profile {
    name: Option<String>,
    marc_code: Option<String>,
    groups: Vec<Spanned<String>>,
    url: Option<String>,
    time_zone: Option<Spanned<String>>,
    language: Option<Spanned<String>>,
    mail: Option<Spanned<MailTable>>,
    trusted_publishers: Vec<u64>,
    strict: bool,
    ranges: Option<Spanned<String>>,
    codelists: Option<Spanned<String>>,
    rules: BTreeMap<Spanned<String>, Level>,
    columns: BTreeMap<Spanned<String>, String>,
    /// By heading, beside `encoding` and `date-order`.
    defaults: BTreeMap<Spanned<String>, String>,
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
        let Profile {
            name,
            marc_code,
            groups,
            url,
            time_zone,
            language,
            mail,
            trusted_publishers,
            strict,
            ranges,
            codelists,
            rules,
            columns,
            defaults,
        } = toml::from_str(&text)
            .map_err(|error| mistake(error.span().unwrap_or_default(), error.message().into()))?;

        let agency = Agency { name, marc_code, url, ..Agency::default() };
        let mut options = Self { agency, trusted: trusted_publishers, ..Self::default() };
        if let Some(table) = mail {
            let span = table.span();
            let settings = table.into_inner().settings(&path.with_file_name(""));
            options.mail = Some(
                settings
                    .map_err(|error| mistake(span, Argument::Cause(error.to_message().into())))?,
            );
        }
        if strict {
            options.set_strict();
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
        apply(time_zone, &Self::set_zone)?;
        apply(language, &|options, name| {
            let unknown = || Failure::LanguageUnknown { value: name.to_owned() };
            options.agency.language = Some(language_named(name).ok_or_else(unknown)?.to_owned());
            Ok(())
        })?;
        for group in groups {
            apply(Some(group), &Self::add_group)?;
        }
        for (theirs, ours) in columns {
            apply(Some(theirs), &|options, theirs| options.map_column(theirs, &ours))?;
        }
        for (key, value) in defaults {
            apply(Some(key), &|options, key| match key {
                "encoding" => options.set_encoding(&value),
                "date-order" | "date_order" => options.set_date_order(&value),
                ours => options.set_default(ours, &value),
            })?;
        }
        for (id, level) in rules {
            apply(Some(id), &|options, id| options.set_level(id, level))?;
        }
        Ok(options)
    }
}
