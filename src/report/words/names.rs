//! What coded values and rules are called in each language.

use fluent_bundle::FluentArgs;

use super::lang::{Lang, Part};
use crate::intake::sheet::fields::CodeNames;
use crate::model::codes::{Code, List, country, language};
use crate::model::column::Column;
use crate::model::desk::{Agency, PublisherKind};
use crate::model::portal::{Account, ApprovalStatus};
use crate::rules::{self, rule::Rule};

#[doc(hidden)]
impl CodeNames for Lang {
    fn language_id(&self) -> &'static str {
        self.code()
    }

    fn language(&self, code: Code) -> String {
        self.language_name(code)
    }

    fn country(&self, code: Code) -> String {
        self.country_name(code)
    }

    fn form(&self, code: Code) -> String {
        self.form_name(code)
    }

    fn other(&self, kind: &str, code: Code) -> Option<String> {
        self.code_name(kind, code)
    }
}

impl Lang {
    /// What the catalogue says of a sheet's column: its `advice`, its `example` or its `choices`.
    pub(crate) fn about_column(self, column: Column, attribute: &str) -> Option<String> {
        let id = format!("column-{}", column.slug());
        self.find(Part::Interface, &id, Some(attribute), &FluentArgs::new())
    }
    pub(crate) fn language_name(self, code: Code) -> String {
        let spanish =
            language::spanish_name(code).filter(|_| self == Self::SPANISH).map(str::to_lowercase);
        spanish
            .or_else(|| language::english_name(code).map(str::to_owned))
            .unwrap_or_else(|| code.to_string())
    }

    pub(crate) fn country_name(self, code: Code) -> String {
        let spanish = country::spanish_name(code).filter(|_| self == Self::SPANISH);
        spanish.or_else(|| country::english_name(code)).unwrap_or(code.as_str()).to_owned()
    }

    /// The catalogues name the common forms; the rest keep EDItEUR's English label.
    pub(crate) fn form_name(self, code: Code) -> String {
        self.code_name("form", code)
            .unwrap_or_else(|| List::FORM.label(code).unwrap_or(code.as_str()).to_owned())
    }

    /// The name of a code of some `kind`, such as `role`, if the catalogue has one.
    pub(crate) fn code_name(self, kind: &str, code: Code) -> Option<String> {
        self.find(Part::Interface, &format!("{kind}-{code}"), None, &FluentArgs::new())
    }

    /// A few words that name the fault. A rule of a later release has only its id.
    pub(crate) fn rule_title(self, id: &str) -> String {
        let translated = self.find(Part::Rules, id, None, &FluentArgs::new());
        translated.unwrap_or_else(|| rules::find(id).map_or(id, |rule| rule.title).to_owned())
    }

    /// One `section` of a rule's explanation, whose `english` the rule has.
    pub(crate) fn rule_text(self, rule: &Rule, section: &str, english: &str) -> String {
        let translated = self.find(Part::Rules, rule.id, Some(section), &FluentArgs::new());
        translated.unwrap_or_else(|| english.to_owned())
    }

    /// The language for someone whose `own` may not be known: then the agency's, or else this one.
    pub(crate) fn for_reader(self, own: Option<&str>, agency: &Agency) -> Self {
        own.or(agency.language.as_deref()).and_then(Self::from_locale).unwrap_or(self)
    }

    pub(crate) fn kind_name(self, kind: PublisherKind) -> String {
        self.word(&format!("kind-{}", kind.id()))
    }

    pub(crate) fn account_state(self, account: &Account) -> String {
        match (account.disabled, &account.password) {
            (true, _) => self.word("account-is-disabled"),
            (false, None) => self.word("account-is-invited"),
            (false, Some(_)) => self.word("account-is-active"),
        }
    }

    pub(crate) fn approval_status(self, status: ApprovalStatus) -> String {
        self.word(&format!("stage-{}", status.id()))
    }

    /// A count with its thousands set apart.
    pub(crate) fn count(self, count: u64) -> String {
        let digits = count.to_string();
        if count < 1000 {
            return digits;
        }
        let groups: Vec<_> =
            digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
        groups.join(&self.word("thousands-separator"))
    }
}
