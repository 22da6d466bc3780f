//! Sets [`Options`] from what a user typed or named.

use std::path::Path;
use std::sync::Arc;

use crate::intake::encoding;
use crate::model::codes::CodeLists;
use crate::model::error::{Error, Failure, Refusal, Result};
use crate::model::isbn::Ranges;
use crate::model::options::Options;
use crate::model::policy::Level;
use crate::model::zone::Zone;
use crate::rules::registry::{identity_undecided, isbn_reused, prefix_unallocated};
use crate::rules::rule::Rule;
use crate::rules::{self, form, isbn};

impl Options {
    /// Sets the level of the rule with this id, such as `imprint-missing`.
    ///
    /// # Errors
    /// If there is no such rule, or it is one that cannot be turned off or down.
    pub fn set_level(&mut self, rule: &str, level: Level) -> Result<()> {
        let rule = rules::named(rule)?;
        if rule.is_fixed() && level != Level::Deny {
            return Err(Failure::RuleFixed { id: rule.id.to_owned() }.into());
        }
        self.policy.set(rule.id, level);
        // What was once refused as another book is now split between two rules.
        if rule.id == isbn_reused::RULE.id {
            self.policy.inherit(identity_undecided::RULE.id, level);
        }
        Ok(())
    }

    /// Makes an error of every warning that is more than advice.
    pub(crate) fn set_strict(&mut self) {
        let stays = |rule: &&Rule| {
            rule.is_advice() && rule.is_on_under(&self.policy) && !rule.rejects_under(&self.policy)
        };
        let advice: Vec<_> = rules::all().filter(stays).collect();
        self.policy.deny_warnings();
        advice.into_iter().for_each(|rule| self.policy.set(rule.id, Level::Warn));
    }

    pub(crate) fn set_encoding(&mut self, name: &str) -> Result<()> {
        self.encoding = encoding::named(name);
        self.code_page = encoding::dos::named(name).filter(|_| self.encoding.is_none());
        if self.encoding.is_none() && self.code_page.is_none() {
            return Err(Failure::EncodingUnknown { name: name.to_owned() }.into());
        }
        Ok(())
    }

    pub(crate) fn set_date_order(&mut self, order: &str) -> Result<()> {
        let unknown = |_| Failure::DateOrderUnknown { order: order.to_owned() };
        self.date_order = Some(clap::ValueEnum::from_str(order, true).map_err(unknown)?);
        Ok(())
    }

    pub(crate) fn set_zone(&mut self, name: &str) -> Result<()> {
        self.zone = Zone::named(name).map_err(|nearest| Failure::ZoneUnknown {
            name: name.to_owned(),
            example: nearest.unwrap_or("America/El_Salvador").to_owned(),
        })?;
        Ok(())
    }

    /// An old register is taken as it is, so only a fault of the number itself refuses a row.
    pub(crate) fn set_for_takeover(&mut self) {
        self.is_takeover = true;
        self.policy.forget_denials();
        let about_the_book = rules::metadata::RULES.iter().chain([
            &form::code_unknown::RULE,
            &form::element_repeated::RULE,
            &form::notification_missing::RULE,
            &form::reference_missing::RULE,
            &isbn::group_foreign::RULE,
            &isbn::parent_invalid::RULE,
            &prefix_unallocated::RULE,
        ]);
        about_the_book.for_each(|rule| self.policy.only_warn(rule.id));
        // Old registers have years, and a warning on each row would hide those that matter.
        self.policy.set(rules::metadata::date_imprecise::RULE.id, Level::Allow);
    }

    pub(crate) fn add_group(&mut self, text: &str) -> Result<()> {
        let group = self
            .ranges
            .group_named(text)
            .ok_or_else(|| Refusal::GroupUndefined { group: text.to_owned() })?;
        self.agency.groups.push(group.prefix);
        Ok(())
    }

    pub(crate) fn load_ranges(&mut self, path: &Path) -> Result<()> {
        self.ranges = load_table(path, Ranges::from_message)?;
        Ok(())
    }

    pub(crate) fn load_code_lists(&mut self, path: &Path) -> Result<()> {
        self.codes = load_table(path, CodeLists::from_xsd)?;
        Ok(())
    }
}

fn load_table<T>(path: &Path, parse: impl Fn(&str) -> Result<T, String>) -> Result<Arc<T>> {
    let damaged = |cause| Failure::TableDamaged { path: path.display().to_string(), cause };
    Ok(Arc::new(parse(&read_text(path)?).map_err(damaged)?))
}

/// A small text file, however Notepad saved it.
pub fn read_text(path: &Path) -> Result<String> {
    let bytes = std::fs::read(path).map_err(|error| Error::reading(path, &error))?;
    let unmarked = if std::str::from_utf8(&bytes).is_ok() {
        encoding_rs::UTF_8
    } else {
        encoding_rs::WINDOWS_1252
    };
    Ok(unmarked.decode(&bytes).0.into_owned())
}
